#include "io/gltf/members.h"

/* A count times a stride stays well within 64 bits. */
static const double LARGEST_COUNT = 0x1p40;

static json_t *typed(Gltf *gltf, const json_t *owner, const char *key, json_type type, const char *type_name) {
    json_t *value = json_object_get(owner, key);
    if (!value || json_is_null(value)) return NULL;
    if (json_typeof(value) == type) return value;
    gltf_fail(gltf, owner, key, "it is not %s", type_name);
    return NULL;
}

json_t *member_object(Gltf *gltf, const json_t *owner, const char *key) {
    return typed(gltf, owner, key, JSON_OBJECT, "an object");
}
json_t *member_array(Gltf *gltf, const json_t *owner, const char *key) {
    return typed(gltf, owner, key, JSON_ARRAY, "an array");
}

json_t *member_extension(Gltf *gltf, const json_t *owner, const char *name) {
    return member_object(gltf, member_object(gltf, owner, "extensions"), name);
}

const char *member_text(Gltf *gltf, const json_t *owner, const char *key, const char *fallback) {
    const json_t *value = typed(gltf, owner, key, JSON_STRING, "a string");
    return value ? json_string_value(value) : fallback;
}

bool member_flag(Gltf *gltf, const json_t *owner, const char *key) {
    return !json_is_false(json_object_get(owner, key)) && typed(gltf, owner, key, JSON_TRUE, "true or false");
}

double member_number(Gltf *gltf, const json_t *owner, const char *key, double fallback) {
    const json_t *value = typed(gltf, owner, key, JSON_REAL, "a number");
    return value ? json_real_value(value) : fallback;
}

static bool is_count(double number) { return number >= 0 && number <= LARGEST_COUNT && number == floor(number); }

size_t member_count(Gltf *gltf, const json_t *owner, const char *key, size_t fallback) {
    const double number = member_number(gltf, owner, key, NAN);
    if (is_count(number)) return (size_t)number;
    if (isnan(number) && fallback != REQUIRED) return fallback;
    if (isnan(number)) gltf_fail(gltf, owner, key, "it is missing");
    else gltf_fail(gltf, owner, key, "%.15g is not a whole number from 0 to 2^40", number);
    return 0;
}

bool member_numbers(Gltf *gltf, const json_t *owner, const char *key, double *numbers, size_t count) {
    const json_t *array = member_array(gltf, owner, key);
    if (!array) return false;
    bool fits = json_array_size(array) == count;
    for (size_t i = 0; fits && i < count; i++) fits = json_is_real(json_array_get(array, i));
    if (!fits) return gltf_fail(gltf, owner, key, "it is not %zu numbers", count);
    for (size_t i = 0; i < count; i++) numbers[i] = json_real_value(json_array_get(array, i));
    return true;
}

int member_choice(Gltf *gltf, const json_t *owner, const char *key, const char *const *words) {
    const char *text = member_text(gltf, owner, key, words[0]);
    for (int i = 0; words[i]; i++)
        if (strcmp(text, words[i]) == 0) return i;
    gltf_fail(gltf, owner, key, "\"%.60s\" is not a value that it can have", text);
    return 0;
}

json_t *element_object(Gltf *gltf, const json_t *array, size_t index) {
    json_t *element = json_array_get(array, index);
    if (json_is_object(element)) return element;
    gltf_fail(gltf, array, NULL, "element %zu is not an object", index);
    return NULL;
}

static Item item_at(Gltf *gltf, const json_t *number, const char *list) {
    const double index = json_real_value(number);
    const json_t *items = member_array(gltf, gltf->root, list);
    const size_t count = json_array_size(items);
    if (is_count(index) && (size_t)index < count)
        return (Item){element_object(gltf, items, (size_t)index), (size_t)index};
    gltf_fail(gltf, number, NULL, "index %.15g is out of range: there are %zu %s", index, count, list);
    return (Item){0};
}

Item member_item(Gltf *gltf, const json_t *owner, const char *key, const char *list) {
    const json_t *number = typed(gltf, owner, key, JSON_REAL, "an index");
    return number ? item_at(gltf, number, list) : (Item){0};
}

Item member_required_item(Gltf *gltf, const json_t *owner, const char *key, const char *list) {
    const Item item = member_item(gltf, owner, key, list);
    if (!item.json) gltf_fail(gltf, owner, key, "it is missing");
    return item;
}

Item element_item(Gltf *gltf, const json_t *array, size_t index, const char *list) {
    if (json_is_real(json_array_get(array, index))) return item_at(gltf, json_array_get(array, index), list);
    gltf_fail(gltf, array, NULL, "element %zu is not an index", index);
    return (Item){0};
}
