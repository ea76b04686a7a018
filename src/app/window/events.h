/* SDL's events, handed to whatever they concern. */
#pragma once

#include "app/window/viewer.h"

/* Waits up to `ms` for one, and then takes all that are waiting, so that none queues up behind
 * slow frames. */
void events_take(Viewer *viewer, int ms);
