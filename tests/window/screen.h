/* Xlib's names clash with ours, so it is kept to one file. */
#pragma once

#include "base/image.h"

/* From the top left corner. */
Image screen_grab(const char *display_name, int width, int height);
