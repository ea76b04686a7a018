#include "io/assimp/child/importer.h"

static void add_node(Conversion *conversion, const struct aiNode *node, uint32_t parent) {
    const uint32_t number = (uint32_t)conversion->nodes.count;
    /* From 5.4 on, assimp turns and scales an FBX's root to y up and centimetres. The file's own does neither. */
    const Transform local =
        conversion->is_fbx && parent == NO_NODE ? transform_identity() : transform_of(&node->mTransformation);
    require(ARRAY_PUSH(conversion->nodes, (SourceNode){node}) &&
            ARRAY_PUSH(conversion->import.asset.rig.nodes, node_of_transform(parent, &local)));
    if (node_named(conversion, &node->mName) == NAME_ABSENT)
        require(name_table_set(&conversion->node_numbers, 0, span_of(node->mName.data), number));
    for (unsigned i = 0; i < node->mNumChildren; i++) add_node(conversion, node->mChildren[i], number);
}

/* assimp makes up names such as "nodes[3]" and "$$$DUMMY" for nodes that have none. */
static const char *name_of(const Conversion *conversion, const struct aiNode *node) {
    const Span name = span_of(node->mName.data);
    const char *mesh_name = mesh_of(conversion, node, 0)->mName.data;
    const bool is_made_up = span_is_empty(name) || span_starts_with(name, "nodes[") || span_starts_with(name, "$$$") ||
                            span_starts_with(name, "<");
    return is_made_up && !span_starts_with(span_of(mesh_name), "meshes[") ? mesh_name : node->mName.data;
}

/* Nodes that list the same meshes share a shape. */
static bool add_object(Conversion *conversion, uint32_t number, NameTable *shapes) {
    Asset *asset = &conversion->import.asset;
    const struct aiNode *node = conversion->nodes.items[number].node;
    const Span meshes = span_at(node->mMeshes, node->mNumMeshes * sizeof *node->mMeshes);
    if (name_table_find(shapes, 0, meshes) == NAME_ABSENT) {
        require(name_table_set(shapes, 0, meshes, (uint32_t)asset->shapes.count));
        if (!convert_shape(conversion, node)) return false;
    }
    require(name_table_set(&conversion->object_numbers, 0, span_of(node->mName.data), (uint32_t)asset->objects.count) &&
            asset_add_use(asset, name_of(conversion, node),
                          (Use){name_table_find(shapes, 0, meshes), convert_attachment(conversion, number)}));
    return true;
}

/* It gets a node of its own, which turns it to look down -z. Near and far are left to be fitted. */
static void add_camera(Conversion *conversion, const struct aiCamera *camera) {
    Rig *rig = &conversion->import.asset.rig;
    const uint32_t parent = node_named(conversion, &camera->mName);
    const Vec3 back = vec3_scale(vec3_normalize(widen(camera->mLookAt)), -1),
               right = vec3_normalize(vec3_cross(widen(camera->mUp), back));
    const Transform local = {{.col = {vec3_narrow(right), vec3_narrow(vec3_cross(back, right)), vec3_narrow(back)}},
                             widen(camera->mPosition)};
    /* Its readers give the whole angle, though its header says half. */
    const double aspect = camera->mAspect > 0 ? camera->mAspect : 1, across = camera->mHorizontalFOV;
    const RigCamera added = {.node = (uint32_t)rig->nodes.count,
                             .orthographic = camera->mOrthographicWidth > 0,
                             .fov = across > 0 && across < M_PI ? 2 * atan(tan(across / 2) / aspect) / radians(1) : 40,
                             .height = 2 * camera->mOrthographicWidth / aspect};
    require(ARRAY_PUSH(rig->nodes, node_of_transform(parent == NAME_ABSENT ? NO_NODE : parent, &local)) &&
            ARRAY_PUSH(rig->cameras, added) && names_add(&rig->camera_names, camera->mName.data));
}

bool convert_nodes(Conversion *conversion) {
    const struct aiScene *scene = conversion->scene;
    if (!scene->mRootNode || scene->mNumMeshes == 0) return true;
    add_node(conversion, scene->mRootNode, NO_NODE);
    NameTable shapes = {0};
    for (uint32_t i = 0; i < conversion->nodes.count; i++)
        if (conversion->nodes.items[i].node->mNumMeshes && !add_object(conversion, i, &shapes)) return false;
    for (unsigned i = 0; i < scene->mNumCameras; i++) add_camera(conversion, scene->mCameras[i]);
    return true;
}
