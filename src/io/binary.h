/* Numbers in binary files, whatever this machine's byte order. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline bool needs_swapping(bool big_endian) { return big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__); }

static inline uint16_t read_u16(const char *at, bool big_endian) {
    uint16_t value;
    memcpy(&value, at, sizeof value);
    return needs_swapping(big_endian) ? __builtin_bswap16(value) : value;
}

static inline uint32_t read_u32(const char *at, bool big_endian) {
    uint32_t value;
    memcpy(&value, at, sizeof value);
    return needs_swapping(big_endian) ? __builtin_bswap32(value) : value;
}

static inline float read_f32(const char *at, bool big_endian) {
    const union {
        uint32_t bits;
        float value;
    } number = {read_u32(at, big_endian)};
    return number.value;
}

static inline double read_f64(const char *at, bool big_endian) {
    const uint64_t first = read_u32(at, big_endian), second = read_u32(at + 4, big_endian);
    const union {
        uint64_t bits;
        double value;
    } number = {big_endian ? first << 32 | second : second << 32 | first};
    return number.value;
}
