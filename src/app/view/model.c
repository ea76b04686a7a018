#include "app/view/model.h"

bool model_load(Model *model, const LoadRequest *request, const Work *work, Warnings *warnings) {
    *model = (Model){.scene = scene_load(request, work, warnings)};
    if (!model->scene) return false;

    model->hidden = ALLOCATE(bool, model->scene->object_names.count);
    if (model->hidden) return true;
    model_release(model);
    return out_of_memory(work->error);
}

void model_release(Model *model) {
    structures_release(&model->structures);
    scene_release(model->scene);
    free(model->hidden);
    *model = (Model){0};
}

void model_attach(Model *model, Settings *settings) {
    settings->shot.scene = model->scene;
    settings->shot.structures = &model->structures;
    settings->shot.look.hidden_objects = model->hidden;
}

static bool check_object(const Model *model, const char *flag, uint32_t object, Error *error) {
    const size_t count = model->scene->object_names.count;
    return object < count ||
           FAIL(error, "%s takes objects from 0 to %zu in this model, not %u", flag, count - 1, object);
}

bool model_choose_objects(Model *model, const Options *options, Error *error) {
    for (size_t i = 0; i < options->hidden.count; i++) {
        const ObjectRange range = options->hidden.items[i];
        if (!check_object(model, "--hide", range.last, error)) return false;
        for (uint32_t object = range.first; object <= range.last; object++) model->hidden[object] = true;
    }
    return check_object(model, "--select", options->settings.shot.look.selected_object, error);
}

bool model_is_prepared(const Model *model, const Settings *settings) {
    return structures_are_ready(&model->structures, &settings->shot.stages, settings->up_axis) &&
           structures_are_ready(&model->structures, settings_other_stages(settings), settings->up_axis);
}

bool model_prepare(Model *model, const Settings *settings, const Work *work) {
    return structures_prepare(&model->structures, model->scene, &settings->shot.stages, settings->up_axis, work) &&
           structures_prepare(&model->structures, model->scene, settings_other_stages(settings), settings->up_axis,
                              work);
}
