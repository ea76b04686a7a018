#include "io/readers/table_layout.h"

#include <math.h>

enum { MOST_LINES_ABOVE = 100, ROWS_EXAMINED = 1000 };

static int count_numbers(Scanner line, char separator, int *cell_count) {
    TableRow row;
    table_row_read(&row, &line, separator);
    int count = 0;
    for (int i = 0; i < row.count; i++) count += table_row_number(&row, i, &(double){0});
    *cell_count = row.count;
    return count;
}

/* The separator that gives the most numbers tells "1,5;2,5;3,5" from "1,5,2". A title may have numbers too, but fewer
   than the row after it. */
static bool starts_rows(Scanner line, char *separator) {
    int most = 0, cells = 0;
    for (const char *tried = ";\t|, "; *tried; tried++) {
        const int count = count_numbers(line, *tried, &cells);
        if (count > most) *separator = *tried;
        most = count > most ? count : most;
    }
    if (most < 3) return false;
    double first = 0;
    const bool starts_with_word = !scanner_number(&(Scanner){line.at, line.end}, &first);
    count_numbers(line, *separator, &cells);
    const int own_cells = cells;
    scanner_next_line(&line);
    return !starts_with_word || own_cells == most || !scanner_find_statement(&line) ||
           (count_numbers(line, *separator, &cells) == most && cells == own_cells && !scanner_number(&line, &first));
}

/* Without what programs put around it, as in "//X" and "x [m]". */
static Span bare_name(Span cell) {
    while (!span_is_empty(cell) && strchr("/#%", *cell.begin)) cell.begin++;
    Span name = {cell.begin, cell.begin};
    while (name.end < cell.end && !strchr(" ([,", *name.end)) name.end++;
    return name;
}

static bool read_header(TableLayout *layout, Scanner line) {
    static const char *const names[TRIPLE_COUNT][3] = {
        {"x px pos_x posx x_m points:0 points_0 easting east", "y py pos_y posy y_m points:1 points_1 northing north",
         "z pz pos_z posz z_m points:2 points_2 elevation elev height altitude"},
        {"r red rf rgb:0 color_r", "g green gf rgb:1 color_g", "b blue bf rgb:2 color_b"},
        {"nx normal_x normalx normals:0", "ny normal_y normaly normals:1", "nz normal_z normalz normals:2"}};
    while (line.at < line.end && strchr("/#% ", *line.at)) line.at++;
    TableRow row;
    table_row_read(&row, &line, layout->separator);
    TableLayout named = *layout;
    for (Triple triple = 0; triple < TRIPLE_COUNT; triple++) {
        int found = 0;
        for (int i = 0; i < 3; i++) {
            int *column = &named.columns[triple][i];
            for (*column = 0; *column < row.count && !span_is_one_of(bare_name(row.cells[*column]), names[triple][i]);)
                ++*column;
            found += *column < row.count;
        }
        named.has[triple] = found == 3;
    }
    if (named.has[TRIPLE_POSITION]) *layout = named;
    return named.has[TRIPLE_POSITION];
}

/* What the three columns from one on have held, in the first rows. */
typedef struct {
    bool are_numbers, are_unit, are_bytes, are_shorts, are_fractions, are_corners, end_opaque;
} Evidence;

static Evidence examine(const TableLayout *layout, int first) {
    Evidence e = {true, true, true, true, true, true, true};
    Scanner line = layout->first_row;
    for (int i = 0; i < ROWS_EXAMINED && scanner_find_statement(&line); i++, scanner_next_line(&line)) {
        TableRow row;
        table_row_read(&row, &line, layout->separator);
        double value = 0, squares = 0;
        for (int k = 0; row.count >= 3 && k < 3; k++) {
            e.are_numbers &= table_row_number(&row, first + k, &value);
            squares += value * value;
            e.are_shorts &= value >= 0 && value <= 65535 && value == floor(value);
            e.are_bytes &= e.are_shorts && value <= 255;
            e.are_fractions &= value >= 0 && value <= 1;
            e.are_corners &= value == 0 || value == 1;
        }
        /* Two decimals leave a normal this far from unit length. One that is not known is NaN or zero. */
        e.are_unit &= !(fabs(squares - 1) > 0.03) || squares == 0;
        e.end_opaque &= row.count < 3 || value == 255;
    }
    return e;
}

static void set_triple(TableLayout *layout, Triple triple, int first) {
    layout->has[triple] = true;
    for (int i = 0; i < 3; i++) layout->columns[triple][i] = first + i;
}

/* How like a colour they are. A PTS row has an intensity before its colour, so of two that are alike the later counts,
   unless it ends in an alpha. */
static int color_score(Evidence e) {
    if (!e.are_numbers) return 0;
    if (e.are_bytes) return e.end_opaque ? 3 : 4;
    if (e.are_fractions) return 2;
    return e.are_shorts ? 1 : 0;
}

/* With no header, the position is the first three numbers, and the rest are known by their values. */
static void guess_columns(TableLayout *layout, Span extension) {
    Scanner line = layout->first_row;
    TableRow row;
    table_row_read(&row, &line, layout->separator);
    int first = 0, best = 1, normal = -MOST_COLUMNS;
    while (!table_row_number(&row, first, &(double){0})) first++;
    set_triple(layout, TRIPLE_POSITION, first);
    for (int column = first + 3; column + 3 <= row.count && normal < 0 && !span_is(extension, "xyzrgb"); column++) {
        const Evidence e = examine(layout, column);
        if (e.are_numbers && (span_is(extension, "xyzn") || (e.are_unit && !e.are_corners)))
            set_triple(layout, TRIPLE_NORMAL, normal = column);
    }
    for (int column = first + 3; column + 3 <= row.count && column <= first + 7; column++) {
        const int score = column > normal - 3 && column < normal + 3 ? 0 : color_score(examine(layout, column));
        const bool is_first = !layout->has[TRIPLE_COLOR] || column == first + 4;
        if (score < best || (score == best && !is_first)) continue;
        best = score;
        set_triple(layout, TRIPLE_COLOR, column);
    }
}

/* A line above that has as many cells, and some numbers, is a row with a mistake in it and no title. */
static Scanner first_row_even_if_faulty(Span text, Scanner first_sound, char separator) {
    int wanted = 0, cells = 0;
    count_numbers(first_sound, separator, &wanted);
    Scanner line = scanner_begin(text);
    while (line.line < first_sound.line &&
           (count_numbers(line, separator, &cells) < (separator == ' ' ? 2 : 1) || cells != wanted))
        scanner_next_line(&line);
    return line;
}

bool table_layout_find(TableLayout *layout, Span text, Span extension) {
    Scanner line = scanner_begin(text);
    *layout = (TableLayout){0};
    while (line.at < line.end && line.line <= MOST_LINES_ABOVE &&
           (scanner_line_is_done(&(Scanner){line.at, line.end}) || !starts_rows(line, &layout->separator)))
        scanner_next_line(&line);
    if (line.at == line.end || line.line > MOST_LINES_ABOVE) return false;
    layout->first_row = line;
    bool has_header = false;
    for (Scanner above = scanner_begin(text); above.line < line.line; scanner_next_line(&above))
        has_header |= read_header(layout, above);
    if (!has_header) guess_columns(layout, extension);
    layout->first_row = first_row_even_if_faulty(text, line, layout->separator);
    return true;
}
