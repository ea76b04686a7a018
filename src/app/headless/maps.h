/* Depth and id maps. */
#pragma once

#include "pipeline/probe.h"

/* Either path may be NULL. */
bool maps_save(Renderer *renderer, const Shot *shot, const char *depth_path, const char *ids_path, Error *error);
