/* --frames in a window: the camera orbits as if it were dragged, and the times are printed at the end. */
#pragma once

#include "app/window/viewer.h"

/* Draws through `refresh`. False if memory runs out. */
bool timed_orbit_run(Viewer *viewer, void (*refresh)(Viewer *viewer));
