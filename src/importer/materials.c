/* assimp's material properties, as far as Blinn-Phong can show them. */
#include <assimp/GltfMaterial.h>
#include <assimp/material.h>

#include "importer/importer.h"

enum { TGA_HEADER_BYTES = 18 };

static float number_or(const struct aiMaterial *material, const char *key, unsigned type, unsigned index,
                       float absent) {
    float value = absent;
    aiGetMaterialFloatArray(material, key, type, index, &value, NULL);
    return isfinite(value) ? value : absent;
}

static bool text_is(const struct aiMaterial *material, const char *key, unsigned type, unsigned index,
                    const char *words) {
    struct aiString text;
    return aiGetMaterialString(material, key, type, index, &text) == aiReturn_SUCCESS &&
           span_is_one_of(span_of(text.data), words);
}

static Rgb rgb_of(struct aiColor4D c) {
    return (Rgb){(float)double_clamp(c.r, 0, 1), (float)double_clamp(c.g, 0, 1), (float)double_clamp(c.b, 0, 1)};
}
static Wrap wrap_of(enum aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Wrap ? WRAP_REPEAT : mode == aiTextureMapMode_Mirror ? WRAP_MIRROR : WRAP_CLAMP;
}

/* Raw texels are blue, green, red and alpha from the top row, which is a TGA file but for its header. */
static Span embedded_bytes(const struct aiTexture *texture) {
    const char *data = (const char *)texture->pcData;
    if (texture->mHeight == 0) return (Span){data, data + texture->mWidth};
    const size_t size = (size_t)texture->mWidth * texture->mHeight * sizeof *texture->pcData;
    const uint8_t header[TGA_HEADER_BYTES] = {[2] = 2,
                                              [12] = (uint8_t)texture->mWidth,
                                              (uint8_t)(texture->mWidth >> 8),
                                              (uint8_t)texture->mHeight,
                                              (uint8_t)(texture->mHeight >> 8),
                                              32,
                                              0x28};
    char *file = ALLOCATE(char, sizeof header + size);
    require(file);
    memcpy(file, header, sizeof header);
    memcpy(file + sizeof header, data, size);
    return (Span){file, file + sizeof header + size};
}

static const char *last_part(const char *path) {
    for (const char *separator; (separator = strpbrk(path, "/\\"));) path = separator + 1;
    return path;
}

/* An embedded texture goes by "*N", or by its file's name. */
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    for (unsigned i = 0; i < scene->mNumTextures; i++)
        if (name[0] == '*' ? strtoul(name + 1, NULL, 10) == i
                           : strcmp(last_part(scene->mTextures[i]->mFilename.data), last_part(name)) == 0)
            return scene->mTextures[i];
    return NULL;
}

static int32_t image_number(Conversion *conversion, const char *name) {
    for (size_t i = 0; i < conversion->images.count; i++)
        if (strcmp(conversion->images.items[i].name.begin, name) == 0) return (int32_t)i;
    const struct aiTexture *embedded = find_embedded(conversion->scene, name);
    const char *kept = memory_copy_text(name, strlen(name));
    require(kept && ARRAY_PUSH(conversion->images,
                               (ImageReference){span_of(kept), embedded ? embedded_bytes(embedded) : (Span){0}}));
    return (int32_t)conversion->images.count - 1;
}

/* assimp scales first, then turns about the middle of the texture, then moves. */
static UvTransform uv_transform_of(const struct aiMaterial *source, enum aiTextureType type) {
    float values[5] = {0, 0, 1, 1, 0};
    unsigned count = COUNT_OF(values);
    aiGetMaterialFloatArray(source, _AI_MATKEY_UVTRANSFORM_BASE, type, 0, values, &count);
    const float c = cosf(values[4]), s = sinf(values[4]);
    const Uv per_u = {c * values[2], s * values[2]}, per_v = {-s * values[3], c * values[3]};
    return (UvTransform){per_u, per_v, {values[0] + 0.5F * (1 - c + s), values[1] + 0.5F * (1 - s - c)}};
}

