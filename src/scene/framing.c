#include "scene/framing.h"

static const double MARGIN = 1.16, ORBIT_MARGIN = 1.04;

/* A long model that points at the eye would otherwise touch it. */
static const double CLOSEST_OVER_RADIUS = 1.6;

/* What the vertices ask for, in the scene's stored units. */
typedef struct {
    double distance, half_height, radius_squared;
} Demands;

Box framed_box(const Scene *scene, const Object *only) {
    return only ? placement_box_to_file(&scene->placement, only->box) : scene->file_bounds;
}

/* `around` has its eye on the target, and `slope` is half the picture's height at distance 1. */
static Demands measure(const Scene *scene, const Framing *framing, const ViewVolume *around, double slope) {
    const Cluster *first = scene->clusters + (framing->only ? framing->only->first_cluster : 0);
    const Cluster *last = first + (framing->only ? framing->only->cluster_count : scene->cluster_count) - 1;
    const double over_aspect = 1 / framing->aspect, over_slope = MARGIN / slope;
    Demands demands = {0};
    for (uint32_t i = first->first_vertex; i < last->first_vertex + last->vertex_count; i++) {
        const Vec3 p = volume_to_camera(around, vec3_widen(scene->vertices[i].position));
        const double half_height = double_max(fabs(p.x) * over_aspect, fabs(p.y));
        demands.half_height = double_max(demands.half_height, half_height);
        demands.distance = double_max(demands.distance, half_height * over_slope - p.z);
        demands.radius_squared = double_max(demands.radius_squared, vec3_dot(p, p));
    }
    return demands;
}

void camera_frame(Camera *camera, const Scene *scene, Framing framing) {
    Camera lens = *camera;
    lens.has_window = camera->has_window && !camera->orthographic;
    lens.orthographic = false;
    ViewVolume around = camera_volume(&lens, framing.aspect, scene->file_bounds);
    const double slope = fabs(around.window.top - around.window.bottom) / 2,
                 narrow_side = double_min(framing.aspect, 1);
    if (!framing.keeps_target) camera->target = box_center(framed_box(scene, framing.only));
    around.eye = placement_from_file(&scene->placement, camera->target);

    Demands demands = measure(scene, &framing, &around, slope);
    const double radius = demands.radius_squared > 0 ? sqrt(demands.radius_squared) : 1;
    demands.half_height *= MARGIN;
    if (framing.from_any_direction || demands.half_height < 0.01 * radius) {
        demands.distance = ORBIT_MARGIN * radius / sin(atan(slope * narrow_side));
        demands.half_height = ORBIT_MARGIN * radius / narrow_side;
    }
    const double unit = scene->placement.unit;
    camera->eye = vec3_advance(camera->target, around.forward,
                               -unit * double_max(demands.distance, CLOSEST_OVER_RADIUS * radius));
    camera->height = 2 * unit * demands.half_height;
}
