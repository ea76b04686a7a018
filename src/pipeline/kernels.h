/* The stages that are written on vector lanes, and so exist once for each instruction set. */
#pragma once

#include "pipeline/tile.h"

typedef struct {
    void (*clear)(Tile *tile);
    /* The tuned path: cull, vertex, clip, raster and z-test for the groups in the tile's bin. */
    void (*draw_groups)(Tile *tile);
    /* The same rasterizer, for the triangles in the tile's bin. */
    void (*draw_triangles)(Tile *tile);
    /* From ids straight to pixels, when there is nothing to blend or to average. */
    void (*shade_to_pixels)(Tile *tile);
    void (*shade)(Tile *tile);
    void (*blend)(Tile *tile);
    void (*resolve)(Tile *tile);
    void (*fill_backdrop)(Tile *tile);
} Kernels;

extern const Kernels kernels_portable, kernels_avx2, kernels_avx512;
