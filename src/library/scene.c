#include "library/scene.h"

#include "base/allowance.h"
#include "library/arrays.h"
#include "library/call.h"
#include "render/info.h"
#include "render/installed.h"

/* Past this many frames at once, a model is made for each. */
enum { KEPT_MODELS = 64 };

/* There is no lock here for a fork to leave held. */
typedef _Atomic(Model *) ModelSlot;

struct rs_scene {
    Scene *scene;
    char *info, *warnings;
    ModelSlot *idle_models;
};

static void free_model(Model *model) {
    if (model) model_release(model);
    free(model);
}

Model *scene_lend_model(const rs_scene *scene, const Work *work) {
    for (int i = 0; i < KEPT_MODELS; i++) {
        Model *idle = atomic_exchange(&scene->idle_models[i], NULL);
        if (idle) return idle;
    }
    Model *model = ALLOCATE(Model, 1);
    if (!model) out_of_memory(work->error);
    else if (model_create(model, scene->scene, work)) return model;
    free(model);
    return NULL;
}

void scene_take_back_model(const rs_scene *scene, Model *model) {
    for (int i = 0; model && i < KEPT_MODELS; i++) model = atomic_exchange(&scene->idle_models[i], model);
    free_model(model);
}

static bool describe(rs_scene *scene, const Warnings *warnings) {
    size_t length = 0;
    FILE *stream = open_memstream(&scene->info, &length);
    if (!stream) return false;
    info_print(stream, scene->scene->rest);
    if (fclose(stream) != 0) return false;

    stream = open_memstream(&scene->warnings, &length);
    if (!stream) return false;
    for (size_t i = 0; i < warnings->count; i++) fprintf(stream, "%s\n", warnings->items[i].message);
    if (warnings->left_out) fprintf(stream, "and %zu more warnings\n", warnings->left_out);
    return fclose(stream) == 0;
}

static Scene *load_file(const char *path, const Work *work, Warnings *warnings) {
    Installed installed = installed_find_for_library();
    Scene *scene = scene_load(&(LoadRequest){&path, 1, installed.importer}, work, warnings);
    installed_release(&installed);
    return scene;
}

static bool check_request(const char *path, const rs_arrays *arrays, const rs_scene_options *options, Error *error) {
    if (!check_reserved(options->reserved, error) || !check_threads(options->threads, error)) return false;
    return arrays ? arrays_check(arrays, error) : check_given(path, "the path, or the arrays,", error);
}

/* From the file, or else from the arrays. */
static Status fill(rs_scene *scene, const char *path, const rs_arrays *arrays, rs_scene_options options, Error *error) {
    if (!check_request(path, arrays, &options, error)) return STATUS_BAD_USAGE;
    if (!scene) return status_out_of_memory(error);
    const Work work = {pool_create(options.threads ? options.threads : allowed_processors("")), NULL, error};
    Warnings warnings = {.count = 0};
    scene->scene = path ? load_file(path, &work, &warnings) : arrays_to_scene(arrays, &work, &warnings);
    pool_release(work.pool);
    if (!scene->scene) return path || error_is_of_memory(error) ? STATUS_FAILED : STATUS_BAD_USAGE;
    scene->idle_models = ALLOCATE(ModelSlot, KEPT_MODELS);
    return scene->idle_models && describe(scene, &warnings) ? STATUS_DONE : status_out_of_memory(error);
}

static rs_scene *create(const char *path, const rs_arrays *arrays, const rs_scene_options *options, rs_error *error) {
    Call call;
    call_begin(&call);
    rs_scene *scene = ALLOCATE(rs_scene, 1);
    const Status status = fill(scene, path, arrays, options ? *options : (rs_scene_options){0}, &call.error);
    if (call_end(&call, status, error) == RS_OK) return scene;
    rs_scene_release(scene);
    return NULL;
}

rs_scene *rs_scene_load(const char *path, const rs_scene_options *options, rs_error *error) {
    return create(path, NULL, options, error);
}

rs_scene *rs_scene_from_arrays(const rs_arrays *arrays, const rs_scene_options *options, rs_error *error) {
    return create(NULL, arrays, options, error);
}

const char *rs_scene_info(const rs_scene *scene) { return scene ? scene->info : ""; }

const char *rs_scene_warnings(const rs_scene *scene) { return scene ? scene->warnings : ""; }

void rs_scene_release(rs_scene *scene) {
    if (!scene) return;
    for (int i = 0; scene->idle_models && i < KEPT_MODELS; i++) free_model(scene->idle_models[i]);
    free((void *)scene->idle_models);
    scene_release(scene->scene);
    free(scene->info);
    free(scene->warnings);
    free(scene);
}
