/* Builds the trees that the chosen stages need, in the background. */
#pragma once

#include "app/window/viewer.h"

/* Starts, restarts or finishes a build, as the settings call for. */
void building_update(Viewer *viewer);
/* Stops the build, and gives up the stages that were waiting for it. */
void building_abandon(Viewer *viewer);
