/* The rasterizers give one picture, so only a spy can tell which has run. The linker sends their calls through here. */
#include "pipeline/frame/tile.h"
#include "tests/support/drawing.h"
#include "tests/support/testing.h"

typedef void Rasterizer(Tile *tile, const ScreenTriangle *triangle, uint32_t item);

/* NOLINTBEGIN(clang-diagnostic-reserved-identifier): the linker chooses these names. */
Rasterizer __real_scanline_draw, __wrap_scanline_draw, __real_barycentric_draw, __wrap_barycentric_draw;

void __wrap_scanline_draw(Tile *tile, const ScreenTriangle *triangle, uint32_t item) {
    function_called();
    __real_scanline_draw(tile, triangle, item);
}

void __wrap_barycentric_draw(Tile *tile, const ScreenTriangle *triangle, uint32_t item) {
    function_called();
    __real_barycentric_draw(tile, triangle, item);
}
/* NOLINTEND(clang-diagnostic-reserved-identifier) */

TEST(the_rasterizer_that_is_named_runs_and_no_other) {
    enum { SIDE = 8, TRIANGLES = 2 };
    Sample sample = sample_begin();
    sample_add_sheet(&sample, (Vec3){0}, (Vec3){SIDE, 0, 0}, (Vec3){0, SIDE, 0}, 1);
    Scene *scene = sample_scene(&sample);
    Shot shot = square_shot(scene, SIDE);
    for (int sorts = 0; sorts < 2; sorts++)
        for (shot.stages.raster = RASTER_TILED; shot.stages.raster <= RASTER_SCANLINE; shot.stages.raster++) {
            shot.stages.visibility = sorts ? VISIBILITY_PAINTER : VISIBILITY_ZBUFFER;
            if (shot.stages.raster == RASTER_SCANLINE) expect_function_calls(__wrap_scanline_draw, TRIANGLES);
            if (shot.stages.raster == RASTER_BARYCENTRIC) expect_function_calls(__wrap_barycentric_draw, TRIANGLES);
            Drawn drawn = draw_with(&shot, 1, isa_best());
            assert_int_equal(drawn.covered, SIDE * SIDE);
            drawn_release(&drawn);
        }
    scene_release(scene);
    sample_release(&sample);
}

RUN_TESTS(CASE(the_rasterizer_that_is_named_runs_and_no_other))
