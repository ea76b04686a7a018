/* Object → world: the first step of the vertex stage, done once at load. */
#include "importer/importer.h"

static Vec3 widen(struct aiVector3D v) { return (Vec3){v.x, v.y, v.z}; }

static Transform transform_of(const struct aiMatrix4x4 *m) {
    return (Transform){{{m->a1, m->b1, m->c1}, {m->a2, m->b2, m->c2}, {m->a3, m->b3, m->c3}}, {m->a4, m->b4, m->c4}};
}

/* glTF's vertex colours are linear, and those of the other formats sRGB. */
static Pixel convert_color(const Conversion *conversion, struct aiColor4D c) {
    if (conversion->is_gltf) return (rgb_to_pixel((Rgb){c.r, c.g, c.b}) & ~PIXEL_OPAQUE) | channel_byte(c.a) << 24;
    return pixel_pack(channel_byte(c.r), channel_byte(c.g), channel_byte(c.b), 255);
}

typedef struct {
    const struct aiMesh *mesh;
    const Transform *transform;
    const struct aiVector3D *uvs;
    uint32_t first_position;
} Instance;

static void add_corner(Conversion *conversion, const Instance *instance, unsigned vertex) {
    Corners *corners = &conversion->mesh.corners;
    const struct aiMesh *mesh = instance->mesh;
    const size_t before = corners->positions.count;
    require(ARRAY_PUSH(corners->positions, instance->first_position + vertex));
    if (mesh->mNormals)
        require(attribute_pad(&corners->normals, before, 0) &&
                ARRAY_PUSH(corners->normals,
                           normal_pack(transform_normal(instance->transform, widen(mesh->mNormals[vertex])))));
    if (mesh->mColors[0])
        require(attribute_pad(&corners->colors, before, PIXEL_WHITE) &&
                ARRAY_PUSH(corners->colors, convert_color(conversion, mesh->mColors[0][vertex])));
    if (instance->uvs)
        require(uvs_pad(&corners->uvs, before) &&
                ARRAY_PUSH(corners->uvs, (Uv){instance->uvs[vertex].x, instance->uvs[vertex].y}));
}

static bool add_instance(Conversion *conversion, const struct aiMesh *source, const Transform *transform,
                         Error *error) {
    Mesh *mesh = &conversion->mesh;
    unsigned uv_set = 0;
    /* A glTF mesh without normals is meant to be flat. */
    Part part = {(uint32_t)mesh->object_names.count - 1, convert_material(conversion, source, &uv_set),
                 conversion->is_gltf ? SMOOTH_NEVER : SMOOTH_BY_ANGLE, PRIMITIVE_FACE};
    const Instance instance = {source, transform, source->mTextureCoords[uv_set], (uint32_t)mesh->positions.count};
    for (unsigned i = 0; i < source->mNumVertices; i++)
        require(ARRAY_PUSH(mesh->positions, transform_point(transform, widen(source->mVertices[i]))));

    const bool reversed = transform_determinant(transform) < 0;
    for (unsigned f = 0; f < source->mNumFaces; f++) {
        const struct aiFace *face = &source->mFaces[f];
        part.primitive = face->mNumIndices == 1   ? PRIMITIVE_POINT
                         : face->mNumIndices == 2 ? PRIMITIVE_LINE
                                                  : PRIMITIVE_FACE;
        require(mesh_begin_part(mesh, part));
        for (unsigned i = 0; i < face->mNumIndices; i++) {
            const unsigned vertex = face->mIndices[reversed ? face->mNumIndices - 1 - i : i];
            if (vertex >= source->mNumVertices)
                return FAIL(error, "mesh \"%.60s\": vertex index %u is out of range: there are %u", source->mName.data,
                            vertex, source->mNumVertices);
            add_corner(conversion, &instance, vertex);
        }
        require(mesh_end_element(mesh));
    }
    return true;
}

/* assimp makes up names such as "nodes[3]" and "$$$DUMMY" for nodes that have none. */
static const char *name_of(const Conversion *conversion, const struct aiNode *node) {
    const Span name = span_of(node->mName.data);
    const char *mesh_name = conversion->scene->mMeshes[node->mMeshes[0]]->mName.data;
    const bool is_made_up = span_is_empty(name) || span_starts_with(name, "nodes[") || span_starts_with(name, "$$$") ||
                            span_starts_with(name, "<");
    return is_made_up && !span_starts_with(span_of(mesh_name), "meshes[") ? mesh_name : node->mName.data;
}

static bool add_node(Conversion *conversion, const struct aiNode *node, const Transform *parent, Error *error) {
    const Transform own = transform_of(&node->mTransformation), transform = transform_compose(parent, &own);
    if (node->mNumMeshes) {
        const char *name = name_of(conversion, node);
        require(mesh_add_object(&conversion->mesh, name, strlen(name)));
        ARRAY_LAST(conversion->mesh.object_transforms) = transform;
    }
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        if (!add_instance(conversion, conversion->scene->mMeshes[node->mMeshes[i]], &transform, error)) return false;
    for (unsigned i = 0; i < node->mNumChildren; i++)
        if (!add_node(conversion, node->mChildren[i], &transform, error)) return false;
    return true;
}

static size_t count_faces(const struct aiScene *scene, const struct aiNode *node) {
    size_t count = 0;
    for (unsigned i = 0; i < node->mNumMeshes; i++) count += scene->mMeshes[node->mMeshes[i]]->mNumFaces;
    for (unsigned i = 0; i < node->mNumChildren; i++) count += count_faces(scene, node->mChildren[i]);
    return count;
}

bool convert_nodes(Conversion *conversion, Error *error) {
    const struct aiNode *root = conversion->scene->mRootNode;
    if (!root || conversion->scene->mNumMeshes == 0) return true;
    const size_t face_count = count_faces(conversion->scene, root);
    if (face_count > MESH_MAX_TRIANGLES)
        return FAIL(error, "it has %zu faces, and the limit is %d", face_count, MESH_MAX_TRIANGLES);
    const Transform world = transform_identity();
    if (!add_node(conversion, root, &world, error)) return false;
    require(corners_complete(&conversion->mesh.corners));
    return true;
}
