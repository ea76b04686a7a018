/* How often each sample was written: blue once, then teal, green, yellow, orange, red, and white
   for seven times or more. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded overdraw_view(const Fragment *f) {
    static const float ramp[][4] = {{0, 0, 0},
                                    {0.02F, 0.07F, 0.45F},
                                    {0.01F, 0.38F, 0.45F},
                                    {0.08F, 0.55F, 0.06F},
                                    {0.9F, 0.75F, 0.03F},
                                    {0.95F, 0.27F, 0.01F},
                                    {0.75F, 0.02F, 0.02F},
                                    {1, 1, 1}};
    LaneIndices steps;
    lane_indices_store(&steps, ints_min(ints_load(f->tile->writes + f->offset), ints_of(COUNT_OF(ramp) - 1)));
    return (Shaded){.color = quads_rgb(quads_gather(ramp, &steps, sizeof *ramp))};
}
