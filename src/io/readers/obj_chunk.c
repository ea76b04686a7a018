#include "io/readers/obj_chunk.h"

#include <inttypes.h>

#include "io/text/encoding.h"
#include "io/text/scanner.h"

/* Statements that change nothing that is drawn here. */
static const char HARMLESS[] = "vp mg usemap maplib lod bevel c_interp d_interp shadow_obj trace_obj ctech stech";

typedef struct {
    ObjChunk *chunk;
    const ObjVertices *vertices;
    Scanner scanner;
    size_t seen[OBJ_LIST_COUNT]; /* In the whole file, so far. */
    Primitive noted_primitive;   /* PRIMITIVE_COUNT if the next element needs a note. */
} Parser;

bool obj_is_keyword(Span word) {
    return span_is_one_of(word, "v vt vn f fo l p o g s usemtl mtllib") || span_is_one_of(word, HARMLESS);
}

/* OBJ_LIST_COUNT for any other statement. */
static ObjList list_named(Span keyword) {
    if (span_is_empty(keyword) || ascii_lower(keyword.begin[0]) != 'v' || span_length(keyword) > 2)
        return OBJ_LIST_COUNT;
    if (span_length(keyword) == 1) return OBJ_POSITIONS;
    const char second = ascii_lower(keyword.begin[1]);
    return second == 't' ? OBJ_UVS : second == 'n' ? OBJ_NORMALS : OBJ_LIST_COUNT;
}

static bool takes_a_name(Span keyword) { return span_is_one_of(keyword, "o g s usemtl mtllib"); }

void obj_chunk_count(ObjChunk *chunk) {
    Scanner scanner = {.at = chunk->text.begin, .end = chunk->text.end};
    for (; scanner_find_statement(&scanner); scanner_next_line(&scanner)) {
        const Span keyword = scanner_word(&scanner);
        const ObjList list = list_named(keyword);
        if (list != OBJ_LIST_COUNT) chunk->counts[list]++;
        /* As the second pass does, so that both see the same lines. */
        else if (*keyword.begin != 'f' && takes_a_name(keyword)) scanner_rest(&scanner);
    }
    chunk->line_count = scanner.line;
}

static bool parse_vertex(Parser *parser, ObjList list) {
    ObjChunk *chunk = parser->chunk;
    double values[8] = {0};
    const int count = scanner_numbers(&parser->scanner, values, COUNT_OF(values));
    if (count < (list == OBJ_UVS ? 1 : 3) || !scanner_line_is_done(&parser->scanner))
        return scanner_expected(&parser->scanner, "a number", &chunk->error);
    const size_t index = parser->seen[list]++;
    if (index >= chunk->firsts[list] + chunk->counts[list])
        return FAIL(&chunk->error, "the file changed while it was being read");

    const Vec3 vector = {values[0], values[1], values[2]};
    if (list == OBJ_UVS) parser->vertices->uvs[index] = (Uv){(float)values[0], (float)values[1]};
    else if (list == OBJ_NORMALS) parser->vertices->normals[index] = normal_pack(vector);
    else parser->vertices->positions[index] = vector;
    if (list == OBJ_POSITIONS && count >= 6) {
        parser->vertices->colors[index] = raw_color(values + 3, count - 3);
        chunk->has_colors = true;
    }
    return true;
}

static bool add_index(Parser *parser, ObjList list, int64_t written) {
    static const char *const names[OBJ_LIST_COUNT] = {"vertex", "texture coordinate", "normal"};
    ObjChunk *chunk = parser->chunk;
    const size_t total = parser->vertices->totals[list];
    /* Some exporters number what they never wrote, or write 0 for "none". */
    if (list != OBJ_POSITIONS && (total == 0 || written == 0)) return true;
    const int64_t number = written < 0 ? (int64_t)parser->seen[list] + written + 1 : written;
    if (number < 1 || (size_t)number > total)
        return FAIL(&chunk->error, "line %zu: %s index %" PRId64 " is out of range: there are %zu, counted from 1",
                    parser->scanner.line, names[list], written, written < 0 ? parser->seen[list] : total);

    Indices *indices = &chunk->indices[list];
    const size_t corner = chunk->indices[OBJ_POSITIONS].count - (list != OBJ_POSITIONS);
    return ((indices->count == corner || attribute_pad(indices, corner, 0)) &&
            ARRAY_PUSH(*indices, (uint32_t)number - (list == OBJ_POSITIONS))) ||
           out_of_memory(&chunk->error);
}

