/* A bounding volume hierarchy divides the triangles and not space, so each is in exactly one leaf,
   and the boxes may overlap. */
#include "pipeline/cull/cull.h"

void bvh_cull(Frame *frame, const Frustum *frustum, const BvhNode *node) {
    const BoxVerdict verdict = cull_visit(frame, frustum, node->box);
    if (verdict == BOX_OUTSIDE) return;
    if (verdict == BOX_ACROSS && node->first_child) {
        bvh_cull(frame, frustum, &frame->scene->bvh[node->first_child]);
        bvh_cull(frame, frustum, &frame->scene->bvh[node->first_child + 1]);
        return;
    }
    Indices *groups = &frame->survivors.groups;
    for (uint32_t i = 0; i < node->group_count; i++) groups->items[groups->count++] = node->first_group + i;
}
