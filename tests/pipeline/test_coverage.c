/* Which samples a triangle covers. */
#include "pipeline/raster/scanline.h"
#include "tests/support/drawing.h"
#include "tests/support/testing.h"

typedef struct {
    Tracer tracer;
    int *hits;
    int width;
} Counter;

static bool count_fragment(Tracer *tracer, const TraceEvent *event) {
    const Counter *counter = (Counter *)tracer;
    if (event->kind == TRACE_FRAGMENT) counter->hits[event->y * counter->width + event->x]++;
    return true;
}

static void assert_each_sample_is_hit_once(const Shot *shot, Isa isa) {
    Counter counter = {{count_fragment}, ALLOCATE(int, (size_t)(shot->width * shot->height)), shot->width};
    Renderer *renderer = renderer_create(1, isa);
    Error error;
    assert_true(renderer_draw(renderer, shot, &(Target){.tracer = &counter.tracer}, NULL, &error));
    for (int i = 0; i < shot->width * shot->height; i++) assert_int_equal(counter.hits[i], 1);
    renderer_release(renderer);
    free(counter.hits);

    /* With no tracer the tiled rasterizer takes its quickest ways. */
    Drawn drawn = draw_with(shot, 2, isa);
    assert_int_equal(drawn.covered, drawn.sample_count);
    drawn_release(&drawn);
}

static void assert_watertight(Shot shot) {
    for (shot.stages.raster = RASTER_TILED; shot.stages.raster <= RASTER_SCANLINE; shot.stages.raster++)
        for (Isa isa = 0; isa < (shot.stages.raster == RASTER_TILED ? ISA_COUNT : 1); isa++)
            if (isa_is_supported(isa)) assert_each_sample_is_hit_once(&shot, isa);
}

/* Corners on half pixels put many edges exactly through sample centres. */
TEST(triangles_that_tile_a_square_cover_each_sample_once) {
    enum { SIDE = 128 };
    Random random = {1};
    for (int cells = 1; cells <= 64; cells *= 4) {
        Sample sample = sample_begin();
        sample_add_sheet(&sample, (Vec3){0}, (Vec3){SIDE, 0, 0}, (Vec3){0, SIDE, 0}, cells);
        const int slack = SIDE / cells / 2;
        for (SampleVertex *v = sample.vertices.items; v < sample.vertices.items + sample.vertices.count; v++) {
            if (v->position.x > 0 && v->position.x < SIDE) v->position.x += (float)random_whole(&random, 0, slack) / 2;
            if (v->position.y > 0 && v->position.y < SIDE) v->position.y += (float)random_whole(&random, 0, slack) / 2;
        }
        Scene *scene = sample_scene(&sample);
        assert_watertight(square_shot(scene, SIDE));
        scene_release(scene);
        sample_release(&sample);
    }
}

TEST(a_closed_room_has_no_crack_where_it_is_clipped) {
    Random random = {2};
    for (int round = 0; round < 12; round++) {
        Sample sample = sample_begin();
        sample_add_box(&sample, (Vec3){0}, (Vec3){-9, -9, -9}, 1 + round % 4 * 3);
        Scene *scene = sample_scene(&sample);
        Shot shot = random_shot(&random, scene);
        shot.camera.orthographic = shot.camera.has_window = shot.camera.has_far = false;
        shot.camera.near = round % 3 ? 0.1 : 1e-3;
        shot.stages.clip = round % 2 ? CLIP_FRUSTUM : CLIP_GUARD_BAND;
        assert_watertight(shot);
        scene_release(scene);
        sample_release(&sample);
    }
}

TEST(the_three_rasterizers_cover_the_same_samples) {
    Random random = {3};
    for (int round = 0; round < 24; round++) {
        Sample sample = random_soup(&random, round % 2 ? 60 : 1500, round % 2 ? 1.5 : 0.08);
        Scene *scene = sample_scene(&sample);
        Shot shot = random_shot(&random, scene);
        shot.stages.visibility = round % 4 < 2 ? VISIBILITY_NONE : VISIBILITY_ZBUFFER;
        Drawn tiled = draw(&shot);
        assert_true(tiled.covered > 0);
        for (shot.stages.raster = RASTER_BARYCENTRIC; shot.stages.raster <= RASTER_SCANLINE; shot.stages.raster++) {
            Drawn plain = draw(&shot);
            for (size_t i = 0; i < plain.sample_count; i++)
                assert_int_equal(plain.faces[i] == NO_FACE, tiled.faces[i] == NO_FACE);
            /* Scanline steps its depths, which may round the other way where two faces cross. */
            const bool is_exact = shot.stages.raster == RASTER_BARYCENTRIC || shot.stages.visibility == VISIBILITY_NONE;
            assert_in_range(faces_differing(&plain, &tiled), 0, is_exact ? 0 : tiled.covered / 1000);
            drawn_release(&plain);
        }
        drawn_release(&tiled);
        scene_release(scene);
        sample_release(&sample);
    }
}

/* The even-odd rule by counting crossings, a hair right of and below the sample for the top-left rule. */
static bool is_inside(const ScreenVertex *corners, int count, int x, int y) {
    const double px = x * SUBPIXELS + 1e-4, py = y * SUBPIXELS + 1e-9;
    bool inside = false;
    for (int i = 0; i < count; i++) {
        const ScreenVertex a = corners[i], b = corners[(i + 1) % count];
        if ((a.y > py) != (b.y > py) && px < a.x + (py - a.y) * (b.x - a.x) / (b.y - a.y)) inside = !inside;
    }
    return inside;
}

TEST(scanline_fills_any_polygon_by_the_even_odd_rule) {
    enum { SIDE = 20, MOST_CORNERS = 9 };
    Random random = {4};
    for (int round = 0; round < 300; round++) {
        ScreenVertex corners[MOST_CORNERS];
        const int count = random_whole(&random, 3, MOST_CORNERS);
        for (int i = 0; i < count; i++) {
            corners[i] = (ScreenVertex){.x = random_whole(&random, 0, 2 * SIDE) * SUBPIXELS / 2};
            corners[i].y = random_whole(&random, 0, 2 * SIDE) * SUBPIXELS / 2;
        }
        bool filled[SIDE + 1][SIDE + 1] = {{false}};
        ScanEdge edges[MOST_CORNERS];
        for (Scanline scan = scanline_begin(corners, count, edges, 0); scanline_next_row(&scan);)
            for (int i = 0; i + 1 < scan.active_count; i += 2)
                for (int64_t x = scan.edges[i].x; x < scan.edges[i + 1].x; x++) filled[scan.row][x] = true;
        for (int y = 0; y <= SIDE; y++)
            for (int x = 0; x <= SIDE; x++) assert_int_equal(filled[y][x], is_inside(corners, count, x, y));
    }
}

RUN_TESTS(CASE(triangles_that_tile_a_square_cover_each_sample_once),
          CASE(a_closed_room_has_no_crack_where_it_is_clipped), CASE(the_three_rasterizers_cover_the_same_samples),
          CASE(scanline_fills_any_polygon_by_the_even_odd_rule))
