/* The camera that a model opens with: what the flags give, and the rest fitted to the model. */
#pragma once

#include "app/options/options.h"

/* Sets the camera and the up axis of `settings`, whose scene and size count. The model is fitted to `aspect`,
   which may be narrower than the picture. Fails, naming the flag, if no camera can be made. */
bool first_view(Settings *settings, const Options *options, double aspect, Error *error);
