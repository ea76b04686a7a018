/* XYZ, PTS and CSV: a point to a line. */
#include "io/path.h"
#include "io/readers/readers.h"
#include "io/readers/table_layout.h"
#include "io/readers/vertex_data.h"

enum { LINES_BETWEEN_REPORTS = 16384 };

bool point_table_is(Span text) { return table_layout_find(&(TableLayout){0}, text, span_of("")); }

static bool read_triple(const Source *source, const TableRow *row, const int columns[3], size_t line,
                        double values[3]) {
    for (int i = 0; i < 3; i++) {
        if (columns[i] >= row->count)
            return SOURCE_FAIL(source, "line %zu: it ends before column %d", line, columns[i] + 1);
        if (!table_row_number(row, columns[i], &values[i]))
            return SOURCE_FAIL(source, "line %zu: expected a number in column %d, but found \"%.*s\"", line,
                               columns[i] + 1, SPAN_QUOTED(row->cells[columns[i]]));
    }
    return true;
}

static bool add_point(const Source *source, const TableLayout *layout, const TableRow *row, size_t line, Mesh *mesh,
                      VertexData *data) {
    double v[TRIPLE_COUNT][3] = {0};
    for (Triple triple = 0; triple < TRIPLE_COUNT; triple++)
        if (layout->has[triple] && !read_triple(source, row, layout->columns[triple], line, v[triple])) return false;
    if (mesh->positions.count >= MESH_MAX_TRIANGLES)
        return SOURCE_FAIL(source, "it has more than %d points", MESH_MAX_TRIANGLES);
    const double *p = v[TRIPLE_POSITION], *n = v[TRIPLE_NORMAL];
    return (ARRAY_PUSH(mesh->positions, (Vec3){p[0], p[1], p[2]}) &&
            (!layout->has[TRIPLE_COLOR] || ARRAY_PUSH(data->colors, raw_color(v[TRIPLE_COLOR], 3))) &&
            (!layout->has[TRIPLE_NORMAL] || ARRAY_PUSH(data->normals, normal_pack((Vec3){n[0], n[1], n[2]})))) ||
           source_out_of_memory(source);
}

/* A PTS file has a line with the count before each scan. */
static bool is_count(const TableRow *row, double *count) {
    return row->count == 1 && table_row_number(row, 0, count) && *count >= 0 && *count == floor(*count);
}

static bool read_rows(const Source *source, const TableLayout *layout, Mesh *mesh, VertexData *data) {
    double declared = 0, count = 0;
    const char *kept = source->bytes.begin;
    for (Scanner line = scanner_begin(source->bytes); line.at < line.end; scanner_next_line(&line)) {
        if (scanner_line_is_done(&(Scanner){line.at, line.end}) || span_starts_with((Span){line.at, line.end}, "//"))
            continue;
        TableRow row;
        table_row_read(&row, &line, layout->separator);
        if (is_count(&row, &count) && (line.line < layout->first_row.line || declared > 0)) declared += count;
        else if (row.count > 0 && line.line >= layout->first_row.line &&
                 !add_point(source, layout, &row, line.line, mesh, data))
            return false;
        if (line.line % LINES_BETWEEN_REPORTS) continue;
        file_let_go(source->file, (Span){kept, line.at});
        if (!source_continues(source, kept = line.at)) return false;
    }
    if (declared > (double)mesh->positions.count)
        SOURCE_WARN(source, "it declares %.0f points and has %zu; is it cut off?", declared, mesh->positions.count);
    return true;
}

bool point_table_read(const Source *source, Asset *asset) {
    TableLayout layout;
    if (!table_layout_find(&layout, source->bytes, path_model_extension(source->path)))
        return SOURCE_FAIL(source, "none of its first lines has the three numbers of a point");
    VertexData data = {0};
    asset->conventions.up = UP_Z;
    const bool read = vertex_data_begin(source, asset) && read_rows(source, &layout, &asset->mesh, &data) &&
                      vertex_data_finish(source, &asset->mesh, &data);
    vertex_data_release(&data);
    return read;
}
