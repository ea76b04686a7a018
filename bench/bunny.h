/* The Stanford bunny of Debian's glmark2-data, and finer ones made from it. */
#pragma once

#include "tests/support/sample.h"

/* Centred, with a longest side of 2. Each subdivision has four times the triangles. */
Sample bunny_sample(int subdivisions);
