/* Files that real exporters write and assimp refuses, mended in memory. */
#include "importer/importer.h"
#include "io/binary.h"
#include "io/text/encoding.h"

enum { GLB_LENGTH_AT = 8, GLB_JSON_LENGTH_AT = 12, GLB_JSON_AT = 20 };

static void add_to_length(uint8_t *at, uint32_t more) {
    const uint32_t length = read_u32((const char *)at, false) + more;
    for (int i = 0; i < 4; i++) at[i] = (uint8_t)(length >> 8 * i);
}

/* A GLB's JSON should be padded to four bytes, and assimp skips the padding whether it is there or not. */
static void pad_glb(Span bytes, Bytes *mended) {
    const size_t json_end = GLB_JSON_AT + (size_t)read_u32(bytes.begin + GLB_JSON_LENGTH_AT, false);
    const uint32_t missing = (4 - json_end % 4) % 4;
    if (missing == 0 || json_end + 8 > span_length(bytes) || memcmp(bytes.begin + json_end + 4, "BIN", 4) != 0) return;
    require(ARRAY_APPEND(*mended, bytes.begin, json_end) && ARRAY_APPEND(*mended, "   ", missing) &&
            ARRAY_APPEND(*mended, bytes.begin + json_end, span_length(bytes) - json_end));
    add_to_length(mended->items + GLB_LENGTH_AT, missing);
    add_to_length(mended->items + GLB_JSON_LENGTH_AT, missing);
}

Bytes repair_model(Span bytes, const char *format) {
    Bytes mended = {0};
    if (strcmp(format, "glb") == 0 && span_length(bytes) > GLB_JSON_AT) pad_glb(bytes, &mended);
    if (strcmp(format, "dae") == 0 || strcmp(format, "gltf") == 0) {
        Bytes storage = {0};
        require(text_decode(&bytes, &storage) &&
                (!storage.items || ARRAY_APPEND(mended, bytes.begin, span_length(bytes))));
    }
    return mended;
}
