/* Takes one triangle from the scene's coordinates to a polygon on the screen. */
#pragma once

#include "pipeline/clip/outcodes.h"

/* Seven planes make at most ten corners. The rest is room for what rounding may do to a sliver. */
enum { CLIPPED_MAX_CORNERS = 24 };

typedef struct {
    ClipVertex clip[CLIPPED_MAX_CORNERS];
    ScreenVertex screen[CLIPPED_MAX_CORNERS];
    int count;
    bool was_cut;
} ClippedPolygon;

/* False if nothing is left. */
bool triangle_clip(const Projection *projection, const Float3 corners[3], ClippedPolygon *polygon);

/* As triangle_clip, for the scene's triangle `id`. */
bool triangle_clip_id(const Projection *projection, const Scene *scene, uint32_t id, ClippedPolygon *polygon);
