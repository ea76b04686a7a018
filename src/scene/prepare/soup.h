/* A mesh on its way to becoming a geometry: triangles in file order, near the origin and about unit
   size. A line is the triangle (a, b, b) and a point is (a, a, a), but in a cloud it is just its one corner. */
#pragma once

#include "base/progress.h"
#include "scene/mesh.h"
#include "scene/placement.h"

/* Bit i: the edge from corner i to the next is one of the file's, and not a diagonal. */
enum { ALL_EDGES = 7 };

typedef struct {
    vec3s *positions;
    size_t position_count;
    PositionRanges unwelded;
    const Deformation *deformation; /* Or NULL. */
    uint32_t *sources;              /* If it deforms and was welded, each position's number before that. */
    Corners corners;
    size_t count;
    bool is_cloud; /* Nothing but points. */
    Runs runs;
    /* Both empty if every element was a triangle already, or a point. */
    Indices elements; /* Each triangle's number among the file's faces, lines or points. */
    Bytes edges;

    Placement placement;
    Box file_bounds;
    size_t dropped_count; /* Elements with a coordinate that is not a finite number. */
} Soup;

/* Takes all but the deformation out of `mesh`. */
bool soup_create(Soup *soup, Mesh *mesh, const Work *work);
void soup_release(Soup *soup);

/* Merges equal positions within each unwelded range, so that triangles stored apart know their neighbours. */
bool soup_weld(Soup *soup);

/* Gives a normal to every face corner that has none, but for flat faces that deform: theirs are made
   for each pose. */
bool soup_make_normals(Soup *soup, Pool *pool);

static inline uint32_t soup_corners_each(const Soup *soup) { return soup->is_cloud ? 1 : 3; }

static inline Vec3 soup_position(const Soup *soup, size_t corner) {
    return vec3_widen(soup->positions[soup->corners.positions.items[corner]]);
}
