/* One camera through two sets of stages, on either side of a divider or as their difference. */
#pragma once

#include "app/inspect/inspection.h"

typedef struct {
    Image pinned_picture;
    double pinned_ms, current_ms;
    size_t differing_pixels;
    bool shows_times; /* Off in a saved picture, which would otherwise differ from run to run. */
} Comparison;

bool compare_draw(Comparison *comparison, const CompareSettings *settings, const Inspection *inspection);
void compare_annotate(const Comparison *comparison, Settings *settings, Ui *ui);
