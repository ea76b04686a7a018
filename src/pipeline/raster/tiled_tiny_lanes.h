/* Tiny triangles, one to a lane: all lanes walk their bounding boxes together, and the samples that
   they hit are queued for the z-buffer. */
#pragma once

#include "pipeline/raster/tiled_lanes.h"
#include "pipeline/vertex/vertex_lanes.h"

enum { HITS_CAPACITY = CLUSTER_MAX_TRIANGLES * TINY_SIDE * TINY_SIDE + LANE_COUNT };

typedef struct {
    int32_t samples[HITS_CAPACITY], depths[HITS_CAPACITY], ids[HITS_CAPACITY];
} Hits;

/* Adds to the `count` hits that there are, and returns how many there are then. */
LANES_INLINE int tiny_rasterize(const Tile *tile, const Triangles *unoriented, Mask live, Hits *hits, int count) {
    const bool quantized = tile->frame->projection.quantized;
    const Floats area = to_floats(small_areas(unoriented));
    const Triangles t = triangles_orient(unoriented, area);
    const Bounds box = bounds_within(triangles_bounds(&t), tile);
    const DepthPlanes depth = depth_planes(&t, area);
    Edges a = small_edges(&t, 0, box.left, box.top), b = small_edges(&t, 1, box.left, box.top),
          c = small_edges(&t, 2, box.left, box.top);

    for (Ints y = box.top; mask_any(live); y += 1) {
        const Ints row_start = (y >> 2) * (TILE_BLOCKS * BLOCK_SAMPLES) + (y & 3) * BLOCK_SIDE;
        Ints at_a = a.value, at_b = b.value, at_c = c.value, x = box.left;
        for (Mask in_box = live; mask_any(in_box); x += 1) {
            const uint32_t covered = mask_bits(in_box & mask_not(ints_negative(at_a | at_b | at_c)));
            ints_store_packed(hits->samples + count, covered, row_start + (x >> 2) * BLOCK_SAMPLES + (x & 3));
            ints_store_packed(hits->depths + count, covered,
                              depth_keys(quantized, depth_planes_at(&depth, to_floats(x), to_floats(y))));
            ints_store_packed(hits->ids + count, covered, t.ids);
            count += count_lanes(covered);
            at_a += a.per_x;
            at_b += b.per_x;
            at_c += c.per_x;
            in_box &= ints_less(x, box.right);
        }
        a.value += a.per_y;
        b.value += b.per_y;
        c.value += c.per_y;
        live &= ints_less(y, box.bottom);
    }
    return count;
}

/* zbuffer_wins as one comparison with no branch, since its outcome cannot be predicted. */
LANES_INLINE void hits_write(Tile *tile, const Hits *hits, int count) {
    for (int i = 0; i < count; i++) {
        const int32_t sample = hits->samples[i];
        const int64_t offered = hits->depths[i] * (INT64_C(1) << 32) + ~(uint32_t)hits->ids[i];
        const int64_t held = tile->depth[sample] * (INT64_C(1) << 32) + ~tile->ids[sample];
        const int64_t winner = offered > held ? offered : held;
        tile->depth[sample] = (int32_t)(winner >> 32);
        tile->ids[sample] = ~(uint32_t)winner;
    }
    if (count > 0) tile->is_blank = false;
}
