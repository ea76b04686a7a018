/* Seeded numbers, the same on every machine. */
#pragma once

#include "base/vec3.h"

typedef struct {
    uint32_t state;
} Random;

static inline uint32_t random_bits(Random *random) { return hash_mix(random->state += 0x9e3779b9U); }
static inline double random_between(Random *random, double low, double high) {
    return lerp(low, high, random_bits(random) * 0x1p-32);
}
/* Both ends are included. */
static inline int random_whole(Random *random, int low, int high) {
    return low + (int)(random_bits(random) % (uint32_t)(high - low + 1));
}

static inline Vec3 random_point(Random *random, double reach) {
    const double x = random_between(random, -reach, reach), y = random_between(random, -reach, reach);
    return (Vec3){x, y, random_between(random, -reach, reach)};
}
