/* A line against a window: the three clippers, and Bresenham's pixels. */
#include "app/workbench/exercises.h"

#include "app/settings/stage_table.h"
#include "app/ui/theme.h"
#include "pipeline/raster/bresenham.h"

LineAnswer line_exercise_solve(const WorkbenchSettings *settings) {
    const Window window = workbench_window(settings);
    const Segment line = {settings->points[0], settings->points[1]};
    Point2 corners[4];
    const ConvexRegion region = window_region(&window, corners);
    LineAnswer answer = {
        .outcodes = {cohen_sutherland_outcode(&window, line.start), cohen_sutherland_outcode(&window, line.end)},
        .kept = {line, line, line}};
    for (int edge = 0; edge < 4; edge++) answer.crossings[edge] = cyrus_beck_crossing(&region, edge, &line);
    answer.is_kept[LINE_CLIP_COHEN_SUTHERLAND] =
        cohen_sutherland_clip(&window, &answer.kept[LINE_CLIP_COHEN_SUTHERLAND]);
    answer.is_kept[LINE_CLIP_LIANG_BARSKY] = liang_barsky_clip(&window, &answer.kept[LINE_CLIP_LIANG_BARSKY]);
    answer.is_kept[LINE_CLIP_CYRUS_BECK] = cyrus_beck_clip(&region, &answer.kept[LINE_CLIP_CYRUS_BECK]);
    return answer;
}

static Label outcode_bits(unsigned code) {
    return label_format("%u%u%u%u", code >> 3 & 1, code >> 2 & 1, code >> 1 & 1, code & 1);
}

static Pixel crossing_color(Crossing crossing) {
    return crossing.kind == CROSSING_ENTERS            ? COLOR_GREEN
           : crossing.kind == CROSSING_PARALLEL_INSIDE ? COLOR_DIM
                                                       : COLOR_RED;
}

static Bresenham first_pixel(const WorkbenchSettings *settings) {
    const Point2 *p = settings->points;
    return bresenham_begin((int)lround(p[0].x), (int)lround(p[0].y), (int)lround(p[1].x), (int)lround(p[1].y));
}

static void explain_crossings(const LineAnswer *answer, Card *card) {
    static const char *const sides[] = {"bottom", "right", "top", "left"};
    static const char *const kinds[] = {"enters", "leaves", "parallel, inside", "parallel, outside"};
    card_heading(card, "Crossings: t = N·(P0 − PE) / −N·D");
    for (int edge = 0; edge < 4; edge++) {
        const Crossing crossing = answer->crossings[edge];
        card_pair(card, sides[edge], crossing_color(crossing),
                  crossing.kind > CROSSING_LEAVES ? kinds[crossing.kind]
                                                  : LABEL("%s at t = %.4g", kinds[crossing.kind], crossing.t + 0.0));
    }
}

void line_exercise_explain(Settings *settings, Card *card) {
    const WorkbenchSettings *bench = &settings->workbench;
    const LineAnswer answer = line_exercise_solve(bench);
    const unsigned *codes = answer.outcodes;
    card_heading(card, "Outcodes: top, bottom, right, left");
    for (int i = 0; i < 2; i++)
        card_pair(card, LABEL("P%d %s", i, label_point(bench->points[i]).text), COLOR_TEXT,
                  outcode_bits(codes[i]).text);
    card_pair(card,
              LABEL("AND %s, OR %s", outcode_bits(codes[0] & codes[1]).text, outcode_bits(codes[0] | codes[1]).text),
              COLOR_TEXT,
              codes[0] & codes[1]   ? "trivially rejected"
              : codes[0] | codes[1] ? "must be cut"
                                    : "trivially accepted");
    explain_crossings(&answer, card);
    card_heading(card, "Verdicts");
    for (int i = 0; i < 3; i++)
        card_pair(card, stage_info(STAGE_LINE_CLIP)->values[i].name, answer.is_kept[i] ? COLOR_ORANGE : COLOR_RED,
                  answer.is_kept[i]
                      ? LABEL("%s to %s", label_point(answer.kept[i].start).text, label_point(answer.kept[i].end).text)
                      : "rejected");
    Bresenham pen = first_pixel(bench);
    card_heading(card, "Bresenham");
    card_paragraph(card, FONT_SMALL, COLOR_DIM,
                   LABEL("If d > 0, step diagonally and add %d; else step straight and add %d.",
                         2 * (pen.rise - pen.last), 2 * pen.rise));
    for (; pen.step <= pen.last; bresenham_step(&pen))
        card_pair(card, label_point((Point2){pen.x, pen.y}).text, COLOR_TEXT, LABEL("d = %d", pen.decision));
}

void line_exercise_draw(Settings *settings, const Board *board) {
    WorkbenchSettings *bench = &settings->workbench;
    const LineAnswer answer = line_exercise_solve(bench);
    const Segment line = {bench->points[0], bench->points[1]};
    for (Bresenham pen = first_pixel(bench); pen.step <= pen.last; bresenham_step(&pen)) {
        board_fill_pixel(board, pen.x, pen.y, with_alpha(COLOR_PURPLE, 80));
        board_note(board, pen.x, pen.y, COLOR_TEXT, LABEL("%d", pen.decision));
    }
    board_window(board, bench);
    board_line(board, line.start, line.end, 2, COLOR_TEXT);
    if (answer.is_kept[LINE_CLIP_CYRUS_BECK])
        board_line(board, answer.kept[LINE_CLIP_CYRUS_BECK].start, answer.kept[LINE_CLIP_CYRUS_BECK].end, 5,
                   COLOR_ORANGE);
    for (const Crossing *crossing = answer.crossings; crossing < answer.crossings + 4; crossing++) {
        if (crossing->kind > CROSSING_LEAVES || crossing->t < 0 || crossing->t > 1) continue;
        const Point2 place = board_place(board, segment_at(&line, crossing->t));
        canvas_dot(&board->ui->canvas, place, 5, crossing_color(*crossing));
        ui_tag(board->ui, (Point2){place.x - 8, place.y - 18},
               (TextStyle){FONT_SMALL, crossing_color(*crossing), ALIGN_RIGHT}, LABEL("t = %.3g", crossing->t + 0.0));
    }
    for (int i = 0; i < 2; i++) board_handle(board, &bench->points[i], COLOR_TEXT, LABEL("P%d", i));
}
