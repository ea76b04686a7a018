/* Moves whichever camera the user is looking through: the shot's, or the observer's. Places are in
 * pixels. */
#pragma once

#include "app/window/viewer.h"

void navigation_orbit(Viewer *viewer, Point2 from, Point2 to);
void navigation_pan(Viewer *viewer, double depth, Point2 from, Point2 to);
void navigation_zoom(Viewer *viewer, Point2 place, double notches);
/* By a step to the right and a step down, each -1, 0 or 1. */
void navigation_nudge(Viewer *viewer, int right, int down, bool pans);
void navigation_set_pivot(Viewer *viewer, Point2 place);

/* Of what is seen there, or of the target if that is background. */
double navigation_depth_at(Viewer *viewer, Point2 place);

void navigation_set_view(Viewer *viewer, ViewPreset preset);
void navigation_toggle_projection(Viewer *viewer);
void navigation_frame(Viewer *viewer);
void navigation_go_home(Viewer *viewer);
void navigation_next_up_axis(Viewer *viewer);
