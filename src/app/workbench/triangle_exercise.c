/* A triangle and a probe: barycentric coordinates, the top-left rule, and interpolated colour. */
#include "app/workbench/exercises.h"

#include "app/ui/theme.h"
#include "pipeline/raster/barycentric.h"

enum { PROBE = 3 };
static const Vec3 CORNER_COLORS[3] = {{1, 0, 0}, {1, 1, 0}, {0, 1, 0}};

/* With the probe as sample (0, 0), it need not be on a pixel centre. The screen's y runs down. */
static ScreenVertex from_probe(Point2 point, Point2 probe) {
    return (ScreenVertex){(int32_t)lround((point.x - probe.x) * SUBPIXELS),
                          (int32_t)lround((probe.y - point.y) * SUBPIXELS), 0};
}

TriangleAnswer triangle_exercise_solve(const WorkbenchSettings *settings, Point2 probe) {
    const ScreenVertex a = from_probe(settings->points[0], probe), b = from_probe(settings->points[1], probe),
                       c = from_probe(settings->points[2], probe);
    TriangleAnswer answer = {.has_area = screen_area(a, b, c) != 0};
    if (!answer.has_area) return answer;
    ScreenTriangle triangle;
    EdgeFunction edges[3];
    double weights[3];
    screen_triangle_create(&triangle, a, b, c, 0, rect_at(0, 0, 1, 1));
    screen_triangle_edges(&triangle, edges);
    answer.is_covered = barycentric_locate(edges, 0, 0, weights);
    const bool was_turned = screen_area(a, b, c) < 0;
    for (int i = 0; i < 3; i++) answer.weights[i] = weights[was_turned ? (3 - i) % 3 : i];
    answer.color = vec3_blend(CORNER_COLORS, answer.weights);
    return answer;
}

/* As on paper, the numbers are the pixel's bytes over 255, with no gamma. */
static Pixel as_pixel(Vec3 color) {
    return pixel_pack(channel_byte(color.x), channel_byte(color.y), channel_byte(color.z), 255);
}

void triangle_exercise_explain(Settings *settings, Card *card) {
    static const char *const names[] = {"α = area PBC / area ABC", "β = area APC / area ABC",
                                        "γ = area ABP / area ABC"};
    const Point2 probe = settings->workbench.points[PROBE];
    const TriangleAnswer answer = triangle_exercise_solve(&settings->workbench, probe);
    card_heading(card, LABEL("P %s = αA + βB + γC", label_point(probe).text));
    if (!answer.has_area) {
        card_paragraph(card, FONT_SMALL, COLOR_RED,
                       "The corners are in line. The triangle has no area, and covers nothing.");
        return;
    }
    for (int i = 0; i < 3; i++)
        card_pair(card, names[i], answer.weights[i] < 0 ? COLOR_RED : COLOR_TEXT,
                  LABEL("%.4g", answer.weights[i] + 0.0));
    const double least = double_min(answer.weights[0], double_min(answer.weights[1], answer.weights[2]));
    card_heading(card, least > 0 ? "Inside" : least < 0 ? "Outside" : "On an edge");
    card_paragraph(card, FONT_SMALL, answer.is_covered ? COLOR_GREEN : COLOR_RED,
                   least > 0           ? "All three are positive."
                   : least < 0         ? "A negative one means beyond the edge that faces its corner."
                   : answer.is_covered ? "The top-left rule gives it to this triangle."
                                       : "The top-left rule leaves it to the neighbour.");
    card_heading(card, "Colour = α red + β yellow + γ green");
    card_cells(card, 70, COLOR_TEXT,
               LABEL("r, g, b\t%.4g\t%.4g\t%.4g", answer.color.x + 0.0, answer.color.y + 0.0, answer.color.z + 0.0));
    card_row(card, 5);
    canvas_fill(&card->ui->canvas, card_row(card, 28), 5, as_pixel(answer.color));
}

void triangle_exercise_draw(Settings *settings, const Board *board) {
    WorkbenchSettings *bench = &settings->workbench;
    for (int y = board->pixels.top; y < board->pixels.bottom; y++)
        for (int x = board->pixels.left; x < board->pixels.right; x++) {
            const TriangleAnswer answer = triangle_exercise_solve(bench, (Point2){x, y});
            if (answer.is_covered) board_fill_pixel(board, x, y, as_pixel(answer.color));
        }
    for (int i = 0; i < 3; i++)
        board_line(board, bench->points[PROBE], bench->points[i], 1.5, with_alpha(COLOR_BLUE, 220));
    board_outline(board, bench->points, 3, 2.5, COLOR_TEXT);
    for (int i = 0; i < 3; i++)
        board_handle(board, &bench->points[i], pixel_mix(as_pixel(CORNER_COLORS[i]), PIXEL_WHITE, 70),
                     LABEL("%c", 'A' + i));
    board_handle(board, &bench->points[PROBE], COLOR_BLUE, "P");
}
