/* The mouse goes to a card if it is over one, and otherwise to the camera or to picking. */
#pragma once

#include "app/window/viewer.h"

void mouse_move(Viewer *viewer, const SDL_MouseMotionEvent *event);
void mouse_press(Viewer *viewer, const SDL_MouseButtonEvent *event);
void mouse_release(Viewer *viewer, const SDL_MouseButtonEvent *event);
void mouse_scroll(Viewer *viewer, double notches);
