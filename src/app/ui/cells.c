#include "app/ui/cells.h"

/* A multiple of four pixels, since SDL copies aligned rows twice as fast as others. */
static int cell_side(int pixels) { return (pixels / CELLS_PER_SIDE / 4 + 1) * 4; }

static uint64_t bits_between(int first, int end) {
    return (UINT64_MAX >> (CELLS_PER_SIDE - end)) & (UINT64_MAX << first);
}

static void add(Cells *cells, Rect which) {
    for (int row = which.top; !rect_is_empty(which) && row < which.bottom; row++)
        cells->rows[row] |= bits_between(which.left, which.right);
}

void cells_add_touched(Cells *cells, Rect pixels) {
    const int width = cell_side(cells->width), height = cell_side(cells->height);
    if (!rect_is_empty(pixels))
        add(cells, (Rect){pixels.left / width, pixels.top / height, (pixels.right - 1) / width + 1,
                          (pixels.bottom - 1) / height + 1});
}

void cells_add_covered(Cells *cells, Rect pixels) {
    const int width = cell_side(cells->width), height = cell_side(cells->height);
    add(cells, (Rect){(pixels.left + width - 1) / width, (pixels.top + height - 1) / height, pixels.right / width,
                      pixels.bottom / height});
}

bool cells_take(Cells *cells, Rect *pixels) {
    int top = 0;
    while (top < CELLS_PER_SIDE && !cells->rows[top]) top++;
    if (top == CELLS_PER_SIDE) return false;
    const int left = __builtin_ctzll(cells->rows[top]);
    int right = left + 1, bottom = top;
    while (right < CELLS_PER_SIDE && cells->rows[top] >> right & 1) right++;
    const uint64_t run = bits_between(left, right);
    while (bottom < CELLS_PER_SIDE && (cells->rows[bottom] & run) == run) cells->rows[bottom++] &= ~run;
    const int width = cell_side(cells->width), height = cell_side(cells->height);
    *pixels = rect_intersect((Rect){left * width, top * height, right * width, bottom * height},
                             rect_at(0, 0, cells->width, cells->height));
    return true;
}

Cells cells_without(Cells cells, const Cells *other) {
    for (int row = 0; row < CELLS_PER_SIDE; row++) cells.rows[row] &= ~other->rows[row];
    return cells;
}
