/* Which side of a plane a polygon is on, and which plane a BSP node should take. */
#pragma once

#include "scene/bsp_tree.h"

typedef enum { SIDE_ON = 0, SIDE_FRONT = 1, SIDE_BACK = 2, SIDE_BOTH = 3 } Side;

/* A point this near a plane is on it: a few roundings of a float, in a scene of unit size. */
#define BSP_THICKNESS 5e-7

static inline Side side_of_distance(double distance) {
    return distance > BSP_THICKNESS ? SIDE_FRONT : distance < -BSP_THICKNESS ? SIDE_BACK : SIDE_ON;
}

Side bsp_polygon_side(const BspTree *tree, const BspPolygon *polygon, Plane plane);
Plane bsp_face_plane(const Scene *scene, uint32_t id);

/* Either the plane of one of the polygons, or one that leaves clearly fewer on each side. */
Plane bsp_choose_plane(const BspTree *tree, const Scene *scene, const BspPolygons *polygons);
