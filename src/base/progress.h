/* How a long job tells another thread where it is, and learns that it should stop. */
#pragma once

#include <stdatomic.h>

#include "base/error.h"
#include "base/pool.h"

typedef struct {
    _Atomic(const char *) activity; /* A string literal. */
    atomic_int percent;
    atomic_bool cancelled;
} Progress;

/* What every long job is given. `pool` and `progress` may be NULL. */
typedef struct {
    Pool *pool;
    Progress *progress;
    Error *error;
} Work;

/* False once the job has been cancelled. Any thread may call it. */
static inline bool progress_report(Progress *progress, const char *activity, double fraction) {
    if (!progress) return true;
    progress->activity = activity;
    progress->percent = (int)(fraction * 100);
    return !progress->cancelled;
}

static inline bool work_continues(const Work *work, const char *activity, double fraction) {
    return progress_report(work->progress, activity, fraction) || FAIL(work->error, "cancelled");
}
