/* Takes any bytes as far through the program as they will go, for tests of damaged files. */
#pragma once

#include "io/load.h"

/* Reads `bytes` as the file at `path`, then builds and draws the scene. A material library is given
   a triangle to dress. Returns whether a picture came of it. */
bool exercise_reader(Span bytes, const char *path, Error *error);
