/* What a key or a button can ask for. */
#pragma once

#include "app/window/viewer.h"

typedef enum {
    ACTION_NONE,
    ACTION_FRAME,
    ACTION_HOME,
    ACTION_PROJECTION,
    ACTION_TURNTABLE,
    ACTION_UP_AXIS,
    ACTION_OBJECTS,
    ACTION_HIDE,
    ACTION_ISOLATE,
    ACTION_GRID,
    ACTION_SECTION,
    ACTION_MAGNIFIER,
    ACTION_COMPARE,
    ACTION_OBSERVER,
    ACTION_STEPPER,
    ACTION_PLAY,
    ACTION_STEP_BACK,
    ACTION_STEP_FORWARD,
    ACTION_WORKBENCH,
    ACTION_PREVIOUS_FILE,
    ACTION_NEXT_FILE,
    ACTION_RELOAD,
    ACTION_SCREENSHOT,
    ACTION_COPY,
    ACTION_PANEL,
    ACTION_HELP,
    ACTION_FULL_SCREEN,
    ACTION_ESCAPE,
    ACTION_QUIT
} Action;

void action_perform(Viewer *viewer, Action action);
/* To the next value, or with a `direction` of -1 to the one before. */
void action_step_stage(Viewer *viewer, Stage stage, int direction);
void action_open_exercise(Viewer *viewer, Exercise exercise);
