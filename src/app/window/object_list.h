/* The list of a model's objects, to select, hide and isolate them. */
#pragma once

#include "app/window/viewer.h"

void object_list_draw(Viewer *viewer);
