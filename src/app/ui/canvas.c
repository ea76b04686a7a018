#include "app/ui/canvas.h"

#include "pipeline/clip/line_clipping.h"

Canvas canvas_on(const Image *image, double scale) {
    return (Canvas){.image = *image,
                    .scale = scale,
                    .clip = rect_at(0, 0, image->width, image->height),
                    .touched = cells_of(image),
                    .opaque = cells_of(image),
                    .fresh = cells_of(image)};
}

static int to_pixel(const Canvas *canvas, double points) {
    return (int)lround(double_clamp(points * canvas->scale, -1e8, 1e8));
}

Rect canvas_pixels(const Canvas *canvas, Area area) {
    return (Rect){to_pixel(canvas, area.x), to_pixel(canvas, area.y), to_pixel(canvas, area.x + area.width),
                  to_pixel(canvas, area.y + area.height)};
}

Rect canvas_clip(Canvas *canvas, Area area) {
    const Rect before = canvas->clip;
    canvas->clip = rect_intersect(before, canvas_pixels(canvas, area));
    return before;
}

/* Returns the part of `wanted` that may be drawn on. */
static Rect touch(Canvas *canvas, Rect wanted) {
    const Rect part = rect_intersect(wanted, canvas->clip);
    if (rect_is_empty(part)) return (Rect){0};
    cells_add_touched(&canvas->touched, part);
    cells_add_touched(&canvas->fresh, part);
    return part;
}

void canvas_erase(Canvas *canvas, const Cells *kept) {
    Cells erased = cells_without(canvas->touched, kept);
    canvas->touched = cells_without(canvas->touched, &erased);
    canvas->opaque = cells_without(canvas->opaque, &erased);
    for (Rect part; cells_take(&erased, &part);)
        for (int y = part.top; y < part.bottom; y++)
            memset(image_row(&canvas->image, y) + part.left, 0, (size_t)rect_width(part) * sizeof(Pixel));
}

static inline void blend(Pixel *below, Pixel color, uint32_t coverage) {
    const uint32_t alpha = (pixel_alpha(color) * coverage + 127) / 255;
    if (alpha == 255) *below = color;
    if (alpha == 0 || alpha == 255) return;
    const uint32_t total = alpha + pixel_alpha(*below) * (255 - alpha) / 255;
    *below = with_alpha(pixel_mix(*below, color, total == 255 ? alpha : alpha * 255 / total), total);
}

static void fill_span(Pixel *row, int left, int right, Pixel color) {
    /* Whole runs at a time, since a panel is filled anew in every frame. */
    const Pixel run[8] = {color, color, color, color, color, color, color, color};
    int x = left;
    for (; pixel_alpha(color) == 255 && x + (int)COUNT_OF(run) <= right; x += (int)COUNT_OF(run))
        memcpy(row + x, run, sizeof run);
    if (x > left) memcpy(row + right - COUNT_OF(run), run, sizeof run);
    else
        for (; x < right; x++) blend(&row[x], color, 255);
}

void canvas_fill(Canvas *canvas, Area area, double corner_radius, Pixel color) {
    const Rect whole = canvas_pixels(canvas, area), part = touch(canvas, whole);
    const int radius = int_min(to_pixel(canvas, corner_radius), int_min(rect_width(whole), rect_height(whole)) / 2);
    const Rect inner = rect_inset(whole, radius);
    if (pixel_alpha(color) == 255)
        cells_add_covered(&canvas->opaque,
                          rect_intersect(part, (Rect){whole.left, inner.top, whole.right, inner.bottom}));
    for (int y = part.top; y < part.bottom; y++) {
        Pixel *row = image_row(&canvas->image, y);
        const double dy = double_max(inner.top - y - 0.5, y + 0.5 - inner.bottom);
        const Rect straight = dy > 0 ? rect_intersect(part, inner) : part;
        fill_span(row, straight.left, straight.right, color);
        for (int x = part.left; dy > 0 && x < part.right; x++) {
            if (x == straight.left && straight.right > x) x = straight.right - 1;
            const double dx = double_max(inner.left - x - 0.5, x + 0.5 - inner.right);
            if (dx > 0) blend(&row[x], color, channel_byte(radius + 0.5 - sqrt(dx * dx + dy * dy)));
        }
    }
}

