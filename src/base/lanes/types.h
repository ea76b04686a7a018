/* Vectors of the width that this file is being compiled for. C's operators work on them lane by
   lane, and integer lanes wrap. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* LANES_NAME gives each build of a kernel its own symbol. */
#if defined(LANES_AVX512)
#define LANE_COUNT 16
#define LANES_NAME(name) name##_avx512
#elif defined(LANES_AVX2)
#define LANE_COUNT 8
#define LANES_NAME(name) name##_avx2
#else
#define LANE_COUNT 4
#define LANES_NAME(name) name##_portable
#endif

/* A call would pass every vector through memory. */
#define LANES_INLINE static inline __attribute__((always_inline))

typedef float Floats __attribute__((vector_size(LANE_COUNT * 4)));
typedef int32_t Ints __attribute__((vector_size(LANE_COUNT * 4)));
typedef uint32_t Uints __attribute__((vector_size(LANE_COUNT * 4)));

/* Records of two or four 32-bit fields, one record a lane. */
typedef struct {
    Ints x, y;
} Pairs;

typedef struct {
    Ints x, y, z, w;
} Quads;

enum { ALL_LANES = (1 << LANE_COUNT) - 1, PAIR_BYTES = 8, QUAD_BYTES = 16, QUAD_TABLE_SIZE = 64 };

LANES_INLINE Ints ints_of(int32_t x) { return x - (Ints){0}; }
LANES_INLINE Floats floats_of(float x) { return x - (Floats){0}; }

LANES_INLINE Ints ints_load(const void *from) {
    Ints loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

LANES_INLINE Floats floats_load(const float *from) { return (Floats)ints_load(from); }
LANES_INLINE void ints_store(void *to, Ints a) { memcpy(to, &a, sizeof a); }
LANES_INLINE void floats_store(float *to, Floats a) { memcpy(to, &a, sizeof a); }

/* 0, 1, 2... */
LANES_INLINE Ints lane_numbers(void) {
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return ints_load(numbers);
}

/* Gathers read one record a lane with plain loads, which beats the gather instructions. This
   keeps the compiler from extracting the indices from a register, which is slower still. */
typedef struct {
    uint32_t lane[LANE_COUNT];
} LaneIndices;

LANES_INLINE void lane_indices_store(LaneIndices *indices, Ints values) {
    ints_store(indices->lane, values);
    __asm__("" : "+m"(*indices));
}

LANES_INLINE const void *record_at(const void *records, uint32_t index, size_t stride) {
    return (const char *)records + index * stride;
}
