/* Lays the translucent layers over the opaque surfaces, back to front, and then the ink of lines. */
#include "pipeline/blend/layers.h"
#include "pipeline/fragment/shade_lanes.h"

/* The "over" operator, on premultiplied colours. */
LANES_INLINE void lay_over(Tile *tile, int offset, Samples top) {
    const Samples below = tile_load_samples(tile, offset);
    tile_store_samples(tile, offset, (Samples){colors_advance(top.color, below.color, 1 - top.alpha), top.alpha + below.alpha * (1 - top.alpha)});
}

static void blend_layers(Tile *tile, Shader *shader, int x, int y) {
    const Wireframe wireframe = tile->frame->stages.wireframe;
    const int offset = tile_offset(x, y);
    Ints seen = ints_load(tile->ids + offset);
    while (!mask_all(ints_zero(ints_load(tile->farthest_layer + offset)))) {
        uint32_t taken[LANE_COUNT];
        for (int lane = 0; lane < LANE_COUNT; lane++) taken[lane] = layers_take(tile, offset + lane);
        const Ints ids = ints_load(taken);
        if (mask_all(ints_negative(ids))) break;
        const Samples layer = shade_stamp(shader, x, y, ids, SHADE_TRACED | SHADE_ALPHA);
        if (wireframe == WIREFRAME_OFF || wireframe == WIREFRAME_OVER) lay_over(tile, offset, samples_premultiply(layer));
        seen = ints_select(floats_positive(layer.alpha), ids, seen);
    }
    /* Picking finds the nearest thing that can be seen. */
    ints_store(tile->ids + offset, seen);
}

LANES_INLINE void blend_ink(Tile *tile, int offset) {
    const Ints inks = ints_load(tile->ink + offset);
    if (mask_all(ints_zero(inks))) return;
    LaneIndices indices;
    lane_indices_store(&indices, inks);
    const Quads paint = quads_gather(tile->frame->inks, &indices, sizeof(Paint));
    lay_over(tile, offset, samples_premultiply((Samples){quads_rgb(paint), (Floats)paint.w}));
}

void LANES_NAME(tile_blend)(Tile *tile) {
    if (!tile->layers.count && !tile->has_ink) return;
    Shader shader;
    shader_begin(&shader, tile);
    for (int y = 0; y < rect_height(tile->rect); y += STAMP_HEIGHT)
        for (int x = 0; x < rect_width(tile->rect); x += STAMP_WIDTH) {
            if (tile->layers.count) blend_layers(tile, &shader, x, y);
            if (tile->has_ink) blend_ink(tile, tile_offset(x, y));
        }
}
