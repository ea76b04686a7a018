#include "pipeline/raster/bresenham.h"

#include <stdlib.h>

Bresenham bresenham_begin(int x0, int y0, int x1, int y1) {
    const bool steep = abs(y1 - y0) > abs(x1 - x0);
    const int major = steep ? y1 - y0 : x1 - x0, minor = steep ? x1 - x0 : y1 - y0;
    const bool reversed = major < 0;
    return (Bresenham){.x = reversed ? x1 : x0,
                       .y = reversed ? y1 : y0,
                       .decision = 2 * abs(minor) - abs(major),
                       .last = abs(major),
                       .rise = abs(minor),
                       .minor_sign = (minor < 0) != reversed ? -1 : 1,
                       .steep = steep,
                       .reversed = reversed};
}

static void move(Bresenham *line, int along, int across) {
    line->x += line->steep ? across * line->minor_sign : along;
    line->y += line->steep ? along : across * line->minor_sign;
    line->step += along;
    line->decision += 2 * (along * line->rise - across * line->last);
}

void bresenham_step(Bresenham *line) { move(line, 1, line->decision > 0); }

/* After n steps the line has risen n * rise / last, rounded with halves going down. */
void bresenham_skip(Bresenham *line, int count) {
    if (count > 0 && line->last > 0) move(line, count, (2 * count * line->rise + line->last - 1) / (2 * line->last));
}
