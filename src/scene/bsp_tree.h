/* A binary space partition of a scene's faces. It depends on the scene alone; the visibility stage
   walks it from the eye. */
#pragma once

#include "scene/scene.h"

enum { BSP_MAX_TRIANGLES = 2000000, BSP_MAX_CORNERS = 16 };

/* A convex part of a triangle, with the triangle's winding. */
typedef struct {
    uint32_t id, first_corner;
    uint8_t corner_count;

    bool faces_front; /* Of its node's plane. */
} BspPolygon;

typedef ARRAY(BspPolygon) BspPolygons;

typedef struct {
    Plane plane;
    uint32_t front, back;                  /* 0 for none. */
    uint32_t first_polygon, polygon_count; /* Those that lie in the plane. */
} BspNode;

typedef struct {
    ARRAY(BspNode) nodes; /* The root is first. */
    BspPolygons polygons;
    ARRAY(Float3) corners;
} BspTree;

bool bsp_tree_build(BspTree *tree, const Scene *scene, const Work *work);
void bsp_tree_release(BspTree *tree);
