/* The fragment stage. Stamps are queued, and each step is done for the whole queue before the next:
 * one stamp's way from ids to colours is a chain too long for a processor to overlap with another's. */
#pragma once

#include "pipeline/fragment/interpolation_lanes.h"

typedef struct {
    Colors color;
    Floats alpha;
} Samples;

typedef struct {
    Ints ids; /* Empty lanes borrow a neighbour's triangle, so that no step needs a mask. */
    Mask live;
    int x, y; /* In the tile. */
    const Surfaces *surfaces;
    Floats weights[3], facing;
    Footprint footprint;
    Colors texel;
    Samples result;
} Stamp;

typedef struct {
    Stamp stamps[QUEUE_STAMPS];
    int count;
    bool needs_alpha; /* Otherwise it is 1. */
    const Tile *tile;
    SurfaceCache cache;
    float first_x, first_y, step_x, step_y;  /* The samples, in the canonical cube. */
    Float3 toward_eye, eye_per_x, eye_per_y; /* At the cube's centre, and across it. */
} StampQueue;

void LANES_NAME(fragments_begin)(StampQueue *queue, const Tile *tile, bool needs_alpha);
/* Sets the result of each stamp in the queue. It is for the caller to empty it. */
void LANES_NAME(fragments_shade)(StampQueue *queue);

/* Some lane of `ids` must have a triangle. True if the queue is then full. */
LANES_INLINE bool fragments_add(StampQueue *queue, int x, int y, Ints ids) {
    Stamp *stamp = &queue->stamps[queue->count++];
    stamp->live = mask_not(ints_negative(ids));
    stamp->ids =
        mask_all(stamp->live) ? ids : ints_select(stamp->live, ids, ints_of(ids[lowest_lane(mask_bits(stamp->live))]));
    stamp->x = x;
    stamp->y = y;
    return queue->count == QUEUE_STAMPS;
}

LANES_INLINE Samples tile_load_samples(const Tile *tile, int offset) {
    return (Samples){{floats_load(tile->color[0] + offset), floats_load(tile->color[1] + offset),
                      floats_load(tile->color[2] + offset)},
                     floats_load(tile->color[3] + offset)};
}

LANES_INLINE void tile_store_samples(Tile *tile, int offset, Samples premultiplied) {
    floats_store(tile->color[0] + offset, premultiplied.color.r);
    floats_store(tile->color[1] + offset, premultiplied.color.g);
    floats_store(tile->color[2] + offset, premultiplied.color.b);
    floats_store(tile->color[3] + offset, premultiplied.alpha);
}

/* Light beyond white is cut off before averaging, or edges against it would stay jagged. */
LANES_INLINE Samples samples_premultiply(Samples s) {
    return (Samples){colors_scale(colors_saturate(s.color), s.alpha), s.alpha};
}