/* v, v/t, v//n or v/t/n */
static bool parse_corner(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const char *const start = scanner->at;
    int64_t written = 0;
    const bool has_position = scanner_digits(scanner, &written);
    if (has_position && !add_index(parser, OBJ_POSITIONS, written)) return false;
    for (ObjList list = OBJ_UVS;
         has_position && list < OBJ_LIST_COUNT && scanner->at < scanner->end && *scanner->at == '/'; list++) {
        scanner->at++;
        if (scanner_digits(scanner, &written) && !add_index(parser, list, written)) return false;
    }
    if (has_position && scanner_at_boundary(scanner)) return true;
    scanner->at = start;
    return scanner_expected(scanner, "a vertex index", &parser->chunk->error);
}

static bool add_note(Parser *parser, ObjNote note) {
    ObjChunk *chunk = parser->chunk;
    note.element = (uint32_t)chunk->element_ends.count;
    parser->noted_primitive = note.kind == NOTE_PRIMITIVE ? note.primitive : PRIMITIVE_COUNT;
    return ARRAY_PUSH(chunk->notes, note) || out_of_memory(&chunk->error);
}

static bool end_element(ObjChunk *chunk) {
    return ARRAY_PUSH(chunk->element_ends, (uint32_t)chunk->indices[OBJ_POSITIONS].count) ||
           out_of_memory(&chunk->error);
}

static bool parse_element(Parser *parser, Primitive primitive) {
    ObjChunk *chunk = parser->chunk;
    Scanner *scanner = &parser->scanner;
    if (parser->noted_primitive != primitive &&
        !add_note(parser, (ObjNote){.kind = NOTE_PRIMITIVE, .primitive = primitive}))
        return false;
    size_t count = 0;
    for (; !scanner_line_is_done(scanner); count++)
        if (!parse_corner(parser) || (primitive == PRIMITIVE_POINT && !end_element(chunk))) return false;
    if (primitive == PRIMITIVE_FACE && count < 3) {
        /* Only the last chunk can end without a line end. */
        if (scanner->at == scanner->end) return scanner_expected(scanner, "another corner", &chunk->error);
        if (!chunk->short_face_line) chunk->short_face_line = scanner->line;
    }
    return primitive == PRIMITIVE_POINT || end_element(chunk);
}

static bool parse_rare_statement(Parser *parser, Span keyword) {
    static const char *const noted[] = {[NOTE_OBJECT] = "o",
                                        [NOTE_GROUP] = "g",
                                        [NOTE_MATERIAL] = "usemtl",
                                        [NOTE_LIBRARY] = "mtllib",
                                        [NOTE_SMOOTHING] = "s"};
    ObjChunk *chunk = parser->chunk;
    if (span_is(keyword, "fo")) return parse_element(parser, PRIMITIVE_FACE);
    if (span_is(keyword, "l")) return parse_element(parser, PRIMITIVE_LINE);
    if (span_is(keyword, "p")) return parse_element(parser, PRIMITIVE_POINT);
    for (ObjNoteKind kind = 0; kind < COUNT_OF(noted); kind++)
        if (span_is(keyword, noted[kind]))
            return add_note(parser, (ObjNote){.kind = kind, .text = scanner_rest(&parser->scanner)});
    if (!text_is_plain(keyword))
        return FAIL(&chunk->error, "line %zu: there is binary data here, and an OBJ file is text",
                    parser->scanner.line);
    if (!chunk->skipped_line && !span_is_one_of(keyword, HARMLESS)) {
        chunk->skipped_keyword = keyword;
        chunk->skipped_line = parser->scanner.line;
    }
    return true;
}

void obj_chunk_parse(ObjChunk *chunk, const ObjVertices *vertices) {
    Parser parser = {chunk,
                     vertices,
                     {.at = chunk->text.begin, .end = chunk->text.end, .line = chunk->first_line},
                     .noted_primitive = PRIMITIVE_COUNT};
    memcpy(parser.seen, chunk->firsts, sizeof parser.seen);
    for (; !chunk->failed && scanner_find_statement(&parser.scanner); scanner_next_line(&parser.scanner)) {
        const Span keyword = scanner_word(&parser.scanner);
        const ObjList list = list_named(keyword);
        chunk->failed = !(list != OBJ_LIST_COUNT  ? parse_vertex(&parser, list)
                          : span_is(keyword, "f") ? parse_element(&parser, PRIMITIVE_FACE)
                                                  : parse_rare_statement(&parser, keyword));
    }
    chunk->saw_decimal_comma = parser.scanner.saw_decimal_comma;
}

void obj_chunk_release(ObjChunk *chunk) {
    for (int list = 0; list < OBJ_LIST_COUNT; list++) ARRAY_RELEASE(chunk->indices[list]);
    ARRAY_RELEASE(chunk->element_ends);
    ARRAY_RELEASE(chunk->notes);
}
