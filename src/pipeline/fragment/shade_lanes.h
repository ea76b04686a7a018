/* The fragment stage, for one stamp: fetch the triangles, interpolate, texture, and run the shader. */
#pragma once

#include "pipeline/fragment/sampler_lanes.h"
#include "shaders-cpu/shaders.h"

/* Shades the stamps of one tile. */
typedef struct {
    Surfaces surfaces;
    const Tile *tile;
    float first_x, first_y, step_x, step_y;  /* The samples, in the canonical cube. */
    Float3 toward_eye, eye_per_x, eye_per_y; /* At the cube's centre, and across it. */
} Shader;

typedef struct {
    Colors color;
    Floats alpha;
} Samples;

static inline void shader_begin(Shader *shader, const Tile *tile) {
    const Projection *projection = &tile->frame->projection;
    const Vec3 middle = volume_ray(&projection->volume, 0.5, 0.5).direction;
    surfaces_forget(&shader->surfaces);
    shader->tile = tile;
    shader->step_x = 2.0F / (float)projection->width;
    shader->step_y = -2.0F / (float)projection->height;
    shader->first_x = (float)((2.0 * tile->rect.left + 1) / projection->width - 1);
    shader->first_y = (float)(1 - (2.0 * tile->rect.top + 1) / projection->height);
    shader->toward_eye = vec3_narrow(vec3_scale(middle, -1));
    shader->eye_per_x = vec3_narrow(vec3_sub(middle, volume_ray(&projection->volume, 1, 0.5).direction));
    shader->eye_per_y = vec3_narrow(vec3_sub(middle, volume_ray(&projection->volume, 0.5, 0).direction));
}

/* Multiplies in each lane's texture, one texture at a time. `alpha` may be NULL. */
LANES_INLINE void apply_textures(const Frame *frame, const Surfaces *surfaces, const Barycentrics *place, Colors *tint, Floats *alpha) {
    const Footprint footprint = footprint_of(frame, surfaces, place);
    const Ints numbers = surfaces->materials.texture;
    for (Mask left = mask_not(ints_negative(numbers)); mask_any(left);) {
        const int32_t number = surfaces->materials.texture[lowest_lane(mask_bits(left))];
        const Texture *texture = &frame->scene->textures.items[number];
        const Mask these = ints_equal(numbers, ints_of(number));
        *tint = colors_select(these, colors_multiply(*tint, texture_sample(texture, texture->colors, frame->stages.texture, &footprint, these)), *tint);
        if (alpha && texture->alphas) *alpha = floats_select(these, *alpha * texture_sample(texture, texture->alphas, frame->stages.texture, &footprint, these).b, *alpha);
        left &= mask_not(these);
    }
}

/* Cut-outs are all or nothing, and so is everything in a view that shows data. */
LANES_INLINE Floats finish_alpha(const Frame *frame, const Fragment *f, Floats alpha) {
    const Surfaces *s = f->surfaces;
    if (frame->scene->colors) alpha *= floats_blend(s->alphas[0], s->alphas[1], s->alphas[2], f->weights);
    const Mask is_cutout = ints_equal(s->materials.alpha_mode, ints_of(ALPHA_CUTOUT));
    const Mask shows = mask_not(floats_less(alpha, floats_select(is_cutout, s->materials.alpha_cutoff - 1e-5F, floats_of(0.5F / 255))));
    return floats_where(shows, frame->stages.show != SHOW_COLOR ? floats_of(1) : floats_select(is_cutout, floats_of(1), floats_min(alpha, floats_of(1))));
}

/* Marks the insides that a section reveals, and the selected object. */
LANES_INLINE Colors apply_marks(const Look *look, const Fragment *f, Colors color) {
    if (look->has_section && f->tile->frame->stages.show == SHOW_COLOR) {
        const Floats brightness = (color.r + color.g + color.b) * 0.3F + 0.05F;
        color = colors_select(floats_negative(f->facing), colors_scale(colors_of((Rgb){1.1F, 0.13F, 0.1F}), brightness), color);
    }
    if (look->has_selection) {
        const Floats brightness = (color.r + color.g + color.b) * 0.2F + 0.12F;
        color = colors_select(ints_equal(f->surfaces->objects, ints_of((int32_t)look->selected_object)),
                              colors_advance(colors_scale(color, floats_of(0.4F)), colors_of((Rgb){1.15F, 0.5F, 0.04F}), brightness), color);
    }
    return color;
}

