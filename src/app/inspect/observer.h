/* A second camera that looks at the first one's frustum, and at what the pipeline did with each
   triangle. */
#pragma once

#include "app/inspect/exhibit.h"

typedef struct {
    Fates fates;
    Morph morph;
    Scene *exhibit;
    Shot shot; /* Of the exhibit, by the second camera. */
    Image frozen_picture;
    double scroll;
} Observer;

bool observer_draw(Observer *observer, ObserverSettings *settings, const Inspection *inspection);
void observer_annotate(Observer *observer, Settings *settings, Ui *ui);
void observer_release(Observer *observer);
