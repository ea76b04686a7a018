#include "pipeline/cull/cull.h"

static size_t count_survivors(const Frame *frame, const ClusterGroup *group) {
    if (frame->survivors.marks.count == 0) return group->triangle_count;
    size_t count = 0;
    for (uint32_t i = 0; i < group->count; i++) {
        const Cluster *cluster = &frame->scene->clusters[group->clusters[i]];
        for (uint32_t id = cluster->first_id; id < cluster->first_id + cluster->triangle_count; id += BATCH_SIZE)
            count += (size_t)__builtin_popcount(survivors_in_batch(&frame->survivors, id / BATCH_SIZE));
    }
    return count;
}

bool cull_scene(Frame *frame) {
    const Scene *scene = frame->scene;
    const Structures *structures = frame->shot->structures;
    const Spatial spatial = frame->stages.spatial;
    Survivors *survivors = &frame->survivors;
    const size_t mark_count = spatial == SPATIAL_BVH || spatial == SPATIAL_NONE ? 0 : scene->id_count / BATCH_SIZE;
    survivors->groups.count = survivors->marks.count = 0;
    if (!ARRAY_RESERVE(survivors->groups, scene->group_count) || !ARRAY_APPEND(survivors->marks, NULL, mark_count))
        return false;

    /* Thick lines and points reach a little way in from outside. */
    const Frustum frustum = frustum_around(&frame->projection, rect_inset(projection_screen(&frame->projection), -1));
    switch (spatial) {
    case SPATIAL_BVH: bvh_cull(frame, &frustum, scene->bvh); break;
    case SPATIAL_OCTREE: cell_tree_cull(frame, &frustum, &structures->octree, structures->octree.cells.items); break;
    case SPATIAL_QUADTREE:
        cell_tree_cull(frame, &frustum, &structures->quadtree, structures->quadtree.cells.items);
        break;
    case SPATIAL_BOXES: boxes_cull(frame, &frustum); break;
    case SPATIAL_NONE: break;
    }
    for (uint32_t group = 0; spatial != SPATIAL_BVH && group < scene->group_count; group++)
        if (count_survivors(frame, &scene->groups[group]) > 0)
            survivors->groups.items[survivors->groups.count++] = group;

    for (int i = 0; i < PRIMITIVE_COUNT; i++) frame->stats.triangles_skipped += scene->primitive_counts[i];
    for (size_t i = 0; i < survivors->groups.count; i++)
        frame->stats.triangles_skipped -= count_survivors(frame, &scene->groups[survivors->groups.items[i]]);
    return true;
}

bool cull_list_faces(Frame *frame) {
    const Scene *scene = frame->scene;
    frame->order.count = 0;
    for (size_t g = 0; g < frame->survivors.groups.count; g++) {
        const ClusterGroup *group = &scene->groups[frame->survivors.groups.items[g]];
        for (uint32_t i = 0; i < group->count; i++) {
            const Cluster *cluster = &scene->clusters[group->clusters[i]];
            if (cluster->primitive != PRIMITIVE_FACE || look_hides(&frame->shot->look, cluster->object)) continue;
            for (uint32_t id = cluster->first_id; id < cluster->first_id + cluster->triangle_count; id++)
                if (survivors_include(&frame->survivors, id) &&
                    !ARRAY_PUSH(frame->order, (Keyed){scene->elements[id], id}))
                    return false;
        }
    }
    return frame_sort_order(frame);
}
