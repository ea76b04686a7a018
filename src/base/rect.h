/* Rectangles of pixels or samples. The right and bottom edges are outside. */
#pragma once

#include <stdbool.h>

#include "base/scalar.h"

typedef struct {
    int left, top, right, bottom;
} Rect;

static inline Rect rect_at(int x, int y, int width, int height) { return (Rect){x, y, x + width, y + height}; }
static inline int rect_width(Rect r) { return r.right - r.left; }
static inline int rect_height(Rect r) { return r.bottom - r.top; }
static inline bool rect_is_empty(Rect r) { return r.right <= r.left || r.bottom <= r.top; }
static inline Rect rect_shift(Rect r, int x, int y) { return (Rect){r.left + x, r.top + y, r.right + x, r.bottom + y}; }
static inline Rect rect_inset(Rect r, int by) { return (Rect){r.left + by, r.top + by, r.right - by, r.bottom - by}; }

static inline bool rect_contains(Rect r, int x, int y) {
    return x >= r.left && x < r.right && y >= r.top && y < r.bottom;
}

static inline Rect rect_intersect(Rect a, Rect b) {
    return (Rect){int_max(a.left, b.left), int_max(a.top, b.top), int_min(a.right, b.right),
                  int_min(a.bottom, b.bottom)};
}
