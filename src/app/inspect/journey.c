#include "app/inspect/journey.h"

#include "pipeline/vertex/projection.h"

const char *space_name(Space space) {
    static const char *const names[SPACE_COUNT] = {"object", "world", "camera", "clip", "canonical", "screen"};
    return names[space];
}

Journey journey_of_corner(const Shot *shot, uint32_t id, int corner) {
    const Scene *scene = shot->scene;
    /* Under this format the clip planes are exactly the camera's own. */
    Shot textbook = *shot;
    textbook.stages = (Stages){.depth_format = DEPTH_PSEUDO24};
    Projection projection;
    projection_create(&projection, &textbook);
    const Float3 stored = scene->vertices[scene_vertex_index(scene, id, corner)].position;
    const Vec3 world = placement_to_file(&scene->placement, vec3_widen(stored));
    const Vec3 seen = vec3_scale(volume_to_camera(&projection.volume, vec3_widen(stored)), scene->placement.unit);
    const ClipVertex clip = projection_to_clip(&projection, stored);
    const Vec3 canonical = {clip.x / clip.w, clip.y / clip.w, pseudo_depth(&clip)};
    const double w = shot->camera.orthographic ? 1 : seen.z;
    return (Journey){
        {[SPACE_OBJECT] = transform_undo(&scene->object_transforms.items[scene_batch(scene, id)->object], world),
         [SPACE_WORLD] = world,
         [SPACE_CAMERA] = {seen.x, seen.y, -seen.z},
         [SPACE_CLIP] = vec3_scale(canonical, w),
         [SPACE_CANONICAL] = canonical,
         [SPACE_SCREEN] = {(1 + canonical.x) / 2 * shot->width, (1 - canonical.y) / 2 * shot->height,
                           (1 + canonical.z) / 2}},
        w};
}
