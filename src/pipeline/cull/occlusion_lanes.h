/* Is everything drawn so far in a rectangle nearer than this depth? The depth buffer itself is
   asked, and a visible thing usually finds its answer in the first block. Depths only get nearer,
   so what is learnt about a whole cell stays true, and saves reading it again. */
#pragma once

#include "pipeline/frame/stamp_lanes.h"

enum { CELL_BLOCKS = CELL_SIDE / BLOCK_SIDE };

/* Reading the whole tile costs about as much as 100 rows of a thin triangle, so it is done at most this often. */
enum { ROWS_BETWEEN_FLOORS = 400 };

/* Makes every floor as near as it can be, if that is due. */
static inline void tile_refresh_floors(Tile *tile) {
    if (tile->rows_since_floors < ROWS_BETWEEN_FLOORS) return;
    tile->rows_since_floors = 0;
    for (int cell = 0; cell < TILE_CELLS * TILE_CELLS; cell++) {
        const int32_t *depth = tile->depth + tile_offset(cell % TILE_CELLS * CELL_SIDE, cell / TILE_CELLS * CELL_SIDE);
        Ints farthest = ints_load(depth);
        if (farthest[0] == FARTHEST_KEY) continue;
#pragma GCC unroll 4
        for (int row = 0; row < CELL_BLOCKS; row++)
#pragma GCC unroll 8
            for (int i = 0; i < CELL_BLOCKS * BLOCK_SAMPLES; i += LANE_COUNT)
                farthest = ints_min(farthest, ints_load(depth + row * TILE_BLOCKS * BLOCK_SAMPLES + i));
        tile->floors[cell] = ~ints_highest_lane(~farthest);
    }
}

/* Whole blocks are tested, which can only err towards "visible". */
LANES_INLINE bool blocks_hide(const Tile *tile, Rect blocks, int32_t nearest) {
    for (int y = blocks.top; y < blocks.bottom; y++) {
        const int32_t *depth = tile->depth + (y * TILE_BLOCKS + blocks.left) * BLOCK_SAMPLES;
        Mask hidden = mask_from_bits(ALL_LANES);
        for (int i = 0; i < rect_width(blocks) * BLOCK_SAMPLES; i += LANE_COUNT)
            hidden &= ints_less(ints_of(nearest), ints_load(depth + i));
        if (!mask_all(hidden)) return false;
    }
    return true;
}

/* `samples` counts from the tile's corner. */
static inline bool tile_hides(Tile *tile, Rect samples, int32_t nearest) {
    if (nearest >= tile->depth[tile_offset((samples.left + samples.right) >> 1, (samples.top + samples.bottom) >> 1)])
        return false;
    const Rect blocks = {samples.left >> 2, samples.top >> 2, (samples.right + 3) >> 2, (samples.bottom + 3) >> 2};
    for (int y = blocks.top / CELL_BLOCKS; y * CELL_BLOCKS < blocks.bottom; y++)
        for (int x = blocks.left / CELL_BLOCKS; x * CELL_BLOCKS < blocks.right; x++) {
            if (nearest < tile->floors[y * TILE_CELLS + x]) continue;
            const Rect part =
                rect_intersect(blocks, rect_at(x * CELL_BLOCKS, y * CELL_BLOCKS, CELL_BLOCKS, CELL_BLOCKS));
            if (!blocks_hide(tile, part, nearest)) return false;
            if (rect_width(part) * rect_height(part) == CELL_BLOCKS * CELL_BLOCKS)
                tile->floors[y * TILE_CELLS + x] = nearest + 1;
        }
    return true;
}