LANES_INLINE void trace_shading(const Fragment *f, int x, int y, Mask live, const Shaded *shaded, Floats alpha) {
    const Frame *frame = f->tile->frame;
    const int left = f->tile->rect.left + x, top = f->tile->rect.top + y;
    if (rect_is_empty(rect_intersect(frame->tracer->focus, rect_at(left, top, STAMP_WIDTH, STAMP_HEIGHT)))) return;
    const Vectors n = vectors_normalize(frame->stages.shading == SHADING_FLAT ? face_normal(f) : smooth_normal(f));
    const Colors a = albedo(f), c = shaded->color;
    const Illumination light = shaded->light;
    for (uint32_t lanes = mask_bits(live); lanes; lanes &= lanes - 1) {
        const int i = lowest_lane(lanes);
        const ShadingTerms terms = {{f->weights[0][i], f->weights[1][i], f->weights[2][i]}, {n.x[i], n.y[i], n.z[i]}, {a.r[i], a.g[i], a.b[i]},
                                    {c.r[i], c.g[i], c.b[i]}, alpha[i], frame->lighting.ambient, light.n_dot_l[i], light.n_dot_h[i], light.diffuse[i], light.specular[i]};
        TRACE(frame->tracer, .kind = TRACE_SHADE, .id = (uint32_t)f->surfaces->ids[i], .x = left + i % STAMP_WIDTH, .y = top + i / STAMP_WIDTH, .terms = &terms);
    }
}

/* What a caller needs beyond colour. As constants, they leave the plain case with no trace of them. */
typedef enum { SHADE_PLAIN = 0, SHADE_TRACED = 1, SHADE_ALPHA = 2 } ShadeExtras;

/* The stamp at (x, y) of the tile. Some lane of `ids` must have a triangle. */
LANES_INLINE Samples shade_stamp(Shader *shader, int x, int y, Ints ids, unsigned extras) {
    const Frame *frame = shader->tile->frame;
    const Surfaces *surfaces = &shader->surfaces;
    const Mask live = mask_not(ints_negative(ids));
    /* Empty lanes borrow a neighbour's triangle, so that nothing below needs a mask. */
    if (!mask_all(live)) ids = ints_select(live, ids, ints_of(ids[lowest_lane(mask_bits(live))]));
    surfaces_fetch(&shader->surfaces, frame, ids);

    const Floats at_x = to_floats(x + stamp_x()) * shader->step_x + shader->first_x, at_y = to_floats(y + stamp_y()) * shader->step_y + shader->first_y;
    const Barycentrics place = interpolate(frame, surfaces, at_x, at_y);
    Fragment fragment = {.tile = shader->tile, .surfaces = surfaces, .weights = place.weights, .facing = place.facing, .tint = surfaces->materials.diffuse, .offset = tile_offset(x, y),
                         .toward_eye = vectors_add(vectors_add(vectors_of(shader->toward_eye), vectors_scale(vectors_of(shader->eye_per_y), at_y)), vectors_scale(vectors_of(shader->eye_per_x), at_x))};
    /* A point with a normal is lit on whichever side is seen. */
    if (mask_any(surfaces->is_thin)) fragment.facing = floats_select(surfaces->is_thin, vectors_dot(surfaces->normals[0], fragment.toward_eye), place.facing);

    Floats alpha = extras & SHADE_ALPHA ? surfaces->materials.opacity : floats_of(1);
    if (surfaces->materials.any_textured) apply_textures(frame, surfaces, &place, &fragment.tint, extras & SHADE_ALPHA ? &alpha : NULL);
    if (extras & SHADE_ALPHA) alpha = finish_alpha(frame, &fragment, alpha);

    const Shaded shaded = shader_run(&frame->stages, &fragment);
    if (extras & SHADE_TRACED && frame->tracer) trace_shading(&fragment, x, y, live, &shaded, alpha);
    return (Samples){apply_marks(&frame->shot->look, &fragment, shaded.color), floats_where(live, alpha)};
}

LANES_INLINE Samples tile_load_samples(const Tile *tile, int offset) {
    return (Samples){{floats_load(tile->color[0] + offset), floats_load(tile->color[1] + offset), floats_load(tile->color[2] + offset)}, floats_load(tile->color[3] + offset)};
}

LANES_INLINE void tile_store_samples(Tile *tile, int offset, Samples premultiplied) {
    floats_store(tile->color[0] + offset, premultiplied.color.r);
    floats_store(tile->color[1] + offset, premultiplied.color.g);
    floats_store(tile->color[2] + offset, premultiplied.color.b);
    floats_store(tile->color[3] + offset, premultiplied.alpha);
}

/* Light beyond white is cut off before averaging, or edges against it would stay jagged. */
LANES_INLINE Samples samples_premultiply(Samples s) { return (Samples){colors_scale(colors_saturate(s.color), s.alpha), s.alpha}; }
