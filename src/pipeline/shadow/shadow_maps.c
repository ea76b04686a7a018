#include "pipeline/shadow/shadow_maps.h"

#include "pipeline/shadow/penumbra.h"
#include "pipeline/vertex/projection.h"

enum {
    /* A picture counts as having so many rows: a hard shadow's as many as it has but no fewer, and a soft one's no
       more, since it will be blurred. */
    HARD_ROWS = 900,
    SOFT_ROWS = 600,
    /* In texels. The outer maps are mostly seen from far away. */
    FIRST_SIDE = 3072,
    OUTER_SIDE = 1536
};

/* In the scene's stored coordinates: right, up and towards the light. */
typedef struct {
    Vec3 axes[3];
} LightSpace;

static Vec3 in_light_space(const LightSpace *space, Vec3 p) {
    return (Vec3){vec3_dot(p, space->axes[0]), vec3_dot(p, space->axes[1]), 0};
}

static Box box_grown(Box box, double by) {
    return (Box){vec3_sub(box.min, (Vec3){by, by, 0}), vec3_add(box.max, (Vec3){by, by, 0})};
}

/* Where they do not meet, a line between them. */
static Box box_overlap(Box a, Box b) {
    const Vec3 low = {double_max(a.min.x, b.min.x), double_max(a.min.y, b.min.y)};
    return (Box){low,
                 {double_max(double_min(a.max.x, b.max.x), low.x), double_max(double_min(a.max.y, b.max.y), low.y)}};
}

static double longer_side(Box box) { return double_max(box_size(box).x, box_size(box).y); }

/* How far the farthest part of the box is from `point`, along either axis. */
static double reach_from(Vec3 point, Box box) {
    const Vec3 offset = vec3_abs(vec3_sub(box_center(box), point));
    return longer_side((Box){{0}, vec3_advance(offset, box_size(box), 0.5)});
}

/* In steps of a fifth or so, which leaves it alone through small changes of zoom or pose. */
static double rounded_up(double size) { return exp2(ceil(4 * log2(size) + 0.01) / 4); }

/* The plane, scaled and shifted. */
static vec4s row_of(Plane plane, double scale, double shift) {
    const Vec3 normal = vec3_scale(plane.normal, scale);
    return (vec4s){(float)normal.x, (float)normal.y, (float)normal.z, (float)(plane.offset * scale + shift)};
}

/* Gives the map the whole texels that cover `wanted`. */
static bool place_map(ShadowMap *map, const Shot *shot, const LightSpace *space, Box wanted, Box own, double texel) {
    const Placement *placement = &shot->scene->placement;
    const double cell = texel * CONE_CELL;
    const Window window = {floor(wanted.min.x / cell) * cell, (floor(wanted.max.x / cell) + 1) * cell,
                           floor(wanted.min.y / cell) * cell, (floor(wanted.max.y / cell) + 1) * cell};
    const Camera camera = {.eye = placement->origin,
                           .target = placement_to_file(placement, vec3_scale(space->axes[2], -1)),
                           .up = space->axes[1],
                           .orthographic = true,
                           .has_window = true,
                           .window = window_scale(window, placement->unit)};
    const int width = (int)lround((window.right - window.left) / texel),
              height = (int)lround((window.top - window.bottom) / texel);
    map->shot = shot_for_survey(shot, camera, width, height);
    map->shot.stages.cull = CULL_NONE;

    Projection projection;
    projection_create(&projection, &map->shot);
    map->height_per_nearness = (float)((projection.volume.far - projection.volume.near) / texel);
    map->to_x = row_of(projection.x, width / 2.0, (width - 1) / 2.0);
    map->to_y = row_of(projection.y, height / -2.0, (height - 1) / 2.0);
    map->to_height = row_of(projection.z, map->height_per_nearness, 0);
    map->own = (Window){(own.min.x - window.left) / texel, (own.max.x - window.left) / texel,
                        (window.top - own.min.y) / texel, (window.top - own.max.y) / texel};
    return float_map_resize(&map->survey.nearness, width, height, WIDEST_PENUMBRA + 2, NOTHING_NEAR);
}

