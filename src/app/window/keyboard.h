/* From key presses to actions, on any layout. */
#pragma once

#include "app/window/viewer.h"

void keyboard_press(Viewer *viewer, const SDL_KeyboardEvent *event);
