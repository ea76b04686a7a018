/* Loads each of a model's textures once. One that cannot be read is a warning, and NO_TEXTURE. */
#pragma once

#include "io/source.h"
#include "io/text/name_table.h"

typedef struct {
    const Source *source;
    Mesh *mesh;
    NameTable loaded;
} TextureLoader;

typedef struct {
    const char *named_in; /* The file that `name` is relative to. */
    Span name;            /* May be empty if there is a mask. */
    Span embedded;        /* If not empty, the image file's bytes, and `name` only tells it apart. */
    Span mask;            /* If not empty, a file whose alpha, or else brightness, is the alpha. */
    Wrapping wrap;
} TextureRequest;

int32_t texture_loader_get(TextureLoader *loader, const TextureRequest *request);
void texture_loader_release(TextureLoader *loader);
