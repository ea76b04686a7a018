/* How a surface looks. */
#pragma once

#include <stdbool.h>

#include "base/color.h"

typedef enum { ALPHA_OPAQUE, ALPHA_CUTOUT, ALPHA_BLEND } AlphaMode;

enum { NO_TEXTURE = -1 };

typedef struct {
    float u, v;
} Uv;

/* (u, v) becomes offset + u * per_u + v * per_v. */
typedef struct {
    Uv per_u, per_v, offset;
} UvTransform;

/* The fragment stage gathers the first three groups of four fields, so their order matters. */
typedef struct {
    Rgb diffuse;
    float opacity;

    Rgb specular;
    float shininess;

    int32_t texture;
    float alpha_cutoff;
    int32_t uncolored; /* Not 0 if the user's colour stands in for `diffuse`. */
    AlphaMode alpha_mode;

    UvTransform uv_transform;
    bool double_sided;
} Material;

static inline Material material_of_color(Rgb diffuse) {
    return (Material){.diffuse = diffuse,
                      .opacity = 1,
                      .shininess = 48,
                      .texture = NO_TEXTURE,
                      .alpha_cutoff = 0.5F,
                      .uv_transform = {.per_u.u = 1, .per_v.v = 1}};
}

/* For surfaces whose colour comes from their vertices or a texture. */
static inline Material material_white(void) { return material_of_color((Rgb){1, 1, 1}); }

static inline Material material_uncolored(void) {
    Material material = material_white();
    material.uncolored = 1;
    return material;
}
