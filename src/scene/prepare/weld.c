#include "scene/prepare/soup.h"

/* How far ahead the table is prefetched: a large one misses the cache on every look-up. */
enum { LOOK_AHEAD = 16 };

static uint32_t position_hash(Float3 p) {
    /* Adding zero turns -0 into 0. */
    const uint32_t x = (uint32_t)float_bits(p.x + 0.0F), y = (uint32_t)float_bits(p.y + 0.0F),
                   z = (uint32_t)float_bits(p.z + 0.0F);
    return hash_mix(x + hash_mix(y + hash_mix(z)));
}

/* Packs the distinct positions to the front, and notes where each one went. A slot holds a
   position's number + 1. */
static void merge_positions(Soup *soup, uint32_t *slots, size_t slot_mask, uint32_t *moved_to) {
    Float3 *positions = soup->positions;
    uint32_t distinct = 0;
    for (size_t i = 0; i < soup->position_count; i++) moved_to[i] = position_hash(positions[i]);
    for (size_t i = 0; i < soup->position_count; i++) {
        __builtin_prefetch(&slots[moved_to[size_min(i + LOOK_AHEAD, soup->position_count - 1)] & slot_mask]);
        const Float3 p = positions[i];
        size_t slot = moved_to[i] & slot_mask;
        for (; slots[slot]; slot = (slot + 1) & slot_mask) {
            const Float3 known = positions[slots[slot] - 1];
            if (known.x == p.x && known.y == p.y && known.z == p.z) break;
            if (!vec3_is_finite(vec3_widen(p))) break; /* Unused, and equal to nothing. */
        }
        if (!slots[slot]) {
            positions[distinct] = p;
            slots[slot] = ++distinct;
        }
        moved_to[i] = slots[slot] - 1;
    }
    soup->position_count = distinct;
}

bool soup_weld(Soup *soup) {
    size_t slot_count = 2;
    while (slot_count < soup->position_count + soup->position_count / 4 + 1) slot_count *= 2;
    uint32_t *slots = ALLOCATE(uint32_t, slot_count);
    uint32_t *moved_to = ALLOCATE(uint32_t, soup->position_count);
    const bool allocated = slots && moved_to;
    if (allocated) {
        merge_positions(soup, slots, slot_count - 1, moved_to);
        uint32_t *corners = soup->corners.positions.items;
        for (size_t i = 0; i < soup->corners.positions.count; i++) corners[i] = moved_to[corners[i]];
    }
    free(slots);
    free(moved_to);
    return allocated;
}
