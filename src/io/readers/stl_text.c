/* Text STL: any number of solids, each an object. The facets' normals are ignored. */
#include "io/readers/readers.h"
#include "io/text/scanner.h"

typedef struct {
    const Source *source;
    Asset *asset;
    Scanner scanner;
    Span solid_name;
    bool in_solid, in_facet, solid_has_object;
} Parser;

static bool expected(const Parser *parser, const char *what) {
    return scanner_expected(&parser->scanner, what, parser->source->work.error);
}

/* Some exporters put a whole file on one line. */
static Span read_solid_name(Scanner *scanner) {
    Scanner ahead = *scanner;
    Span name = scanner_rest(&ahead);
    for (Scanner words = *scanner; !scanner_line_is_done(&words);) {
        const Scanner before = words;
        const Span word = scanner_word(&words);
        Scanner next = words;
        if (!span_is(word, "facet") || !span_is(scanner_word(&next), "normal")) continue;
        Scanner part = scanner_begin((Span){scanner->at, before.at});
        name = scanner_rest(&part);
        ahead = before;
        break;
    }
    *scanner = ahead;
    return name;
}

static bool read_vertex(Parser *parser) {
    Mesh *mesh = &parser->asset->mesh;
    double v[3];
    if (scanner_numbers(&parser->scanner, v, 3) < 3) return expected(parser, "a number");
    if (mesh->positions.count >= MESH_MAX_CORNERS)
        return SOURCE_FAIL(parser->source, "it has more than %d triangles", MESH_MAX_TRIANGLES);
    return (ARRAY_PUSH(mesh->corners.positions, (uint32_t)mesh->positions.count) &&
            ARRAY_PUSH(mesh->positions, (Vec3){v[0], v[1], v[2]})) ||
           source_out_of_memory(parser->source);
}

static bool begin_facet(Parser *parser) {
    Mesh *mesh = &parser->asset->mesh;
    parser->in_facet = true;
    Scanner ahead = parser->scanner;
    double ignored[3];
    if (span_is(scanner_word(&ahead), "normal")) parser->scanner = ahead;
    scanner_numbers(&parser->scanner, ignored, 3);
    if (parser->solid_has_object) return true;
    parser->solid_has_object = true;
    const Part part = {.object = (uint32_t)parser->asset->objects.count, .smoothing = SMOOTH_BY_ANGLE};
    return source_add_object(parser->source, parser->asset, parser->solid_name) &&
           (mesh_begin_part(mesh, part) || source_out_of_memory(parser->source));
}

static bool end_facet(Parser *parser) {
    Mesh *mesh = &parser->asset->mesh;
    parser->in_facet = false;
    const size_t corners = mesh->corners.positions.count - list_begin(&mesh->element_ends, mesh->element_ends.count);
    if (corners < 3)
        return SOURCE_FAIL(parser->source, "line %zu: this facet has %zu vertices, and needs 3", parser->scanner.line,
                           corners);
    return (mesh_end_element(mesh) || source_out_of_memory(parser->source)) &&
           source_continues(parser->source, parser->scanner.at);
}

static bool read_statement(Parser *parser) {
    const Scanner before = parser->scanner;
    Span word = scanner_word(&parser->scanner);
    if (parser->in_facet) {
        /* "end loop" and "end facet" may be two words. */
        const bool is_end = span_starts_with(word, "end");
        if (is_end)
            word = span_is(word, "end") ? scanner_word(&parser->scanner) : (Span){word.begin + strlen("end"), word.end};
        if (span_is(word, "vertex")) return read_vertex(parser);
        if (is_end && span_is(word, "facet")) return end_facet(parser);
        if (span_is_one_of(word, "outer loop outerloop")) return true;
    } else if (span_is(word, "facet")) {
        return begin_facet(parser);
    } else if (span_is_one_of(word, "solid endsolid")) {
        parser->in_solid = span_is(word, "solid");
        parser->solid_name = read_solid_name(&parser->scanner);
        parser->solid_has_object = false;
        return true;
    } else if (span_is_one_of(word, "end color")) { /* "end solid", and a colour that few programs write. */
        parser->in_solid &= span_is(word, "color");
        scanner_rest(&parser->scanner);
        return true;
    }
    parser->scanner = before;
    return expected(parser, parser->in_facet   ? "\"vertex\" or \"endfacet\""
                            : parser->in_solid ? "\"facet\" or \"endsolid\""
                                               : "\"solid\"");
}

bool stl_text_read(const Source *source, Asset *asset) {
    Parser parser = {source, asset, .scanner = scanner_begin(source->bytes)};
    asset->conventions.up = UP_Z;
    while (scanner_find_statement(&parser.scanner))
        if (!read_statement(&parser)) return false;
    if (parser.in_facet) return expected(&parser, "the rest of a facet");
    if (parser.in_solid) SOURCE_WARN(source, "it ends with no \"endsolid\", so it may be cut off");
    if (parser.scanner.saw_decimal_comma) source_warn_of_commas(source);
    return true;
}
