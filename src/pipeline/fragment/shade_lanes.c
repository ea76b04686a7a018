/* Shades each sample of the visibility buffer once. */
#include "pipeline/fragment/shade_lanes.h"

#include "pipeline/resolve/output.h"

void LANES_NAME(tile_shade)(Tile *tile) {
    const Wireframe wireframe = tile->frame->stages.wireframe;
    const bool shows_faces = wireframe == WIREFRAME_OFF || wireframe == WIREFRAME_OVER;
    Shader shader;
    shader_begin(&shader, tile);
    for (int y = 0; y < rect_height(tile->rect); y += STAMP_HEIGHT)
        for (int x = 0; x < rect_width(tile->rect); x += STAMP_WIDTH) {
            const Ints ids = ints_load(tile->ids + tile_offset(x, y));
            Samples samples = {0};
            if (!mask_all(ints_negative(ids))) {
                samples = shade_stamp(&shader, x, y, ids, SHADE_TRACED);
                if (!shows_faces) samples.alpha = floats_where(shader.surfaces.is_thin, samples.alpha);
            }
            tile_store_samples(tile, tile_offset(x, y), samples_premultiply(samples));
        }
}

void LANES_NAME(tile_shade_to_pixels)(Tile *tile) {
    const Output output = output_begin(tile, STAMP_WIDTH, STAMP_HEIGHT);
    Shader shader;
    shader_begin(&shader, tile);
    for (int y = 0; y < rect_height(tile->rect); y += STAMP_HEIGHT) {
        Ints backdrop = ints_of(0);
        for (int row = 0; row < STAMP_HEIGHT; row++)
            backdrop = ints_select(ints_equal(stamp_y(), ints_of(row)), ints_of((int32_t)output_backdrop(&output, y + row)), backdrop);
        Pixel *pixels = output_row(&output, y);
        for (int x = 0; x < rect_width(tile->rect); x += STAMP_WIDTH) {
            const Ints ids = ints_load(tile->ids + tile_offset(x, y));
            Ints stamp = backdrop;
            if (!mask_all(ints_negative(ids)))
                stamp = ints_select(ints_negative(ids), backdrop, colors_to_pixels(shade_stamp(&shader, x, y, ids, SHADE_PLAIN).color) | (int32_t)PIXEL_OPAQUE);
            ints_store_rows(pixels + x, output.pitch, stamp);
        }
    }
    output_finish(&output);
}