/* What an orbit leaves as it is. */
typedef struct {
    Vec3 middle;
    double radius, pixel;
} Focus;

static Focus focus_of(const Shot *shot, const ViewVolume *seen) {
    const Vec3 target = placement_from_file(&shot->scene->placement, shot->camera.target);
    const double distance = double_clamp(volume_depth_of(seen, target), seen->near, seen->far);
    const Window window = window_scale(seen->window, seen->orthographic ? 1 : distance);
    const double height = fabs(window.top - window.bottom), radius = hypot(window.right - window.left, height) / 2;
    const int rows = shot->stages.shadows == SHADOWS_SOFT
                         ? SOFT_ROWS
                         : int_max(shot->height * int_min(shot_samples(shot), 2), HARD_ROWS);
    /* In perspective it reaches back to the eye, unless the lens is long. Floats resolve only a millionth. */
    return (Focus){ray_at(volume_ray(seen, 0.5, 0.5), distance),
                   double_max(seen->orthographic ? radius : double_clamp(distance, radius, 2 * radius), 1e-4),
                   double_clamp(height / rows, 1e-6, 1e3)};
}

bool shadow_maps_place(ShadowMaps *shadows, const Shot *shot, const ViewVolume *seen, Vec3 toward_light) {
    Vec3 around[3];
    axes_around(toward_light, around);
    const LightSpace space = {{around[2], around[0], toward_light}};
    shadows->is_soft = shot->stages.shadows == SHADOWS_SOFT;
    shadows->to_light = matrix_of_rows((const Vec3[]){space.axes[0], vec3_scale(space.axes[1], -1), toward_light});

    Box scene = box_empty(), view = box_empty();
    for (int i = 0; i < 8; i++) {
        scene = box_include(scene, in_light_space(&space, box_corner(aabb_widen(shot_pose(shot)->bvh->box), i)));
        view = box_include(
            view, in_light_space(&space, ray_at(volume_ray(seen, i & 1, i >> 1 & 1), i & 4 ? seen->far : seen->near)));
    }
    const Focus focus = focus_of(shot, seen);
    const Vec3 middle = in_light_space(&space, focus.middle);
    const double growth =
        double_max(rounded_up(pow(reach_from(middle, scene) / focus.radius, 1.0 / (MOST_SHADOW_MAPS - 1))), 3);
    /* A texel's neighbours decide its shadow too, and a penumbra's width is decided farther off still. */
    const int margin = shadows->is_soft ? WIDEST_PENUMBRA + 2 : 2;

    for (shadows->count = 0; shadows->count < MOST_SHADOW_MAPS;) {
        const double scale = pow(growth, shadows->count);
        const Box square = box_grown((Box){middle, middle}, focus.radius * scale);
        const double texel = rounded_up(double_max(focus.pixel * scale, longer_side(box_overlap(square, scene)) /
                                                                            (scale > 1 ? OUTER_SIDE : FIRST_SIDE)));
        const Box wanted =
            box_overlap(box_grown(scene, margin * texel), box_grown(box_overlap(square, view), 3 * margin * texel));
        const bool is_last =
            reach_from(middle, box_overlap(box_grown(scene, margin * texel), view)) <= focus.radius * scale ||
            shadows->count + 1 == MOST_SHADOW_MAPS;
        if (!place_map(&shadows->maps[shadows->count++], shot, &space, wanted,
                       is_last ? box_grown(wanted, 1e9 * texel) : square, texel))
            return false;
        if (is_last) break;
    }
    return true;
}

void shadow_maps_release(ShadowMaps *shadows) {
    for (int i = 0; i < MOST_SHADOW_MAPS; i++) {
        free(shadows->maps[i].survey.nearness.cells.items);
        free(shadows->maps[i].cones.cells.items);
    }
}
