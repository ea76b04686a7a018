/* Comparing colours. */
#pragma once

#include "base/image.h"

/* In the channel that differs most. */
static inline int pixel_difference(Pixel a, Pixel b) {
    return int_max(int_max(abs(pixel_red(a) - pixel_red(b)), abs(pixel_green(a) - pixel_green(b))),
                   int_max(abs(pixel_blue(a) - pixel_blue(b)), abs(pixel_alpha(a) - pixel_alpha(b))));
}

static inline size_t pixels_differing(const Image *a, const Image *b, int tolerance) {
    size_t count = 0;
    for (size_t i = 0; i < image_area(a); i++) count += pixel_difference(a->pixels[i], b->pixels[i]) > tolerance;
    return count;
}
