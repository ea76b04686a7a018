/* PNG, JPEG, TGA, BMP, WebP and more, through libpng and SDL2_image. It needs no display. */
#pragma once

#include "base/error.h"
#include "base/image.h"
#include "io/span.h"

/* The format is found by content. */
bool image_decode(Image *image, Span bytes, Error *error);
bool image_load(Image *image, const char *path, Error *error);
