/* Cuts a soup into clusters, and stores those in the scene. */
#pragma once

#include "scene/scene.h"

/* What a cluster can be rejected by, before any of its vertices is read. */
typedef struct {
    Float3 center, extent;
    Float3 cone_axis;
    float cone_sine; /* Of the widest angle between the axis and a face's normal; 2 for no cone. */

} ClusterBounds;

/* Returns the bounds of each cluster, for the caller to free, or NULL if memory runs out. */
ClusterBounds *clusters_build(Scene *scene, const Soup *soup, Pool *pool);

/* Fills in the groups and the tree above them. */
bool bvh_build(Scene *scene, const ClusterBounds *bounds);

static inline Box cluster_box(const ClusterBounds *bounds) {
    const Vec3 center = vec3_widen(bounds->center), extent = vec3_widen(bounds->extent);
    return (Box){vec3_sub(center, extent), vec3_add(center, extent)};
}
