/* A frame, stopped part of the way through. The real frame is drawn, and the fragments that belong
   to later steps are turned away. */
#pragma once

#include "app/inspect/inspection.h"

/* What one step is. */
typedef enum {
    STEPS_ARE_ITEMS, /* An entry of the drawing order: a triangle, or a region of Warnock's. */
    STEPS_ARE_ROWS,  /* A row of spans. */
    STEPS_ARE_TURNS  /* On the tuned path, a triangle's turn in a tile. */
} StepKind;

typedef struct {
    Tracer tracer;
    StepKind kind;
    size_t step, count;
    size_t turns;           /* So far in this frame. */
    TraceEvent last;        /* The fragment before this one. */
    TraceEvent newest;      /* The last fragment of the current step. */
    ScreenTriangle current; /* Under STEPS_ARE_ITEMS. */
    Indices span_starts;    /* In the current row. */
    ARRAY(Rect) quartered;  /* By Warnock's algorithm, so far. */
    Image depth_picture;
} Stepper;

bool stepper_draw(Stepper *stepper, StepSettings *settings, const Inspection *inspection);
void stepper_annotate(const Stepper *stepper, Settings *settings, Ui *ui);
void stepper_release(Stepper *stepper);
