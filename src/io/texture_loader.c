#include "io/texture_loader.h"

#include "io/image_decode.h"
#include "io/path.h"

static void warn(const TextureLoader *loader, Span name, const Error *cause) {
    SOURCE_WARN(loader->source, "texture \"%.*s\" is left out: %s", (int)span_length(span_head(name, 300)), name.begin,
                cause->message);
}

static bool load_named(const TextureLoader *loader, const char *named_in, Span name, Span embedded, Image *image) {
    Error error;
    char *path = span_is_empty(embedded) ? path_find_companion(named_in, name) : NULL;
    const bool loaded = !span_is_empty(embedded) ? image_decode(image, embedded, &error)
                        : path                   ? image_load(image, path, &error)
                                                 : FAIL(&error, "no regular file has that name");
    free(path);
    if (!loaded) warn(loader, name, &error);
    return loaded;
}

static void apply_mask(const Image *image, const Image *mask) {
    const bool has_alpha = !image_is_opaque(mask);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            const Pixel cover = image_row(
                mask, (int)((int64_t)y * mask->height / image->height))[(int64_t)x * mask->width / image->width];
            Pixel *pixel = &image_row(image, y)[x];
            *pixel = (*pixel & ~PIXEL_OPAQUE) | (Pixel)(has_alpha ? pixel_alpha(cover) : pixel_green(cover)) << 24;
        }
}

static bool load_image(const TextureLoader *loader, const TextureRequest *request, Image *image) {
    const bool has_color =
        !span_is_empty(request->name) && load_named(loader, request->named_in, request->name, request->embedded, image);
    /* Exporters name the colour map as the mask too, to say that its own alpha counts. */
    const bool is_own_mask = has_color && span_length(request->mask) == span_length(request->name) &&
                             memcmp(request->mask.begin, request->name.begin, span_length(request->name)) == 0;
    Image mask = {0};
    if (!span_is_empty(request->mask) && !is_own_mask &&
        load_named(loader, request->named_in, request->mask, (Span){0}, &mask)) {
        if (!has_color && image_resize(image, mask.width, mask.height))
            memset(image->pixels, 0xff, image_area(image) * sizeof(Pixel));
        apply_mask(image, &mask);
    }
    image_release(&mask);
    return image->pixels != NULL;
}

static int32_t load(const TextureLoader *loader, const TextureRequest *request) {
    Textures *textures = &loader->mesh->textures;
    Image image = {0};
    if (!load_image(loader, request, &image)) return NO_TEXTURE;
    Error error;
    const bool created = ARRAY_RESERVE(*textures, textures->count + 1)
                             ? texture_create(&textures->items[textures->count], &image, request->wrap, &error)
                             : out_of_memory(&error);
    image_release(&image);
    if (!created) warn(loader, request->name, &error);
    return created ? (int32_t)textures->count++ : NO_TEXTURE;
}

int32_t texture_loader_get(TextureLoader *loader, const TextureRequest *request) {
    Bytes key = {0};
    const Span folder = path_folder(request->named_in);
    const bool keyed = ARRAY_APPEND(key, folder.begin, span_length(folder)) &&
                       ARRAY_APPEND(key, request->name.begin, span_length(request->name)) && ARRAY_PUSH(key, '\n') &&
                       ARRAY_APPEND(key, request->mask.begin, span_length(request->mask));
    if (!keyed) {
        free(key.items);
        return load(loader, request);
    }
    const Span name = {(const char *)key.items, (const char *)key.items + key.count};
    const uint32_t scope = request->wrap.u << 2 | request->wrap.v,
                   known = name_table_find(&loader->loaded, scope, name);
    /* Stored + 1, so that a failure is remembered too. If it cannot be stored it is only loaded again. */
    const int32_t texture = known == NAME_ABSENT ? load(loader, request) : (int32_t)known - 1;
    name_table_set(&loader->loaded, scope, name, (uint32_t)(texture + 1));
    free(key.items);
    return texture;
}

void texture_loader_release(TextureLoader *loader) { name_table_release(&loader->loaded); }
