/* Opening models in the background, and opening them again when they change on disk. A load that
 * fails leaves the model and the camera as they were. */
#pragma once

#include "app/window/viewer.h"

void files_open(Viewer *viewer, const char *const *paths, size_t count, bool keeps_camera);
void files_reload(Viewer *viewer);
void files_open_neighbour(Viewer *viewer, int direction);
void files_cancel(Viewer *viewer);

/* Shows a model that has finished loading, and looks at the disk now and then. What it returns is
 * how a load that has just ended went. */
Status files_update(Viewer *viewer);
void files_release(Viewer *viewer);
