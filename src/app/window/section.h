/* The section plane, as the window offers it. */
#pragma once

#include "app/window/viewer.h"

/* A new plane cuts away the near half, across the axis that the camera looks along most. */
void section_toggle(Viewer *viewer);
/* By a drag from one pixel to another. */
void section_drag(Viewer *viewer, Point2 from, Point2 to);
void section_annotate(Viewer *viewer);
