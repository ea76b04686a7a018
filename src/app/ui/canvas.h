/* Smooth two-dimensional drawing on an Image, for panels and diagrams. Coordinates are in points,
   which `scale` turns into pixels. */
#pragma once

#include "app/ui/cells.h"
#include "base/image.h"
#include "base/point2.h"
#include "base/rect.h"

typedef struct {
    double x, y, width, height;
} Area;

typedef struct {
    Image image; /* Borrowed. */
    double scale;
    Rect clip;
    Cells touched, opaque; /* What has been drawn on, and what of that is wholly covered. */
    Cells fresh;           /* What has been drawn on since whoever shows the canvas last emptied this. */
} Canvas;

/* A rectangle of coverage, 0 to 255, such as a letter. */
typedef struct {
    uint8_t *coverage;
    int width, height;
} Stencil;

Canvas canvas_on(const Image *image, double scale);
Rect canvas_pixels(const Canvas *canvas, Area area);

/* Narrows the clip rectangle, and returns the one to put back afterwards. */
Rect canvas_clip(Canvas *canvas, Area area);

void canvas_fill(Canvas *canvas, Area area, double corner_radius, Pixel color);
void canvas_line(Canvas *canvas, Point2 from, Point2 to, double width, Pixel color);
void canvas_outline(Canvas *canvas, Area area, double width, Pixel color);
void canvas_picture(Canvas *canvas, Area area, const Image *picture);

/* x and y are in pixels. */
void canvas_stencil(Canvas *canvas, int x, int y, const Stencil *stencil, Pixel color);

/* Makes all that has been drawn transparent again, but for `kept`. */
void canvas_erase(Canvas *canvas, const Cells *kept);

static inline void canvas_dot(Canvas *canvas, Point2 center, double radius, Pixel color) {
    canvas_line(canvas, center, center, 2 * radius, color);
}

static inline bool area_contains(Area area, Point2 p) {
    return p.x >= area.x && p.x < area.x + area.width && p.y >= area.y && p.y < area.y + area.height;
}
static inline Area area_inset(Area area, double by) {
    return (Area){area.x + by, area.y + by, area.width - 2 * by, area.height - 2 * by};
}
static inline Area area_around(Point2 center, double reach) {
    return (Area){center.x - reach, center.y - reach, 2 * reach, 2 * reach};
}
static inline Pixel with_alpha(Pixel color, uint32_t alpha) { return (color & ~PIXEL_OPAQUE) | alpha << 24; }
