/* Everything that is not a face: the model's lines and points, wireframes and guides. These are the plain versions;
   pen_lanes.h has the tuned ones. They are drawn after the faces, and tested against the depths that those left. */
#pragma once

#include "pipeline/frame/tile.h"

Pens pens_choose(const Frame *frame);

/* Clips a line or a point of the model, or a face's edges. Returns how many lines are left. */
int lines_of_primitive(const Frame *frame, const InstanceView *view, uint32_t id, ScreenLine lines[3]);
/* False if nothing is left. */
bool line_of_guide(const Frame *frame, const Guide *guide, ScreenLine *line);

/* Clips and bins all that the tuned path does not draw. False if memory runs out. */
bool lines_gather(Frame *frame);

/* Readies the tile's ink, the first time. */
void tile_begin_ink(Tile *tile);
void line_draw(Tile *tile, const ScreenLine *line);
void lines_draw(Tile *tile);
