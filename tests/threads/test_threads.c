/* All that runs on several threads; `make sanitize` runs this under the thread sanitizer. */
#include "io/load.h"
#include "tests/support/drawing.h"
#include "tests/support/program.h"
#include "tests/support/testing.h"

#include <stdio.h>

static void count_task(void *context, size_t index, int worker) {
    (void)worker;
    ((int *)context)[index]++;
}

TEST(a_pool_runs_each_task_once) {
    enum { TASKS = 300 };
    int runs[TASKS] = {0};
    Pool *pool = pool_create(5);
    for (size_t count = 0; count <= TASKS; count++) pool_run(pool, count, count_task, runs);
    pool_release(pool);
    for (int i = 0; i < TASKS; i++) assert_int_equal(runs[i], TASKS - i);
}

/* Long enough to be read in several pieces, with indices that count back across them. */
static void write_large_obj(const Sample *sample) {
    FILE *file = fopen(scratch("large.obj").text, "w");
    assert_non_null(file);
    for (size_t face = 0; face < sample_triangle_count(sample); face++) {
        Vec3 corners[3];
        sample_triangle(sample, face, corners);
        if (face % 10000 == 0) fprintf(file, "o part %zu\n", face);
        for (int i = 0; i < 3; i++) fprintf(file, "v %.9g %.9g %.9g\n", corners[i].x, corners[i].y, corners[i].z);
        fputs("f -3 -2 -1\n", file);
    }
    assert_int_equal(fclose(file), 0);
}

static Scene *load_large(int threads) {
    const Label path = scratch("large.obj");
    Error error;
    Warnings warnings = {.count = 0};
    Progress progress = {.percent = 0};
    Pool *pool = pool_create(threads);
    Scene *scene =
        scene_load(&(LoadRequest){(const char *const[]){path.text}, 1}, &(Work){pool, &progress, &error}, &warnings);
    pool_release(pool);
    assert_non_null(scene);
    return scene;
}

TEST(loading_and_drawing_give_the_same_on_any_number_of_threads) {
    Random random = {1};
    Sample sample = sample_begin();
    sample_add_sphere(&sample, (Vec3){0}, 0.4, 140);
    write_large_obj(&sample);
    Scene *alone = load_large(1), *shared = load_large(4), *direct = sample_scene(&sample);
    assert_int_equal(shared->face_count, sample_triangle_count(&sample));
    assert_int_equal(shared->object_names.count, 8);
    for (Visibility visibility = 0; visibility <= VISIBILITY_NONE; visibility++) {
        Shot shot = random_shot(&random, alone);
        shot.stages = (Stages){.visibility = visibility, .wireframe = visibility % 2 ? WIREFRAME_OVER : WIREFRAME_OFF};
        Drawn first = draw_with(&shot, 1, isa_best());
        shot.scene = shared;
        Drawn second = draw_with(&shot, 4, isa_best());
        assert_true(first.covered > 0);
        assert_int_equal(faces_differing(&first, &second) + pixels_differing(&first.picture, &second.picture, 0), 0);
        drawn_release(&second);
        shot.scene = direct;
        second = draw(&shot);
        assert_in_range(faces_differing(&first, &second), 0, first.covered / 100);
        drawn_release(&first);
        drawn_release(&second);
    }
    scene_release(alone);
    scene_release(shared);
    scene_release(direct);
    sample_release(&sample);
}

RUN_TESTS(CASE(a_pool_runs_each_task_once), CASE(loading_and_drawing_give_the_same_on_any_number_of_threads))
