/* Two parallel passes: the first finds the cuts, which fixes every size and offset, and the second
   writes each cluster straight into its place. */
#include "scene/prepare/clusters.h"

#include "scene/prepare/cluster_cuts.h"
#include "scene/prepare/spatial_order.h"

enum { SLICE_TRIANGLES = 1 << 14 };

/* Snapping can turn a face that is nearly edge-on, so cones are this much wider than they need be. */
static const double CONE_MARGIN = 0.01;

typedef struct {
    ARRAY(Cluster) clusters;
    size_t first_cluster;
    bool failed;
} Slice;

typedef struct {
    Scene *scene;
    const Soup *soup;
    SpatialOrder order;
    Slice *slices;
    ClusterBounds *bounds;
    PackingTable packing;
} Clustering;

static size_t part_containing(const Runs *parts, size_t triangle) {
    size_t low = 0, high = parts->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(parts->items[middle].first <= triangle ? &low : &high) = middle;
    }
    return low;
}

static void cut_slice(void *context, size_t index, int worker) {
    (void)worker;
    const Clustering *job = context;
    const Runs *parts = &job->order.parts;
    Slice *slice = &job->slices[index];
    const size_t end = size_min((index + 1) * SLICE_TRIANGLES, job->soup->count);
    for (size_t at = index * SLICE_TRIANGLES; at < end && !slice->failed;) {
        const size_t p = part_containing(parts, at);
        const Part *part = &parts->items[p].part;
        Cluster cluster = {.object = part->object, .material = part->material, .primitive = (uint8_t)part->primitive};
        cluster_cut(&cluster, job->soup, job->order.triangles + at,
                    size_min(end, run_end(parts, p, job->soup->count)) - at);
        slice->failed = !ARRAY_PUSH(slice->clusters, cluster);
        at += cluster.triangle_count;
    }
}

static bool allocate_scene(Clustering *job) {
    Scene *scene = job->scene;
    const Corners *corners = &job->soup->corners;
    const size_t readable = scene->vertex_count + CLUSTER_MAX_VERTICES; /* Kernels read whole vectors. */
    scene->vertices = ALLOCATE(Vertex, readable);
    scene->uvs = corners->uvs.count ? ALLOCATE(Uv, readable) : NULL;
    scene->colors = corners->colors.count ? ALLOCATE(VertexColor, readable) : NULL;
    scene->corners = ALLOCATE(TriangleCorners, scene->id_count + BATCH_SIZE);
    scene->elements = ALLOCATE(uint32_t, scene->id_count);
    scene->batches = ALLOCATE(Batch, scene->id_count / BATCH_SIZE);
    scene->clusters = ALLOCATE(Cluster, scene->cluster_count);
    job->bounds = ALLOCATE(ClusterBounds, scene->cluster_count);
    return scene->vertices && (scene->uvs || !corners->uvs.count) && (scene->colors || !corners->colors.count) &&
           scene->corners && scene->elements && scene->batches && scene->clusters && job->bounds;
}

static bool lay_out(Clustering *job, size_t slice_count) {
    Scene *scene = job->scene;
    for (Slice *slice = job->slices; slice < job->slices + slice_count; slice++) {
        if (slice->failed) return false;
        slice->first_cluster = scene->cluster_count;
        scene->cluster_count += slice->clusters.count;
        for (size_t i = 0; i < slice->clusters.count; i++) {
            Cluster *cluster = &slice->clusters.items[i];
            cluster->first_vertex = (uint32_t)scene->vertex_count;
            cluster->first_id = (uint32_t)scene->id_count;
            scene->vertex_count += cluster->vertex_count;
            scene->id_count += size_divide_up(cluster->triangle_count, BATCH_SIZE) * BATCH_SIZE;
            scene->primitive_counts[cluster->primitive] += cluster->triangle_count;
        }
    }
    return scene->id_count <= INT32_MAX && allocate_scene(job);
}

/* Coordinates too large to have a fraction would overflow in the sampler. */
static float usable_coordinate(float coordinate) { return fabsf(coordinate) < 1e7F ? coordinate : 0; }

static void store_vertex(const Clustering *job, size_t vertex, size_t corner, const Material *material) {
    const Scene *scene = job->scene;
    const Corners *corners = &job->soup->corners;
    scene->vertices[vertex] =
        (Vertex){job->soup->positions[corners->positions.items[corner]], corners->normals.items[corner]};
    if (scene->uvs) {
        const Uv uv = corners->uvs.items[corner];
        const UvTransform *t = &material->uv_transform;
        scene->uvs[vertex] = (Uv){usable_coordinate(uv.u * t->per_u.u + uv.v * t->per_v.u + t->offset.u),
                                  usable_coordinate(uv.u * t->per_u.v + uv.v * t->per_v.v + t->offset.v)};
    }
    if (scene->colors) {
        const Pixel color = corners->colors.items[corner];
        scene->colors[vertex] = (VertexColor){pixel_repack(&job->packing, color), (float)pixel_alpha(color) / 255};
    }
}

