/* A font of our own, drawn with a pen, for machines that have none installed. */
#pragma once

#include "app/ui/canvas.h"

/* `size` is the em in pixels, and `baseline` counts from the top of the stencil, whose width is
   the letter's advance. False if memory runs out. */
bool stroke_font_draw(uint32_t character, int size, int baseline, bool bold, Stencil *stencil);
