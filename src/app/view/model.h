/* A scene, with what the program keeps beside it. */
#pragma once

#include "app/options/options.h"
#include "io/load.h"

typedef struct {
    Scene *scene;
    Structures structures;
    bool *hidden; /* For each object. */
} Model;

bool model_load(Model *model, const LoadRequest *request, const Work *work, Warnings *warnings);
void model_release(Model *model);

/* Points the settings at the model. */
void model_attach(Model *model, Settings *settings);
/* Applies --hide, and checks that it and --select name objects that there are. */
bool model_choose_objects(Model *model, const Options *options, Error *error);

/* The trees that the settings' stages need, on both sides of a comparison. */
bool model_is_prepared(const Model *model, const Settings *settings);
bool model_prepare(Model *model, const Settings *settings, const Work *work);

static inline bool model_allows_bsp(const Model *model) {
    return model->scene->primitive_counts[PRIMITIVE_FACE] <= BSP_MAX_TRIANGLES;
}
