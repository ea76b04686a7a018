/* Points and segments in a plane. */
#pragma once

#include "base/scalar.h"

typedef struct {
    double x, y;
} Point2;

typedef struct {
    Point2 start, end;
} Segment;

static inline Point2 segment_at(const Segment *line, double t) {
    return t == 1 ? line->end : (Point2){lerp(line->start.x, line->end.x, t), lerp(line->start.y, line->end.y, t)};
}

/* The t of the point on the whole line that is nearest to `point`. */
static inline double segment_fraction(const Segment *line, Point2 point) {
    const double dx = line->end.x - line->start.x, dy = line->end.y - line->start.y, squared = dx * dx + dy * dy;
    return squared > 0 ? ((point.x - line->start.x) * dx + (point.y - line->start.y) * dy) / squared : 0;
}

static inline double point2_distance(Point2 a, Point2 b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline double segment_distance(const Segment *line, Point2 point) {
    return point2_distance(segment_at(line, double_clamp(segment_fraction(line, point), 0, 1)), point);
}
