/* One box for each object, and no hierarchy: every box is tested in every frame. */
#include "pipeline/cull/cull.h"

void boxes_cull(Frame *frame, const Frustum *frustum) {
    const Scene *scene = frame->scene;
    for (size_t i = 0; i < scene->object_names.count; i++) {
        const Object *object = &scene->objects[i];
        if (object->cluster_count == 0 || cull_visit(frame, frustum, object->box) == BOX_OUTSIDE) continue;
        for (uint32_t c = 0; c < object->cluster_count; c++) {
            const Cluster *cluster = &scene->clusters[object->first_cluster + c];
            for (uint32_t t = 0; t < cluster->triangle_count; t++)
                survivors_mark(&frame->survivors, cluster->first_id + t);
        }
    }
}
