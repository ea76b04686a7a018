#include "scene/scene.h"

#include "scene/prepare/clusters.h"

static bool summarize_objects(Scene *scene, const ClusterBounds *bounds) {
    scene->objects = ALLOCATE(Object, scene->object_names.count);
    if (!scene->objects) return false;
    for (size_t i = 0; i < scene->object_names.count; i++) scene->objects[i].box = box_empty();
    for (size_t i = 0; i < scene->cluster_count; i++) {
        Object *object = &scene->objects[scene->clusters[i].object];
        if (object->cluster_count++ == 0) object->first_cluster = (uint32_t)i;
        object->triangle_count += scene->clusters[i].triangle_count;
        object->box = box_union(object->box, cluster_box(&bounds[i]));
    }
    return true;
}

/* Translucent surfaces take a slower path, so a material that cannot be seen through avoids it. */
static bool settle_alpha_modes(Scene *scene, const Soup *soup) {
    bool *has_vertex_alpha = ALLOCATE(bool, scene->materials.count);
    if (!has_vertex_alpha) return false;
    for (size_t r = 0; soup->corners.colors.count && r < soup->runs.count; r++) {
        const Run *run = &soup->runs.items[r];
        const size_t count = run_end(&soup->runs, r, soup->count) - run->first;
        has_vertex_alpha[run->part.material] |=
            !pixels_are_opaque(soup->corners.colors.items + 3 * (size_t)run->first, 3 * count);
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        Material *material = &scene->materials.items[i];
        const bool solid_texture = material->texture == NO_TEXTURE || !scene->textures.items[material->texture].alphas;
        if (material->opacity >= 1 && solid_texture && !has_vertex_alpha[i] && material->alpha_cutoff <= 1)
            material->alpha_mode = ALPHA_OPAQUE;
    }
    free(has_vertex_alpha);
    return true;
}

static bool fill_scene(Scene *scene, Soup *soup, const Work *work) {
    if (soup->count == 0) return FAIL(work->error, "it holds no faces, lines or points that can be drawn");
    scene->placement = soup->placement;
    scene->file_bounds = soup->file_bounds;
    scene->face_count = soup->face_count;
    scene->dropped_count = soup->dropped_count;
    if (!work_continues(work, "Making normals", 0.6)) return false;
    if (!settle_alpha_modes(scene, soup) || !soup_weld(soup) || !soup_make_normals(soup, work->pool))
        return out_of_memory(work->error);

    if (!work_continues(work, "Building clusters", 0.75)) return false;
    ClusterBounds *bounds = clusters_build(scene, soup, work->pool);
    const bool built = bounds && summarize_objects(scene, bounds) && bvh_build(scene, bounds);
    free(bounds);
    return built || out_of_memory(work->error);
}

Scene *scene_build(Mesh *mesh, const Work *work) {
    Scene *scene = ALLOCATE(Scene, 1);
    Soup soup = {0};
    bool built = scene ? work_continues(work, "Triangulating", 0.5) && soup_create(&soup, mesh, work)
                       : out_of_memory(work->error);
    if (built) {
        *scene = (Scene){.object_names = mesh->object_names,
                         .materials = mesh->materials,
                         .textures = mesh->textures,
                         .z_is_up = mesh->z_is_up,
                         .object_transforms = mesh->object_transforms,
                         .introduction = mesh->introduction};
        *mesh = (Mesh){.runs = mesh->runs};
        built = fill_scene(scene, &soup, work);
    }
    soup_release(&soup);
    mesh_release(mesh);
    if (built) return scene;
    scene_release(scene);
    return NULL;
}

void scene_release(Scene *scene) {
    if (!scene) return;
    free(scene->vertices);
    free(scene->uvs);
    free(scene->colors);
    free(scene->corners);
    free(scene->elements);
    free(scene->batches);
    free(scene->clusters);
    free(scene->groups);
    free(scene->bvh);
    free(scene->objects);
    names_release(&scene->object_names);
    free(scene->materials.items);
    textures_release(&scene->textures);
    free(scene->object_transforms.items);
    introduction_release(&scene->introduction);
    free(scene);
}

size_t scene_bytes(const Scene *scene) {
    const size_t vertex_bytes =
        sizeof(Vertex) + (scene->uvs ? sizeof(Uv) : 0) + (scene->colors ? sizeof(VertexColor) : 0);
    return scene->vertex_count * vertex_bytes + scene->id_count * (sizeof(TriangleCorners) + sizeof(uint32_t)) +
           scene->id_count / BATCH_SIZE * sizeof(Batch) + scene->cluster_count * sizeof(Cluster) +
           scene->group_count * (sizeof(ClusterGroup) + 2 * sizeof(BvhNode)) +
           scene->object_names.count * sizeof(Object) + scene->materials.count * sizeof(Material);
}
