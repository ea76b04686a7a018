/* The kernels of the instruction set being compiled for. See Kernels for what each does. */
#pragma once

#include "base/lanes/math.h"
#include "pipeline/kernels.h"

void LANES_NAME(tile_clear)(Tile *tile);
void LANES_NAME(tile_draw_groups)(Tile *tile);
void LANES_NAME(tile_draw_triangles)(Tile *tile);
void LANES_NAME(tile_shade_to_pixels)(Tile *tile);
void LANES_NAME(tile_shade)(Tile *tile);
void LANES_NAME(tile_blend)(Tile *tile);
void LANES_NAME(tile_resolve)(Tile *tile);
void LANES_NAME(tile_fill_backdrop)(Tile *tile);

/* A vector holds a stamp: whole rows of a block. */
enum { STAMP_WIDTH = BLOCK_SIDE, STAMP_HEIGHT = LANE_COUNT / BLOCK_SIDE };

LANES_INLINE Ints stamp_x(void) { return lane_numbers() & 3; }
LANES_INLINE Ints stamp_y(void) { return lane_numbers() >> 2; }
