/* Translucent and cut-out fragments cannot go in the visibility buffer, since what is behind them
   matters too. Each sample keeps a list of them, from back to front. */
#pragma once

#include "pipeline/visibility/zbuffer.h"

/* Under the methods that draw in order, that order is back to front, mistakes included. */
static inline bool layers_are_sorted(const Frame *frame) {
    return frame->stages.visibility == VISIBILITY_ZBUFFER || frame->stages.visibility == VISIBILITY_WARNOCK;
}

void layers_add(Tile *tile, int sample, const Coverage *coverage);

/* Takes the farthest layer that is not behind the sample's opaque surface; NO_TRIANGLE at the end. */
uint32_t layers_take(Tile *tile, int sample);
