/* Bresenham's midpoint line: integers only, in all eight octants. */
#pragma once

#include <stdbool.h>

typedef struct {
    int x, y;       /* The current pixel. */
    int decision;   /* Positive if the line passes beyond the next midpoint: step diagonally. */
    int step, last; /* The pixels are numbered 0 to `last`. */
    int rise;       /* Along the minor axis, in all. */
    int minor_sign;
    bool steep;    /* y is the major axis. */
    bool reversed; /* Pixel 0 is the second end. */
} Bresenham;

/* Always walks up the major axis, so a line has the same pixels from either end. */
Bresenham bresenham_begin(int x0, int y0, int x1, int y1);
void bresenham_step(Bresenham *line);

/* As `count` steps from the beginning, so that a tile need not walk the whole line. */
void bresenham_skip(Bresenham *line, int count);
