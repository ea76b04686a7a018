/* The SDL window: a streaming texture for the picture, and another for what is drawn over it. */
#pragma once

#include "app/ui/canvas.h"
#include "base/error.h"
#include "pipeline/renderer.h"

#include <SDL.h>

typedef struct {
    SDL_Window *window;
    SDL_Surface *surface;
    SDL_Renderer *renderer;
    SDL_Texture *picture, *overlay;
    int width, height;      /* Of the textures, in pixels. */
    double pixels_per_unit; /* Of the mouse's coordinates; above 1 on some HiDPI screens. */
    /* Only what has changed is sent to the screen, which matters most on a remote one. */
    Rect occupied;
    Cells stale, overlaid;
} Display;

/* Fails where there is no screen to show a window on. Close it either way. */
bool display_open(Display *display, int width, int height, Error *error);
void display_close(Display *display);

/* Makes the textures anew, and sets `is_blank`, if the window's size has changed or they have been
   dropped. Call it before drawing. */
bool display_fit(Display *display, bool *is_blank, Error *error);
void display_drop_textures(Display *display);
/* The next present sends the whole window. */
void display_invalidate(Display *display);

/* Draws straight into the locked texture. */
bool display_draw(Display *display, Renderer *renderer, const Shot *shot, FrameStats *stats, Error *error);
void display_set_picture(Display *display, const Image *picture);
void display_present(Display *display, const Canvas *overlay);
