/* Puts triangles that are near each other next to each other, so that they can share a cluster. */
#pragma once

#include "base/sort.h"
#include "scene/prepare/soup.h"

typedef struct {
    /* By object, material and primitive, and within those along a Morton curve. Neighbours whose
       keys differ in a high bit are far apart. */
    Keyed *triangles;
    Runs parts;
} SpatialOrder;

bool spatial_order_create(SpatialOrder *order, const Soup *soup, Pool *pool);
void spatial_order_release(SpatialOrder *order);