static void read_texture(Conversion *conversion, const struct aiMaterial *source, ImportMaterial *result,
                         unsigned *uv_set) {
    const enum aiTextureType type =
        aiGetMaterialTextureCount(source, aiTextureType_DIFFUSE) ? aiTextureType_DIFFUSE : aiTextureType_BASE_COLOR;
    struct aiString name;
    enum aiTextureMapMode modes[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
    if (aiGetMaterialTexture(source, type, 0, &name, NULL, uv_set, NULL, NULL, modes, NULL) != aiReturn_SUCCESS ||
        name.length == 0)
        return;
    if (*uv_set >= AI_MAX_NUMBER_OF_TEXTURECOORDS) *uv_set = 0;
    result->material.texture = image_number(conversion, name.data);
    result->material.uv_transform = uv_transform_of(source, type);
    result->wrap = (Wrapping){wrap_of(modes[0]), wrap_of(modes[1])};
}

/* The exponent that gives a highlight as wide as this roughness does, and dimmer when wide. */
static void read_gltf_finish(const struct aiMaterial *source, Material *material) {
    const float roughness = (float)double_clamp(number_or(source, AI_MATKEY_ROUGHNESS_FACTOR, 1), 0.2, 1);
    const float gloss = 0.6F * (1 - roughness) * (1 - roughness);
    material->specular = (Rgb){gloss, gloss, gloss};
    material->shininess = 2 / powf(roughness, 4);
    material->alpha_cutoff = number_or(source, AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F);
    material->alpha_mode = text_is(source, AI_MATKEY_GLTF_ALPHAMODE, "MASK")    ? ALPHA_CUTOUT
                           : text_is(source, AI_MATKEY_GLTF_ALPHAMODE, "BLEND") ? ALPHA_BLEND
                                                                                : ALPHA_OPAQUE;
}

/* The older formats leave much to each exporter's habit, and some habits cannot be meant. */
static void read_classic_finish(const struct aiMaterial *source, Material *material, bool has_colors) {
    struct aiColor4D specular = {0};
    material->shininess = number_or(source, AI_MATKEY_SHININESS, 0);
    if (material->shininess >= 1) aiGetMaterialColor(source, AI_MATKEY_COLOR_SPECULAR, &specular);
    const float strength = number_or(source, AI_MATKEY_SHININESS_STRENGTH, 1);
    material->specular =
        rgb_of((struct aiColor4D){specular.r * strength, specular.g * strength, specular.b * strength, 1});
    if (material->shininess < 1) material->shininess = material_white().shininess;
    if (material->opacity <= 0) material->opacity = 1;
    material->alpha_mode = material->opacity < 1 ? ALPHA_BLEND : ALPHA_CUTOUT;
    /* There a texture or vertex colours stand in for the diffuse colour, and do not multiply it. */
    if (material->texture != NO_TEXTURE || has_colors) material->diffuse = (Rgb){1, 1, 1};
}

uint32_t convert_material(Conversion *conversion, const struct aiMesh *mesh, unsigned *uv_set) {
    const struct aiScene *scene = conversion->scene;
    ImportMaterial result = {.material = mesh->mColors[0] ? material_white() : material_uncolored()};
    Material *material = &result.material;
    if (mesh->mMaterialIndex < scene->mNumMaterials) {
        const struct aiMaterial *source = scene->mMaterials[mesh->mMaterialIndex];
        struct aiColor4D color = {1, 1, 1, 1};
        const bool has_color = aiGetMaterialColor(source, AI_MATKEY_COLOR_DIFFUSE, &color) == aiReturn_SUCCESS;
        material->diffuse = rgb_of(color);
        material->opacity = (float)double_clamp(number_or(source, AI_MATKEY_OPACITY, 1), 0, 1);
        /* It is stored as one byte, which only the reader of integers understands. */
        int two_sided = 0;
        aiGetMaterialIntegerArray(source, AI_MATKEY_TWOSIDED, &two_sided, NULL);
        material->double_sided = two_sided != 0;
        read_texture(conversion, source, &result, uv_set);
        if (conversion->is_gltf) read_gltf_finish(source, material);
        else read_classic_finish(source, material, mesh->mColors[0]);
        /* assimp's glTF 2 reader puts the default material last, with no name. */
        const bool is_plain_white = color.r + color.g + color.b == 3;
        const bool is_default =
            text_is(source, AI_MATKEY_NAME, AI_DEFAULT_MATERIAL_NAME) ||
            (conversion->is_gltf && is_plain_white && mesh->mMaterialIndex + 1 == scene->mNumMaterials);
        material->uncolored = material->uncolored && material->texture == NO_TEXTURE && (!has_color || is_default);
    }
    require(ARRAY_PUSH(conversion->materials, result));
    return (uint32_t)conversion->materials.count - 1;
}
