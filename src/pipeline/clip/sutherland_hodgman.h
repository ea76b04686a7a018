/* Polygon clipping, one plane at a time. It works in homogeneous space, before the divide by w, so
   corners behind the eye need no special care. */
#pragma once

#include "pipeline/clip/outcodes.h"

/* Where the edge from `inside` to `outside` meets the plane. */
ClipVertex clip_intersect(const ClipPlane *plane, const ClipVertex *inside, const ClipVertex *outside);

/* Writes what is left of a polygon to `kept`, and returns how many corners that has. A convex
   polygon gains at most one; any other, at most half as many again. */
int sutherland_hodgman_clip(const ClipPlane *plane, const ClipVertex *corners, int count, ClipVertex *kept);
