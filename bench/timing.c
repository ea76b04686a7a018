#include "bench/timing.h"

#include "base/sort.h"

void timing_draw(Timing *timing, Renderer *renderer, const Shot *shot, Image *picture) {
    Error error = {"memory"};
    require(timing->count < MOST_FRAMES && image_resize(picture, shot->width, shot->height), error.message);
    const Target target = target_of_image(picture);
    require(renderer_draw(renderer, shot, &target, &timing->frames[timing->count++], &error), error.message);
}

FrameStats timing_medians(const Timing *timing) {
    double times[5][MOST_FRAMES];
    for (int i = 0; i < timing->count; i++) {
        const FrameStats *frame = &timing->frames[i];
        times[0][i] = frame->cull_ms + frame->geometry_ms;
        times[1][i] = frame->raster_ms;
        times[2][i] = frame->fragment_ms;
        times[3][i] = frame->resolve_ms;
        times[4][i] = frame->frame_ms;
    }
    const size_t count = (size_t)timing->count;
    return (FrameStats){.cull_ms = sort_median(times[0], count),
                        .raster_ms = sort_median(times[1], count),
                        .fragment_ms = sort_median(times[2], count),
                        .resolve_ms = sort_median(times[3], count),
                        .frame_ms = sort_median(times[4], count)};
}

FrameStats timing_orbit(Renderer *renderer, Shot shot) {
    Timing timing = {0};
    Image picture = {0};
    timing_draw(&timing, renderer, &shot, &picture);
    for (timing.count = 0; timing.count < ORBIT_FRAMES;) {
        camera_orbit(&shot.camera, shot.camera.target, shot.camera.up, 2 * M_PI / ORBIT_FRAMES);
        timing_draw(&timing, renderer, &shot, &picture);
    }
    image_release(&picture);
    return timing_medians(&timing);
}
