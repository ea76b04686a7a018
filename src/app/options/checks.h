/* What flags mean together, once each has been read. */
#pragma once

#include "app/options/options.h"

/* Fills in what one flag leaves to another, and fails where they contradict each other. */
bool options_settle(Options *options, Error *error);
bool options_check_camera(const Options *options, Error *error);
