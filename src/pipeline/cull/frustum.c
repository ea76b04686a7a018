#include "pipeline/cull/frustum.h"

/* A plane in clip space weighs the coordinates, so in the scene it weighs the matrix's rows. */
static Plane plane_in_scene(const Projection *projection, ClipPlane weights) {
    const Row *x = &projection->x, *y = &projection->y, *z = &projection->z, *w = &projection->w,
              *s = &projection->section;
    return (Plane){{clip_distance(&weights, &(ClipVertex){x->x, y->x, z->x, w->x, s->x, 0, 0}),
                    clip_distance(&weights, &(ClipVertex){x->y, y->y, z->y, w->y, s->y, 0, 0}),
                    clip_distance(&weights, &(ClipVertex){x->z, y->z, z->z, w->z, s->z, 0, 0})},
                   clip_distance(&weights, &(ClipVertex){x->offset, y->offset, z->offset, w->offset, s->offset, 0, 0})};
}

Frustum frustum_around(const Projection *projection, Rect samples) {
    const double per_x = 2.0 / projection->width, per_y = 2.0 / projection->height;
    const double sides[PLANE_COUNT] = {[PLANE_LEFT] = 1 - samples.left * per_x,
                                       [PLANE_RIGHT] = samples.right * per_x - 1,
                                       [PLANE_BOTTOM] = samples.bottom * per_y - 1,
                                       [PLANE_TOP] = 1 - samples.top * per_y};
    Frustum frustum;
    for (PlaneName name = 0; name < PLANE_COUNT; name++)
        frustum.planes[name] = plane_in_scene(projection, clip_plane(name, sides[name], sides[name]));
    return frustum;
}

BoxVerdict frustum_classify(const Frustum *frustum, Box box) {
    BoxVerdict verdict = BOX_INSIDE;
    for (const Plane *plane = frustum->planes; plane < frustum->planes + PLANE_COUNT; plane++) {
        const double distance = plane_distance(*plane, box_center(box)), reach = box_reach(box, plane->normal);
        /* Vertices are transformed in floats, which may put one this much further in. */
        const double slack = 1e-6 * (fabs(plane->offset) + vec3_dot(vec3_abs(plane->normal), (Vec3){1, 1, 1}));
        if (distance + reach < -slack) return BOX_OUTSIDE;
        if (distance - reach < 0) verdict = BOX_ACROSS;
    }
    return verdict;
}
