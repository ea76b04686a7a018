#include "io/text/name_table.h"

#include "base/memory.h"
#include "base/scalar.h"

/* The slot that holds the name, or the empty one where it would go. */
static NameEntry *slot_for(const NameTable *table, uint32_t scope, Span name) {
    uint32_t hash = hash_mix(scope);
    for (const char *at = name.begin; at < name.end; at++) hash = (hash ^ (uint8_t)*at) * 16777619U;
    for (size_t i = hash_mix(hash);; i++) {
        NameEntry *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->name || (slot->scope == scope && slot->length == span_length(name) &&
                            memcmp(slot->name, name.begin, slot->length) == 0))
            return slot;
    }
}

uint32_t name_table_find(const NameTable *table, uint32_t scope, Span name) {
    const NameEntry *slot = table->count ? slot_for(table, scope, name) : NULL;
    return slot && slot->name ? slot->value : NAME_ABSENT;
}

static bool grow(NameTable *table) {
    NameTable grown = {.capacity = table->capacity ? 2 * table->capacity : 16, .count = table->count};
    grown.slots = ALLOCATE(NameEntry, grown.capacity);
    if (!grown.slots) return false;
    for (size_t i = 0; i < table->capacity; i++) {
        const NameEntry *entry = &table->slots[i];
        if (entry->name) *slot_for(&grown, entry->scope, (Span){entry->name, entry->name + entry->length}) = *entry;
    }
    free(table->slots);
    *table = grown;
    return true;
}

bool name_table_set(NameTable *table, uint32_t scope, Span name, uint32_t value) {
    if (2 * table->count >= table->capacity && !grow(table)) return false;
    NameEntry *slot = slot_for(table, scope, name);
    if (!slot->name) {
        *slot = (NameEntry){
            .name = memory_copy_text(name.begin, span_length(name)), .length = span_length(name), .scope = scope};
        table->count += slot->name != NULL;
    }
    slot->value = value;
    return slot->name != NULL;
}

void name_table_release(NameTable *table) {
    for (size_t i = 0; i < table->capacity; i++) free(table->slots[i].name);
    free(table->slots);
    *table = (NameTable){0};
}
