/* From options and a model to a shot that can be drawn, for the library and the program with no window. */
#pragma once

#include "render/model.h"
#include "render/surroundings.h"

/* `settings` start as the options' own. STATUS_BAD_USAGE if the options ask for what this model cannot give. */
Status setup_shot(Settings *settings, const Options *options, Model *model, Surroundings *surroundings,
                  const Work *work);
