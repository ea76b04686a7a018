/* A bit for each plane that a vertex is outside. Corners that share a bit reject their triangle, and
   corners with no bits accept it, before any intersection is worked out. */
#pragma once

#include "pipeline/vertex/projection.h"

typedef enum {
    PLANE_NEAR,
    PLANE_FAR,
    PLANE_LEFT,
    PLANE_RIGHT,
    PLANE_BOTTOM,
    PLANE_TOP,
    PLANE_SECTION,
    PLANE_COUNT
} PlaneName;

enum { ALL_PLANES = (1 << PLANE_COUNT) - 1 };

/* A plane in homogeneous space: the weights of a vertex's coordinates in its signed distance. */
typedef struct {
    double x, y, z, w, section;
} ClipPlane;

static inline double clip_distance(const ClipPlane *plane, const ClipVertex *v) {
    return plane->x * v->x + plane->y * v->y + plane->z * v->z + plane->w * v->w + plane->section * v->section;
}

/* The sides stand at guard_x and guard_y, which are 1 for the frustum itself. */
static inline ClipPlane clip_plane(PlaneName name, double guard_x, double guard_y) {
    switch (name) {
    case PLANE_NEAR: return (ClipPlane){.z = -1, .w = 1};
    case PLANE_FAR: return (ClipPlane){.z = 1};
    case PLANE_LEFT: return (ClipPlane){.x = 1, .w = guard_x};
    case PLANE_RIGHT: return (ClipPlane){.x = -1, .w = guard_x};
    case PLANE_BOTTOM: return (ClipPlane){.y = 1, .w = guard_y};
    case PLANE_TOP: return (ClipPlane){.y = -1, .w = guard_y};
    default: return (ClipPlane){.section = 1};
    }
}

static inline unsigned clip_outcode(const ClipVertex *v, double guard_x, double guard_y) {
    const double x_limit = guard_x * v->w, y_limit = guard_y * v->w;
    return (unsigned)((v->z > v->w) << PLANE_NEAR | (v->z < 0) << PLANE_FAR | (v->x < -x_limit) << PLANE_LEFT |
                      (v->x > x_limit) << PLANE_RIGHT | (v->y < -y_limit) << PLANE_BOTTOM |
                      (v->y > y_limit) << PLANE_TOP | (v->section < 0) << PLANE_SECTION);
}
