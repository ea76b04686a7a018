/* Each allocation in turn fails. The linker sends the program's allocations through here. */
#include "io/load.h"
#include "io/writers/picture.h"
#include "pipeline/renderer.h"
#include "scene/framing.h"
#include "tests/support/testing.h"

#include <glob.h>

/* The wrappers take no context, so this cannot be passed in. Below 0, none fails. */
static int64_t allocations_left = -1; /* NOLINT(cppcoreguidelines-avoid-non-const-global-variables) */

static bool may_allocate(void) { return allocations_left < 0 || allocations_left-- > 0; }

/* NOLINTBEGIN(clang-diagnostic-reserved-identifier): the linker chooses these names. */
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size), *__wrap_aligned_alloc(size_t alignment, size_t size);

void *__wrap_calloc(size_t count, size_t size) { return may_allocate() ? __real_calloc(count, size) : NULL; }
void *__wrap_realloc(void *block, size_t size) { return may_allocate() ? __real_realloc(block, size) : NULL; }
void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return may_allocate() ? __real_aligned_alloc(alignment, size) : NULL;
}
/* NOLINTEND(clang-diagnostic-reserved-identifier) */

static bool draw_and_encode(const Scene *scene, Stages stages, Error *error) {
    Structures structures = {0};
    Shot shot = {scene, &structures, {.eye = {1, 2, 3}, .up = {0, 1, 0}, .fov = 40}, stages, .width = 24, .height = 24};
    camera_frame(&shot.camera, &(Subject){scene->rest}, (Framing){.aspect = 1});
    Renderer *renderer = renderer_create(1, isa_best());
    Image picture = {0};
    Bytes file = {0};
    bool done = (renderer && image_resize(&picture, shot.width, shot.height)) || out_of_memory(error);
    const Target target = target_of_image(&picture);
    done = done && structures_prepare(&structures, scene->rest, &stages, shot.camera.up, &(Work){.error = error}) &&
           renderer_draw(renderer, &shot, &target, NULL, error) &&
           (png_encode(&picture, &file) || out_of_memory(error));
    ARRAY_RELEASE(file);
    image_release(&picture);
    renderer_release(renderer);
    structures_release(&structures);
    return done;
}

static void starve(const char *path, Stages stages) {
    for (int64_t allowed = 0;; allowed++) {
        Error error = {""};
        Warnings warnings = {.count = 0};
        allocations_left = allowed;
        Scene *scene = scene_load(&(LoadRequest){&path, 1}, &(Work){.error = &error}, &warnings);
        const bool done = scene && draw_and_encode(scene, stages, &error), none_failed = allocations_left >= 0;
        allocations_left = -1;
        scene_release(scene);
        if (none_failed) {
            assert_true(done && allowed > 10);
            return;
        }
        if (!done) assert_contains(error.message, "memory");
    }
}

TEST(every_reader_reports_a_failed_allocation) {
    glob_t found;
    assert_int_equal(glob("tests/fixtures/plates/*/a.{obj,stl,STL,ply,off}", GLOB_BRACE, NULL, &found), 0);
    assert_int_equal(glob("tests/fixtures/gltf/*/*.{gltf,glb}", GLOB_BRACE | GLOB_APPEND, NULL, &found), 0);
    assert_int_equal(glob("tests/fixtures/{clouds/*,faults/{3mf,obj,mtl}-*/m.{3mf,obj,obj.gz}}",
                          GLOB_BRACE | GLOB_APPEND, NULL, &found),
                     0);
    for (size_t i = 0; i < found.gl_pathc; i++) starve(found.gl_pathv[i], (Stages){0});
    globfree(&found);
}

TEST(every_algorithm_reports_a_failed_allocation) {
    for (unsigned i = 0; i <= VISIBILITY_NONE; i++)
        starve("assets/lesson-1-crossing.obj",
               (Stages){.spatial = (Spatial)i, .visibility = (Visibility)i, .wireframe = WIREFRAME_OVER});
}

RUN_TESTS(CASE(every_reader_reports_a_failed_allocation), CASE(every_algorithm_reports_a_failed_allocation))
