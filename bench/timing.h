/* Median frame times over one orbit. */
#pragma once

#include "bench/scenes.h"
#include "pipeline/renderer.h"

enum { ORBIT_FRAMES = 24, MOST_FRAMES = 10 * ORBIT_FRAMES };

typedef struct {
    FrameStats frames[MOST_FRAMES];
    int count;
} Timing;

/* Adds one frame. */
void timing_draw(Timing *timing, Renderer *renderer, const Shot *shot, Image *picture);
/* Each time is the median of its own kind. */
FrameStats timing_medians(const Timing *timing);
/* A warm-up frame and an orbit, with the shot's own size and stages. */
FrameStats timing_orbit(Renderer *renderer, Shot shot);
