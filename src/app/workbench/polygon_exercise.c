/* Any polygon: Sutherland-Hodgman side by side, and then the scanline fill row by row. */
#include "app/workbench/exercises.h"

#include "app/inspect/transport.h"
#include "app/ui/theme.h"
#include "pipeline/clip/sutherland_hodgman.h"

static void clip_to_sides(PolygonAnswer *answer, const WorkbenchSettings *settings, size_t sides) {
    const Window w = workbench_window(settings);
    const ClipPlane planes[WINDOW_SIDES] = {
        {.x = 1, .w = -w.left}, {.x = -1, .w = w.right}, {.y = 1, .w = -w.bottom}, {.y = -1, .w = w.top}};
    ClipVertex lists[2][POLYGON_MAX_CORNERS];
    int count = settings->point_count;
    for (int i = 0; i < count; i++)
        lists[0][i] = (ClipVertex){.x = settings->points[i].x, .y = settings->points[i].y, .w = 1};
    for (size_t side = 0; side < sides; side++)
        count = sutherland_hodgman_clip(&planes[side], lists[side % 2], count, lists[(side + 1) % 2]);
    for (int i = 0; i < count; i++) answer->corners[i] = (Point2){lists[sides % 2][i].x, lists[sides % 2][i].y};
    answer->corner_count = count;
}

PolygonAnswer polygon_exercise_solve(const WorkbenchSettings *settings, size_t step) {
    PolygonAnswer answer = {.step = size_min(step, WINDOW_SIDES)};
    clip_to_sides(&answer, settings, answer.step);
    ScreenVertex snapped[POLYGON_MAX_CORNERS] = {0};
    for (int i = 0; i < answer.corner_count; i++)
        snapped[i] = (ScreenVertex){(int32_t)lround(answer.corners[i].x * SUBPIXELS),
                                    (int32_t)lround(answer.corners[i].y * SUBPIXELS), 0};
    ScanEdge edges[POLYGON_MAX_CORNERS];
    for (Scanline scan = scanline_begin(snapped, answer.corner_count, edges, -WORKBENCH_MAX_COORDINATE);
         answer.step < step && scanline_next_row(&scan); answer.step++) {
        memcpy(answer.active, edges, (size_t)scan.active_count * sizeof *edges);
        answer.active_count = scan.active_count;
        answer.row = scan.row;
    }
    return answer;
}

static PolygonAnswer current_answer(Settings *settings, size_t *step_count) {
    *step_count = polygon_exercise_solve(&settings->workbench, SIZE_MAX).step;
    return polygon_exercise_solve(&settings->workbench, transport_step(&settings->step, *step_count));
}

static void explain_row(const PolygonAnswer *answer, Card *card) {
    card_heading(card, LABEL("Active edge table at y = %d", answer->row));
    card_cells(card, 70, COLOR_DIM, "edge\tx\tdx/dy\tlast y");
    for (const ScanEdge *edge = answer->active; edge < answer->active + answer->active_count; edge++)
        card_cells(card, 70, COLOR_GREEN,
                   LABEL("%d to %d\t%.2f\t%.2f\t%d", edge->corner, (edge->corner + 1) % answer->corner_count,
                         scan_edge_crossing(edge),
                         (double)edge->step + (double)edge->step_remainder / (double)edge->denominator,
                         edge->end_row - 1));
    for (int i = 0; i + 1 < answer->active_count; i += 2) {
        const int first = (int)answer->active[i].x, last = (int)answer->active[i + 1].x - 1;
        card_pair(card, "span", COLOR_TEXT,
                  last < first ? "holds no pixel centre" : LABEL("x = %d to %d", first, last));
    }
}

static void offer_corners(WorkbenchSettings *bench, Card *card) {
    const int clicked = card_buttons(card, "Add a corner|Remove a corner", 0);
    if (clicked == 1 && bench->point_count > 3) bench->point_count--;
    if (clicked != 0 || bench->point_count == WORKBENCH_MAX_POINTS) return;
    const Point2 middle = segment_at(&(Segment){bench->points[bench->point_count - 1], bench->points[0]}, 0.5);
    bench->points[bench->point_count++] = (Point2){round(middle.x), round(middle.y)};
}

void polygon_exercise_explain(Settings *settings, Card *card) {
    static const char *const sides[] = {"Before clipping", "Clipped to the left side", "Clipped to the right side",
                                        "Clipped to the bottom", "Clipped to the top"};
    size_t step_count = 0;
    const PolygonAnswer answer = current_answer(settings, &step_count);
    card_heading(card, LABEL("Step %zu of %zu", answer.step, step_count));
    transport_controls(card, &settings->step, step_count);
    offer_corners(&settings->workbench, card);
    if (answer.step > WINDOW_SIDES) explain_row(&answer, card);
    card_heading(card, LABEL("%s: %d corners", sides[size_min(answer.step, WINDOW_SIDES)], answer.corner_count));
    for (int i = 0; i < answer.corner_count; i++)
        card_pair(card, LABEL("%d", i), COLOR_ORANGE, label_point(answer.corners[i]).text);
}

void polygon_exercise_draw(Settings *settings, const Board *board) {
    WorkbenchSettings *bench = &settings->workbench;
    size_t step_count = 0;
    const PolygonAnswer answer = current_answer(settings, &step_count);
    for (size_t step = WINDOW_SIDES + 1; step <= answer.step; step++) {
        const PolygonAnswer row = polygon_exercise_solve(bench, step);
        for (int i = 0; i + 1 < row.active_count; i += 2)
            for (int x = (int)row.active[i].x; x < row.active[i + 1].x; x++)
                board_fill_pixel(board, x, row.row, with_alpha(step == answer.step ? COLOR_GREEN : COLOR_PURPLE, 90));
    }
    board_window(board, bench);
    board_outline(board, bench->points, bench->point_count, 1.5, COLOR_DIM);
    board_outline(board, answer.corners, answer.corner_count, 3.5, COLOR_ORANGE);
    if (answer.active_count)
        board_line(board, (Point2){board->pixels.left - 0.5, answer.row},
                   (Point2){board->pixels.right - 0.5, answer.row}, 1.5, COLOR_GREEN);
    for (int i = 0; i < answer.active_count; i++)
        canvas_dot(&board->ui->canvas, board_place(board, (Point2){scan_edge_crossing(&answer.active[i]), answer.row}),
                   5, COLOR_GREEN);
    for (int i = 0; i < bench->point_count; i++) board_handle(board, &bench->points[i], COLOR_TEXT, "");
    for (int i = 0; i < answer.corner_count; i++) {
        const Point2 place = board_place(board, answer.corners[i]);
        ui_tag(board->ui, (Point2){place.x + 8, place.y - 15}, (TextStyle){FONT_SMALL, COLOR_ORANGE}, LABEL("%d", i));
    }
}
