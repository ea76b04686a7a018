/* A material has one image for colour and alpha, so an opacity map, or a colour under it, is worked into that. */
#pragma once

#include "base/image.h"
#include "scene/material.h"

/* How an image lies on the one that is made of it. */
typedef struct {
    UvTransform from_result;
    Wrapping wrap;
} Overlay;

/* Chooses how the result lies on the surface, given how the colours and the mask do, and sets their overlays'
   transforms. It is right everywhere if one repeats a whole number of times within the other, and else for UVs from 0
   to 1. */
UvTransform masking_lay_out(UvTransform of_colors, UvTransform of_mask, bool must_lie_as_colors, Overlay *colors,
                            Overlay *mask);

/* Gives `image`, which is white if it is empty, the mask's alpha, or else its brightness. False if memory runs out. */
bool masking_apply(Image *image, Overlay of_image, const Image *mask, Overlay of_mask);

/* Leaves it opaque. */
void masking_lay_over(const Image *image, Pixel underlay);
