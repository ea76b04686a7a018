/* Text on a canvas, in the system's fonts where there are any. */
#pragma once

#include "app/ui/canvas.h"
#include "io/span.h"

typedef enum { FONT_BODY, FONT_BOLD, FONT_SMALL, FONT_TITLE, FONT_MONO, FONT_COUNT } Font;

typedef struct Fonts Fonts;

/* NULL if memory runs out. Nothing is loaded until text is drawn or measured. */
Fonts *fonts_create(void);
void fonts_release(Fonts *fonts);

/* In points. */
double font_line_height(Font font);
double fonts_measure(Fonts *fonts, const Canvas *canvas, Font font, Span text);

/* `at` is the top left of the line. */
void fonts_draw(Fonts *fonts, Canvas *canvas, Font font, Point2 at, Pixel color, Span text);
