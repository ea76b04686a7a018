/* The panel: the stages with their keys and values, counts and times, and a button for each tool. */
#pragma once

#include "app/window/viewer.h"

void panel_draw(Viewer *viewer);