static void store_cluster(const Clustering *job, const Cluster *cluster, const Keyed *triangles) {
    const Scene *scene = job->scene;
    const Indices *elements = &job->soup->elements;
    uint32_t vertex_corners[CLUSTER_MAX_VERTICES] = {0};
    for (uint32_t t = 0; t < cluster->triangle_count; t++) {
        const uint32_t id = cluster->first_id + t, triangle = triangles[t].index;
        scene->corners[id] = triangles[t].key;
        scene->elements[id] = elements->count ? elements->items[triangle] : triangle;
        scene->batches[id / BATCH_SIZE] =
            (Batch){cluster->first_vertex, cluster->material, cluster->object, cluster->primitive};
        for (uint32_t i = 0; i < 3; i++) vertex_corners[triangles[t].key >> 8 * i & 0xff] = 3 * triangle + i;
    }
    for (uint32_t v = 0; v < cluster->vertex_count; v++)
        store_vertex(job, cluster->first_vertex + v, vertex_corners[v], &scene->materials.items[cluster->material]);
}

static void find_cone(ClusterBounds *bounds, const Scene *scene, const Cluster *cluster) {
    bounds->cone_sine = 2;
    if (cluster->primitive != PRIMITIVE_FACE || scene->materials.items[cluster->material].double_sided) return;
    Vec3 normals[CLUSTER_MAX_TRIANGLES], axis = {0};
    for (uint32_t t = 0; t < cluster->triangle_count; t++) {
        Vec3 corners[3];
        scene_triangle(scene, cluster->first_id + t, corners);
        normals[t] = vec3_normalize(triangle_normal(corners));
        axis = vec3_add(axis, normals[t]);
    }
    axis = vec3_normalize(axis);
    double cosine = 1;
    for (uint32_t t = 0; t < cluster->triangle_count; t++)
        if (vec3_dot(normals[t], normals[t]) > 0) cosine = double_min(cosine, vec3_dot(axis, normals[t]));
    bounds->cone_axis = vec3_narrow(axis);
    if (cosine > 0) bounds->cone_sine = (float)(sqrt(1 - cosine * cosine) + CONE_MARGIN);
}

static ClusterBounds find_bounds(const Scene *scene, const Cluster *cluster) {
    Box box = box_empty();
    for (uint32_t v = 0; v < cluster->vertex_count; v++)
        box = box_include(box, vec3_widen(scene->vertices[cluster->first_vertex + v].position));
    /* Wider by what float arithmetic on the box can be out by. */
    const Vec3 extent = vec3_advance((Vec3){1e-6, 1e-6, 1e-6}, box_size(box), 0.5);
    ClusterBounds bounds = {.center = vec3_narrow(box_center(box)), .extent = vec3_narrow(extent)};
    find_cone(&bounds, scene, cluster);
    return bounds;
}

static void store_slice(void *context, size_t index, int worker) {
    (void)worker;
    const Clustering *job = context;
    const Slice *slice = &job->slices[index];
    const Keyed *triangles = job->order.triangles + index * SLICE_TRIANGLES;
    for (size_t i = 0; i < slice->clusters.count; i++) {
        const Cluster *cluster = &slice->clusters.items[i];
        job->scene->clusters[slice->first_cluster + i] = *cluster;
        store_cluster(job, cluster, triangles);
        job->bounds[slice->first_cluster + i] = find_bounds(job->scene, cluster);
        triangles += cluster->triangle_count;
    }
}

ClusterBounds *clusters_build(Scene *scene, const Soup *soup, Pool *pool) {
    const size_t slice_count = size_divide_up(soup->count, SLICE_TRIANGLES);
    Clustering job = {.scene = scene, .soup = soup, .slices = ALLOCATE(Slice, slice_count)};
    if (!job.slices) return NULL;
    packing_table_fill(&job.packing);
    bool built = spatial_order_create(&job.order, soup, pool);
    if (built) {
        pool_run(pool, slice_count, cut_slice, &job);
        built = lay_out(&job, slice_count);
    }
    if (built) pool_run(pool, slice_count, store_slice, &job);
    for (size_t i = 0; i < slice_count; i++) free(job.slices[i].clusters.items);
    free(job.slices);
    spatial_order_release(&job.order);
    if (built) return job.bounds;
    free(job.bounds);
    return NULL;
}
