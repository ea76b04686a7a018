/* Gouraud shading: light the corners, and interpolate the colour. A highlight that falls between
   the corners is lost. */
#pragma once

#include "pipeline/fragment/shader.h"

LANES_INLINE Shaded gouraud_shader(const Fragment *f) {
    Shaded sum = {0};
    for (int corner = 0; corner < 3; corner++) {
        const Illumination light = illuminate(f, corner_normal(f, corner), corner_toward_eye(f, corner));
        const Floats weight = f->weights[corner];
        sum.color = colors_advance(sum.color, corner_albedo(f, corner), light.diffuse * weight);
        sum.light.diffuse += light.diffuse * weight;
        sum.light.specular += light.specular * weight;
        sum.light.n_dot_l += light.n_dot_l * weight;
        sum.light.n_dot_h += light.n_dot_h * weight;
    }
    sum.color = colors_advance(sum.color, f->surfaces->materials->specular, sum.light.specular);
    return sum;
}
