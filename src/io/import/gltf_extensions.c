#include "io/import/import.h"

/* Extensions of materials and lights change only what this renderer does not draw anyway. */
static bool can_read(Span name) {
    return span_is_one_of(name, "KHR_texture_transform KHR_draco_mesh_compression KHR_lights_punctual "
                                "KHR_materials_common KHR_binary_glTF") ||
           span_starts_with(name, "KHR_materials_");
}

bool gltf_check_extensions(Span bytes, Error *error) {
    static const char key[] = "\"extensionsRequired\"";
    const char *found = span_find(bytes, key);
    if (!found) return true;
    const char *at = found + strlen(key);
    for (const char *opening = NULL; at < bytes.end && *at != ']'; at++) {
        if (*at != '"') continue;
        const Span name = {opening ? opening + 1 : at, at};
        if (opening && !can_read(name))
            return FAIL(error, "it requires the glTF extension %.*s, which cannot be read", SPAN_QUOTED(name));
        opening = opening ? NULL : at;
    }
    return true;
}
