/* Getting the view out of the window: as a picture, or as a command line. */
#pragma once

#include "app/window/viewer.h"

/* Under the first name of rasterscope-0001.png, rasterscope-0002.png... that is free. */
void sharing_save_screenshot(Viewer *viewer);
void sharing_copy_command(Viewer *viewer);
