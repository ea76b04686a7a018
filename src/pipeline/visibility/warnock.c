/* Warnock's algorithm quarters the window until each region is easy: it is empty, it holds one
   triangle, a triangle surrounds it and is in front of all the others, or it is one sample. There
   is no depth buffer. Each easy region is handed on as its one triangle, with the region as bounds. */
#include "pipeline/visibility/visibility.h"

typedef enum { DISJOINT, OVERLAPPING, SURROUNDING } Relation;

typedef struct {
    EdgeFunction edges[3];
    DepthPlane depth;
    Rect bounds;
    uint32_t id;
} Shape;

typedef struct {
    Frame *frame;
    const Shape *shapes;
    const ScreenTriangle *triangles;
    Indices *lists; /* A stack: each open region's triangles follow its parent's. */
} Division;

/* An edge function is linear, so its extremes over a rectangle are at two of the corners. */
static Relation relate(const Shape *shape, Rect region) {
    const Rect part = rect_intersect(shape->bounds, region);
    if (rect_is_empty(part)) return DISJOINT;
    bool surrounds = rect_width(part) == rect_width(region) && rect_height(part) == rect_height(region), touches = true;
    for (const EdgeFunction *edge = shape->edges; edge < shape->edges + 3; edge++) {
        const int64_t corner = edge_value(edge, part.left, part.top) - edge->least_inside;
        const int64_t across = edge->per_x * (rect_width(part) - 1), down = edge->per_y * (rect_height(part) - 1);
        touches &= corner + (across > 0 ? across : 0) + (down > 0 ? down : 0) >= 0;
        surrounds &= corner + (across < 0 ? across : 0) + (down < 0 ? down : 0) >= 0;
    }
    return !touches ? DISJOINT : surrounds ? SURROUNDING : OVERLAPPING;
}

static bool is_nearer_at(const Shape *a, const Shape *b, int x, int y) {
    const float first = depth_plane_at(&a->depth, x, y), second = depth_plane_extended(&b->depth, x, y);
    return first > second || (first == second && a->id < b->id);
}

/* Depth is linear too, so nearer at the corners of what they share is nearer throughout. */
static bool hides(const Shape *front, const Shape *other, Rect region) {
    const Rect part = rect_intersect(other->bounds, region);
    return is_nearer_at(front, other, part.left, part.top) && is_nearer_at(front, other, part.right - 1, part.top) &&
           is_nearer_at(front, other, part.left, part.bottom - 1) &&
           is_nearer_at(front, other, part.right - 1, part.bottom - 1);
}

static bool settle(Division *job, uint32_t triangle, Rect region) {
    ScreenTriangle piece = job->triangles[triangle];
    piece.bounds = rect_intersect(piece.bounds, region);
    return ARRAY_PUSH(job->frame->triangles, piece);
}

/* Pushes those of the parent's triangles that can be seen in `region`, and returns the nearest one
   that surrounds it, if any does. */
static const Shape *push_relevant(Division *job, Rect region, size_t parent_begin) {
    Indices *lists = job->lists;
    const size_t begin = lists->count;
    const Shape *surrounder = NULL;
    for (size_t i = parent_begin; i < begin; i++) {
        const Shape *shape = &job->shapes[lists->items[i]];
        const Relation relation = relate(shape, region);
        if (relation != DISJOINT) lists->items[lists->count++] = lists->items[i];
        if (relation == SURROUNDING && (!surrounder || is_nearer_at(shape, surrounder, region.left, region.top)))
            surrounder = shape;
    }
    if (!surrounder) return NULL;
    size_t kept = begin;
    for (size_t i = begin; i < lists->count; i++) {
        const Shape *shape = &job->shapes[lists->items[i]];
        if (shape == surrounder || !hides(surrounder, shape, region)) lists->items[kept++] = lists->items[i];
    }
    lists->count = kept;
    return surrounder;
}

static bool divide(Division *job, Rect region, size_t parent_begin) {
    if (rect_is_empty(region)) return true;
    Indices *lists = job->lists;
    const size_t begin = lists->count;
    if (!ARRAY_RESERVE(*lists, 2 * begin - parent_begin)) return false;
    const Shape *surrounder = push_relevant(job, region, parent_begin);

    bool done = true;
    if (surrounder && rect_width(region) * rect_height(region) == 1) {
        done = settle(job, (uint32_t)(surrounder - job->shapes), region);
    } else if (lists->count == begin + 1) {
        done = settle(job, lists->items[begin], region);
    } else if (lists->count > begin) {
        TRACE(job->frame->tracer, .kind = TRACE_REGION, .region = {region, job->frame->triangles.count});
        const int x = (region.left + region.right) / 2, y = (region.top + region.bottom) / 2;
        done = divide(job, (Rect){region.left, region.top, x, y}, begin) &&
               divide(job, (Rect){x, region.top, region.right, y}, begin) &&
               divide(job, (Rect){region.left, y, x, region.bottom}, begin) &&
               divide(job, (Rect){x, y, region.right, region.bottom}, begin);
    }
    lists->count = begin;
    return done;
}

static bool is_opaque(const Frame *frame, uint32_t id) {
    return scene_material(frame->scene, id)->alpha_mode == ALPHA_OPAQUE;
}

bool warnock_divide(Frame *frame) {
    const size_t count = frame->triangles.count;
    Shape *shapes = ALLOCATE(Shape, count);
    ScreenTriangle *triangles = ALLOCATE(ScreenTriangle, count);
    Division job = {frame, shapes, triangles, &frame->stack};
    frame->stack.count = 0;
    bool done = shapes && triangles && ARRAY_RESERVE(frame->stack, count);
    for (size_t i = 0; done && i < count; i++) {
        triangles[i] = frame->triangles.items[i];
        shapes[i] =
            (Shape){.depth = depth_plane(triangles[i].corners), .bounds = triangles[i].bounds, .id = triangles[i].id};
        screen_triangle_edges(&triangles[i], shapes[i].edges);
        if (is_opaque(frame, triangles[i].id)) frame->stack.items[frame->stack.count++] = (uint32_t)i;
    }
    frame->triangles.count = 0;
    done = done && divide(&job, projection_screen(&frame->projection), 0);

    /* A translucent triangle hides nothing, so it settles no region. It is blended afterwards. */
    for (size_t i = 0; done && i < count; i++)
        if (!is_opaque(frame, triangles[i].id)) done = ARRAY_PUSH(frame->triangles, triangles[i]);
    free(shapes);
    free(triangles);
    return done;
}
