/* Halves the clusters along their longest axis until each half fills one group. */
#include "base/sort.h"
#include "scene/prepare/clusters.h"

typedef struct {
    Scene *scene;
    const ClusterBounds *bounds;
    Keyed *scratch;
    uint32_t node_count;
} Building;

static BvhNode add_group(Building *job, const Keyed *members, size_t count) {
    Scene *scene = job->scene;
    BvhNode leaf = {.box = box_empty(), .first_group = (uint32_t)scene->group_count, .group_count = 1};
    ClusterGroup *group = &scene->groups[scene->group_count++];
    group->count = (uint32_t)count;
    for (size_t i = 0; i < count; i++) {
        const ClusterBounds *bounds = &job->bounds[members[i].index];
        for (int axis = 0; axis < 3; axis++) {
            group->center[axis][i] = (float)vec3_axis(vec3_widen(bounds->center), axis);
            group->extent[axis][i] = (float)vec3_axis(vec3_widen(bounds->extent), axis);
            group->cone_axis[axis][i] = (float)vec3_axis(vec3_widen(bounds->cone_axis), axis);
        }
        group->cone_sine[i] = bounds->cone_sine;
        group->clusters[i] = members[i].index;
        group->triangle_count += scene->clusters[members[i].index].triangle_count;
        leaf.box = box_union(leaf.box, cluster_box(bounds));
    }
    group->box = leaf.box;
    return leaf;
}

static BvhNode build_node(Building *job, Keyed *members, size_t count) {
    if (count <= GROUP_SIZE) return add_group(job, members, count);

    Box centers = box_empty();
    for (size_t i = 0; i < count; i++) centers = box_include(centers, vec3_widen(job->bounds[members[i].index].center));
    const int axis = vec3_longest_axis(box_size(centers));
    for (size_t i = 0; i < count; i++)
        members[i].key = float_sort_key((float)vec3_axis(vec3_widen(job->bounds[members[i].index].center), axis));
    sort_by_key(members, job->scratch, count);

    const size_t half = size_divide_up(count, GROUP_SIZE) / 2 * GROUP_SIZE;
    const uint32_t first_child = job->node_count;
    BvhNode *children = &job->scene->bvh[first_child];
    job->node_count += 2;
    children[0] = build_node(job, members, half);
    children[1] = build_node(job, members + half, count - half);
    return (BvhNode){box_union(children[0].box, children[1].box), first_child, children[0].first_group,
                     children[0].group_count + children[1].group_count};
}

bool bvh_build(Scene *scene, const ClusterBounds *bounds) {
    const size_t count = scene->cluster_count, group_count = size_divide_up(count, GROUP_SIZE);
    scene->groups = memory_allocate_aligned(group_count * sizeof(ClusterGroup));
    scene->bvh = ALLOCATE(BvhNode, 2 * group_count);
    Keyed *members = ALLOCATE(Keyed, 2 * count);
    const bool allocated = scene->groups && scene->bvh && members;
    if (allocated) {
        for (size_t i = 0; i < count; i++) members[i].index = (uint32_t)i;
        scene->bvh[0] = build_node(&(Building){scene, bounds, members + count, 1}, members, count);
    }
    free(members);
    return allocated;
}
