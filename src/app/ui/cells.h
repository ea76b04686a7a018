/* A coarse set of places in an image: a bit for each of 64×64 cells. */
#pragma once

#include "base/image.h"
#include "base/rect.h"

enum { CELLS_PER_SIDE = 64 };

typedef struct {
    uint64_t rows[CELLS_PER_SIDE];
    int width, height; /* Of the image. */
} Cells;

/* None of them. */
static inline Cells cells_of(const Image *image) { return (Cells){.width = image->width, .height = image->height}; }

/* Those that `pixels` reaches into, and those that it fills. It lies within the image. */
void cells_add_touched(Cells *cells, Rect pixels);
void cells_add_covered(Cells *cells, Rect pixels);
/* Takes the next rectangle of pixels out of the set. False when there is none left. */
bool cells_take(Cells *cells, Rect *pixels);

Cells cells_without(Cells cells, const Cells *other);
