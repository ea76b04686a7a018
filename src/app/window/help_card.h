/* The list of keys, with a button for each instrument. */
#pragma once

#include "app/window/viewer.h"

void help_card_draw(Viewer *viewer);