void canvas_line(Canvas *canvas, Point2 from, Point2 to, double width, Pixel color) {
    const double scale = canvas->scale, reach = width * scale / 2 + 0.5;
    const Rect clip = canvas->clip;
    Segment line = {{from.x * scale, from.y * scale}, {to.x * scale, to.y * scale}};
    if (!isfinite(from.x + from.y + to.x + to.y) || rect_is_empty(clip) ||
        !liang_barsky_clip(&(Window){clip.left - reach, clip.right + reach, clip.top - reach, clip.bottom + reach},
                           &line))
        return;
    const int top = (int)(double_min(line.start.y, line.end.y) - reach),
              bottom = (int)(double_max(line.start.y, line.end.y) + reach);
    for (int y = top; y <= bottom; y++) {
        Segment near_row = line;
        if (!liang_barsky_clip(&(Window){-HUGE_VAL, HUGE_VAL, y + 0.5 - reach, y + 0.5 + reach}, &near_row)) continue;
        const Rect span = touch(canvas, (Rect){(int)(double_min(near_row.start.x, near_row.end.x) - reach), y,
                                               (int)(double_max(near_row.start.x, near_row.end.x) + reach) + 1, y + 1});
        for (int x = span.left; x < span.right; x++)
            blend(&image_row(&canvas->image, y)[x], color,
                  channel_byte(reach - segment_distance(&line, (Point2){x + 0.5, y + 0.5})));
    }
}

void canvas_outline(Canvas *canvas, Area area, double width, Pixel color) {
    const double side = double_max(width, 1 / canvas->scale);
    canvas_fill(canvas, (Area){area.x, area.y, area.width, side}, 0, color);
    canvas_fill(canvas, (Area){area.x, area.y + area.height - side, area.width, side}, 0, color);
    canvas_fill(canvas, (Area){area.x, area.y + side, side, area.height - 2 * side}, 0, color);
    canvas_fill(canvas, (Area){area.x + area.width - side, area.y + side, side, area.height - 2 * side}, 0, color);
}

static Pixel average(const Image *picture, Rect box) {
    uint32_t red = 0, green = 0, blue = 0, count = 0;
    for (int y = box.top; y < int_max(box.bottom, box.top + 1); y++)
        for (int x = box.left; x < int_max(box.right, box.left + 1); x++, count++) {
            const Pixel pixel = image_row(picture, y)[x];
            red += pixel_red(pixel);
            green += pixel_green(pixel);
            blue += pixel_blue(pixel);
        }
    return count ? pixel_pack(red / count, green / count, blue / count, 255) : 0;
}

void canvas_picture(Canvas *canvas, Area area, const Image *picture) {
    const Rect whole = canvas_pixels(canvas, area), part = touch(canvas, whole);
    const int width = rect_width(whole), height = rect_height(whole);
    for (int y = part.top - whole.top; picture->pixels && y < part.bottom - whole.top; y++)
        for (int x = part.left - whole.left; x < part.right - whole.left; x++)
            image_row(&canvas->image, whole.top + y)[whole.left + x] =
                average(picture, (Rect){x * picture->width / width, y * picture->height / height,
                                        (x + 1) * picture->width / width, (y + 1) * picture->height / height});
}

void canvas_stencil(Canvas *canvas, int x, int y, const Stencil *stencil, Pixel color) {
    const Rect part = touch(canvas, rect_at(x, y, stencil->width, stencil->height));
    for (int row = part.top; row < part.bottom; row++) {
        const uint8_t *coverage = stencil->coverage + (row - y) * stencil->width + (part.left - x);
        Pixel *pixels = image_row(&canvas->image, row) + part.left;
        /* Nearly all text is on a card, where blending needs no branch for each pixel. */
        if (pixel_alpha(color) == 255 && pixels_are_opaque(pixels, (size_t)rect_width(part)))
            for (int i = 0; i < rect_width(part); i++) pixels[i] = pixel_mix(pixels[i], color, coverage[i]);
        else
            for (int i = 0; i < rect_width(part); i++) blend(&pixels[i], color, coverage[i]);
    }
}
