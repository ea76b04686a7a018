#include "pipeline/clip/sutherland_hodgman.h"

/* Always measured from the inside end, so two polygons that share the edge get the same point. */
ClipVertex clip_intersect(const ClipPlane *plane, const ClipVertex *inside, const ClipVertex *outside) {
    const double from = clip_distance(plane, inside), t = from / (from - clip_distance(plane, outside));
    return (ClipVertex){lerp(inside->x, outside->x, t),
                        lerp(inside->y, outside->y, t),
                        lerp(inside->z, outside->z, t),
                        lerp(inside->w, outside->w, t),
                        lerp(inside->section, outside->section, t),
                        lerp(inside->u, outside->u, t),
                        lerp(inside->v, outside->v, t)};
}

int sutherland_hodgman_clip(const ClipPlane *plane, const ClipVertex *corners, int count, ClipVertex *kept) {
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        const ClipVertex *start = &corners[i == 0 ? count - 1 : i - 1], *end = &corners[i];
        const bool starts_inside = clip_distance(plane, start) >= 0, ends_inside = clip_distance(plane, end) >= 0;
        if (starts_inside && !ends_inside) kept[kept_count++] = clip_intersect(plane, start, end);
        if (!starts_inside && ends_inside) kept[kept_count++] = clip_intersect(plane, end, start);
        if (ends_inside) kept[kept_count++] = *end;
    }
    return kept_count;
}
