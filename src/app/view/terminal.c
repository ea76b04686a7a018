#include "app/view/terminal.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { METER_INTERVAL_NS = 250000000, NS_PER_SECOND = 1000000000 };

static const char *line_eraser(void) { return isatty(STDERR_FILENO) ? "\r\033[K" : ""; }

Status terminal_fail(Status status, const Error *error) {
    fprintf(stderr, "%srasterscope: %s\n", line_eraser(), error->message);
    return status;
}

void terminal_warn(const Warnings *warnings) {
    for (size_t i = 0; i < warnings->count; i++)
        fprintf(stderr, "%srasterscope: warning: %s\n", line_eraser(), warnings->items[i].message);
    if (warnings->left_out) fprintf(stderr, "rasterscope: and %zu more warnings\n", warnings->left_out);
}

static void *show_progress(void *argument) {
    TerminalProgress *meter = argument;
    pthread_mutex_lock(&meter->lock);
    while (meter->is_running) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + METER_INTERVAL_NS) / NS_PER_SECOND;
        until.tv_nsec = (until.tv_nsec + METER_INTERVAL_NS) % NS_PER_SECOND;
        pthread_cond_timedwait(&meter->stop, &meter->lock, &until);
        const char *activity = meter->progress.activity;
        if (meter->is_running && activity)
            fprintf(stderr, "%s%s: %d%%", line_eraser(), activity, meter->progress.percent);
    }
    fputs(line_eraser(), stderr);
    pthread_mutex_unlock(&meter->lock);
    return NULL;
}

void terminal_progress_begin(TerminalProgress *meter) {
    *meter =
        (TerminalProgress){.lock = PTHREAD_MUTEX_INITIALIZER, .stop = PTHREAD_COND_INITIALIZER, .is_running = true};
    if (!isatty(STDERR_FILENO) || pthread_create(&meter->thread, NULL, show_progress, meter) != 0)
        meter->is_running = false;
}

void terminal_progress_end(TerminalProgress *meter) {
    if (!meter->is_running) return;
    pthread_mutex_lock(&meter->lock);
    meter->is_running = false;
    pthread_cond_signal(&meter->stop);
    pthread_mutex_unlock(&meter->lock);
    pthread_join(meter->thread, NULL);
}
