/* The C library as a host uses it. The Python module's tests try the rest of it. */
#include "base/label.h"
#include "base/memory.h"
#include "library/rasterscope.h"
#include "tests/support/testing.h"

#include <pthread.h>

enum { SIDE = 101, THREADS = 3, MOMENTS = 4 };

typedef struct {
    const rs_scene *scene;
    pthread_t thread;
    int first_moment, failures;
    uint8_t colors[MOMENTS][SIDE * SIDE * 3];
    float depths[MOMENTS][SIDE * SIDE];
} Host;

static void *draw_moments(void *argument) {
    Host *host = argument;
    rs_renderer *renderer = rs_renderer_create(&(rs_renderer_options){.threads = 2}, NULL);
    for (int i = 0; i < MOMENTS; i++) {
        const int moment = (host->first_moment + i) % MOMENTS;
        const Label time = label_format("%d.25", moment);
        const rs_frame frame = {SIDE, SIDE, .color = host->colors[moment], .depth = host->depths[moment],
                                .flags = (const char *[]){"--time", time.text, "--shading=phong", "--hide=1", NULL}};
        host->failures += rs_render(renderer, host->scene, NULL, &frame, NULL) != RS_OK;
    }
    rs_renderer_release(renderer);
    return NULL;
}

TEST(renderers_draw_one_scene_at_different_moments_at_once) {
    rs_scene *scene = rs_scene_load("assets/reef.glb", NULL, NULL);
    Host *hosts = ALLOCATE(Host, THREADS);
    for (int i = 0; i < THREADS; i++) {
        hosts[i].scene = scene;
        hosts[i].first_moment = i;
        assert_int_equal(pthread_create(&hosts[i].thread, NULL, draw_moments, &hosts[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(hosts[i].thread, NULL);
        assert_int_equal(hosts[i].failures, 0);
        assert_memory_equal(hosts[i].colors, hosts[0].colors, sizeof hosts->colors);
        assert_memory_equal(hosts[i].depths, hosts[0].depths, sizeof hosts->depths);
    }
    assert_memory_not_equal(hosts->depths[0], hosts->depths[1], sizeof hosts->depths[0]);
    free(hosts);
    rs_scene_release(scene);
}

static void assert_refused(bool failed, const rs_error *error, const char *words) {
    assert_true(failed);
    assert_int_equal(error->status, RS_BAD_ARGUMENT);
    assert_contains(error->message, words);
}

TEST(what_only_c_can_get_wrong_is_an_error) {
    rs_error error;
    rs_arrays arrays = {3, (const double[]){0, 0, 0, 1, 0, 0, 0, 1, 0}, .face_count = 1};
    assert_refused(!rs_scene_load(NULL, NULL, &error), &error, "NULL");
    assert_refused(!rs_scene_from_arrays(&arrays, NULL, &error), &error, "indices is NULL");
    arrays.indices = (const uint32_t[]){0, 1, 3};
    assert_refused(!rs_scene_from_arrays(&arrays, NULL, &error), &error, "index 3 is out of range");
    assert_refused(!rs_camera_look_at(NULL, arrays.positions, NULL, 0, &error), &error, "eye is NULL");
    assert_refused(!rs_renderer_create(&(rs_renderer_options){.reserved[7] = 1}, &error), &error, "reserved");

    assert_refused(!rs_renderer_create(&(rs_renderer_options){.threads = -1}, &error), &error, "not -1");
    assert_refused(!rs_scene_load("a.obj", &(rs_scene_options){.threads = 257}, &error), &error, "not 257");

    arrays.indices = (const uint32_t[]){0, 1, 2};
    const struct {
        rs_arrays arrays;
        const char *cause;
    } bad[] = {
        {{0, arrays.positions}, "vertices, not 0"},
        {{SIZE_MAX, arrays.positions}, "vertices, not"},
        {{3}, "positions is NULL"},
        {{3, arrays.positions, .face_count = 1, .corners_per_face = 1}, "corners or more, not 1"},
        {{3, arrays.positions, .face_count = 1, .corners_per_face = -3}, "corners or more, not -3"},
        {{3, arrays.positions, .face_count = 250000001}, "more than 250000000 triangles"},
        {{2, arrays.positions, .face_count = 2, arrays.indices, 2}, "face 1: vertex index 2"},
        {{1, arrays.positions, .uvs = (const float[2]){0}, .texture_width = 1, 0, (const uint8_t[4]){0}}, "not 1x0"},
        {{1, arrays.positions, .uvs = (const float[2]){0}, .texture_width = 1, 16385, (const uint8_t[4]){0}},
         "not 1x16385"}};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_refused(!rs_scene_from_arrays(&bad[i].arrays, NULL, &error), &error, bad[i].cause);

    rs_scene *scene = rs_scene_from_arrays(&arrays, NULL, NULL);
    rs_renderer *renderer = rs_renderer_create(NULL, NULL);
    assert_refused(rs_render(renderer, NULL, NULL, &(rs_frame){1, 1}, &error), &error, "scene is NULL");
    assert_refused(rs_render(renderer, scene, NULL, &(rs_frame){1, 0}, &error), &error, "not 1x0");
    assert_refused(rs_render(renderer, scene, NULL, &(rs_frame){16385, 1}, &error), &error, "not 16385x1");
    assert_refused(rs_render(renderer, scene, NULL, &(rs_frame){1, 1, 2}, &error), &error, "color_channels");
    assert_refused(
        rs_render(renderer, scene, NULL, &(rs_frame){1, 1, .flags = (const char *[]){"--time", NULL}}, &error), &error,
        "none was given");

    /* Nothing is written past three bytes a pixel. */
    uint8_t color[7] = {[6] = 99};
    const rs_frame frame = {2, 1, .color = color, .flags = (const char *[]){"--hide=0", "--background=010203", NULL}};
    assert_int_equal(rs_render(renderer, scene, NULL, &frame, NULL), RS_OK);
    assert_memory_equal(color, "\1\2\3\1\2\3c", sizeof color);
    rs_scene_release(scene);
    rs_renderer_release(renderer);
}

RUN_TESTS(CASE(renderers_draw_one_scene_at_different_moments_at_once), CASE(what_only_c_can_get_wrong_is_an_error))
