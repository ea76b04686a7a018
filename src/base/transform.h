/* Affine transforms. */
#pragma once

#include "base/vec3.h"

/* The columns of the linear part, and the translation. */
typedef struct {
    Vec3 axes[3], origin;
} Transform;

static inline Transform transform_identity(void) { return (Transform){.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}; }

static inline Vec3 transform_direction(const Transform *t, Vec3 v) {
    return vec3_blend(t->axes, (const double[]){v.x, v.y, v.z});
}
static inline Vec3 transform_point(const Transform *t, Vec3 p) {
    return vec3_add(t->origin, transform_direction(t, p));
}

/* `inner` first. */
static inline Transform transform_compose(const Transform *outer, const Transform *inner) {
    Transform both = {.origin = transform_point(outer, inner->origin)};
    for (int i = 0; i < 3; i++) both.axes[i] = transform_direction(outer, inner->axes[i]);
    return both;
}

/* Negative if it mirrors, which flips the winding of faces. */
static inline double transform_determinant(const Transform *t) {
    return vec3_dot(vec3_cross(t->axes[0], t->axes[1]), t->axes[2]);
}

static inline Transform transform_cofactors(const Transform *t) {
    return (Transform){.axes = {vec3_cross(t->axes[1], t->axes[2]), vec3_cross(t->axes[2], t->axes[0]),
                                vec3_cross(t->axes[0], t->axes[1])}};
}

/* By the inverse transpose, which is the cofactors over the determinant; only its sign matters. */
static inline Vec3 transform_normal(const Transform *t, Vec3 normal) {
    const Transform cofactors = transform_cofactors(t);
    return vec3_scale(transform_direction(&cofactors, normal), transform_determinant(t) < 0 ? -1 : 1);
}

/* The point that is taken to `p`. */
static inline Vec3 transform_undo(const Transform *t, Vec3 p) {
    const Transform rows = transform_cofactors(t);
    const Vec3 offset = vec3_scale(vec3_sub(p, t->origin), 1 / transform_determinant(t));
    return (Vec3){vec3_dot(rows.axes[0], offset), vec3_dot(rows.axes[1], offset), vec3_dot(rows.axes[2], offset)};
}
