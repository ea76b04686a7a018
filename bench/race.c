#include "base/allowance.h"
#include "base/clock.h"
#include "base/sort.h"
#include "bench/course.h"
#include "bench/likeness.h"
#include "bench/sections.h"
#include "io/span.h"
#include "render/maps.h"
#include "tests/peer/llvmpipe.h"

#include <meshoptimizer.h>
#include <stdio.h>

/* Ours are each instruction set on all cores, and then the best on one. */
enum { ONE_THREAD = ISA_COUNT, ENTRANTS, ROUNDS = 3 };

static const double AGREEING_SHARE = 0.99;

typedef struct {
    size_t primitives;
    double peer_ms, floor_ms, agreement;
    FrameStats ours[ENTRANTS];
} Result;

/* Each solid in vertex-cache order, and the vertices in the order of their use. */
static void order_for_gl(Sample *sample) {
    if (!sample->solid_ends.count) sample_end_solid(sample);
    for (size_t i = 0; sample->indices.count && i < sample->solid_ends.count; i++) {
        uint32_t *corners = sample->indices.items + list_begin(&sample->solid_ends, i), lowest = UINT32_MAX,
                 highest = 0;
        const size_t count = sample->solid_ends.items[i] - list_begin(&sample->solid_ends, i);
        for (size_t c = 0; c < count; c++) {
            lowest = corners[c] < lowest ? corners[c] : lowest;
            highest = corners[c] > highest ? corners[c] : highest;
        }
        for (size_t c = 0; c < count; c++) corners[c] -= lowest;
        meshopt_optimizeVertexCache(corners, corners, count, highest - lowest + 1);
        for (size_t c = 0; c < count; c++) corners[c] += lowest;
    }
    if (sample->indices.count && !sample->tangents.count && !sample->bindings.count)
        sample->vertices.count =
            meshopt_optimizeVertexFetch(sample->vertices.items, sample->indices.items, sample->indices.count,
                                        sample->vertices.items, sample->vertices.count, sizeof(SampleVertex));
}

static double time_peer(const Peer *peer, Shot shot, PeerPlan plan) {
    const double start = clock_ms();
    peer_draw(peer, &shot, plan);
    return clock_ms() - start;
}

/* The peer gets whichever way of drawing serves it best. */
static PeerPlan fastest_plan(const Peer *peer, const Course *course) {
    PeerPlan best = PEER_ONE_CALL;
    double totals[PEER_PLAN_COUNT] = {0};
    time_peer(peer, course_shot(course, 0), best);
    for (PeerPlan plan = 0; peer_plan_count(peer) > 1 && plan < PEER_PLAN_COUNT; plan++) {
        for (int frame = 0; frame < ORBIT_FRAMES; frame += 5)
            totals[plan] += time_peer(peer, course_shot(course, frame), plan);
        if (totals[plan] < totals[best]) best = plan;
    }
    return best;
}

/* At the peer's size, so with the supersamples as pixels. This is the warm-up frame too. */
static double agreement_of(const Image *theirs, Course *course, Renderer *renderer) {
    Shot shot = course_shot(course, 1);
    shot.width = theirs->width;
    shot.height = theirs->height;
    shot.stages.ssaa = SSAA_1;
    course_draw(course, &(Timing){0}, renderer, shot);
    return likeness_of(theirs, &course->picture, course->bench->likeness, shot.look.background);
}

/* On one thread: reading the scene's vertices and indices once, and writing every pixel. */
static double memory_floor_ms(const Scene *scene, const Image *picture) {
    const Geometry *geometry = scene->instances.items->geometry;
    double times[ORBIT_FRAMES];
    for (int i = 0; i < ORBIT_FRAMES; i++) {
        const double start = clock_ms();
        uint32_t sum = 0;
        /* Memory comes a cache line at a time, so one word of each is enough. */
        for (size_t at = 0; at < geometry->vertex_count; at += CACHE_LINE / sizeof(Vertex))
            sum += geometry->vertices[at].normal;
        for (size_t at = 0; geometry->corners && at < geometry->id_count; at += CACHE_LINE / sizeof(TriangleCorners))
            sum += geometry->corners[at];
        memset(picture->pixels, (int)(sum & 0xff), image_area(picture) * sizeof(Pixel));
        times[i] = clock_ms() - start;
    }
    return sort_median(times, ORBIT_FRAMES);
}

static Result race(Course *course, Renderer *const renderers[ENTRANTS]) {
    const size_t *counts = course->scene->primitive_counts;
    Result result = {counts[PRIMITIVE_FACE] + counts[PRIMITIVE_POINT], .agreement = 1};
    const Shot first = course_shot(course, 1);
    order_for_gl(&course->sample);
    Peer *peer = peer_create(&course->sample, &first, PEER_COLORS);
    const PeerPlan plan = fastest_plan(peer, course);
    Image theirs = {0};
    peer_draw(peer, &first, plan);
    peer_read(peer, &theirs);
    for (int i = 0; i < ENTRANTS; i++)
        if (renderers[i]) result.agreement = double_min(result.agreement, agreement_of(&theirs, course, renderers[i]));
    image_release(&theirs);
    if (result.agreement < AGREEING_SHARE)
        fprintf(stderr, "%s: %.2f%% agrees\n", course->bench->name, 100 * result.agreement);
    require(result.agreement >= AGREEING_SHARE, "the same picture as llvmpipe's");

    /* In turns, so that a noisy moment hits both: a third of the peer's orbit, then all of ours. */
    double peer_times[ORBIT_FRAMES];
    Timing timings[ENTRANTS] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        for (int frame = round; frame < ORBIT_FRAMES; frame += ROUNDS)
            peer_times[frame] = time_peer(peer, course_shot(course, frame), plan);
        for (int i = 0; i < ENTRANTS; i++)
            if (renderers[i]) course_orbit(course, &timings[i], renderers[i]);
    }
    result.peer_ms = sort_median(peer_times, ORBIT_FRAMES);
    for (int i = 0; i < ENTRANTS; i++)
        if (renderers[i]) result.ours[i] = timing_medians(&timings[i]);
    result.floor_ms = memory_floor_ms(course->scene, &course->picture);
    peer_release(peer);
    return result;
}

/* Ratios to the peer for each instruction set, and then of one thread to all. 0 where it cannot run. */
static double ratio_of(const Result *result, int entrant) {
    const double ms = result->ours[entrant].frame_ms;
    return entrant == ONE_THREAD ? ms / result->ours[isa_best()].frame_ms : ms > 0 ? result->peer_ms / ms : 0;
}

static void print_ratio(double ratio) {
    if (ratio > 0) printf("%7.1fx ", ratio);
    else printf("%8s ", "-");
}

static void print_row(const char *name, const Result *result) {
    const FrameStats *best = &result->ours[isa_best()];
    printf("%-17s%10zu %8.1f %7.2f ", name, result->primitives, result->peer_ms, best->frame_ms);
    for (int isa = ISA_COUNT - 1; isa >= 0; isa--) print_ratio(ratio_of(result, isa));
    printf("%6.2fx | %5.2f %6.2f %8.2f %7.2f %5.2f | %6.2f%%\n", ratio_of(result, ONE_THREAD), best->cull_ms,
           best->raster_ms, best->fragment_ms, best->resolve_ms, result->floor_ms, 100 * result->agreement);
    fflush(stdout);
}

void race_scenes(const char *names) {
    const int threads = allowed_processors("");
    Renderer *renderers[ENTRANTS] = {[ONE_THREAD] = renderer_create(1, isa_best())};
    for (Isa isa = 0; isa < ISA_COUNT; isa++)
        renderers[isa] = isa_is_supported(isa) ? renderer_create(threads, isa) : NULL;
    printf("1920x1080 on %d threads. Median milliseconds, and how many times as fast as llvmpipe.\n"
           "scene            primitives llvmpipe    ours   avx512     avx2 portable threads |  cull raster fragment "
           "resolve floor |   agree\n",
           threads);
    double logs[ENTRANTS] = {0};
    for (int i = 0; bench_scenes()[i].name; i++) {
        const BenchScene *bench = &bench_scenes()[i];
        if (names && !span_is_one_of(span_of(bench->name), names)) continue;
        Course course = course_create(bench);
        const Result result = race(&course, renderers);
        course_release(&course);
        print_row(bench->name, &result);
        for (int entrant = 0; entrant < ENTRANTS; entrant++) logs[entrant] += log(ratio_of(&result, entrant));
        const int count = i + 1;
        if (names || (count != OPAQUE_SCENES && count != SCENES_IN_MEAN)) continue;
        printf("%-45s", "geometric mean so far");
        for (int isa = ISA_COUNT - 1; isa >= 0; isa--) print_ratio(exp(logs[isa] / count));
        printf("%6.2fx\n", exp(logs[ONE_THREAD] / count));
    }
    for (int i = 0; i < ENTRANTS; i++) renderer_release(renderers[i]);
}

void time_alone(const char *names, const char *isa_name) {
    Renderer *renderer =
        renderer_create(allowed_processors(""), isa_name && !strcmp(isa_name, "avx2") ? ISA_AVX2 : isa_best());
    for (const BenchScene *bench = bench_scenes(); bench->name; bench++) {
        if (!span_is_one_of(span_of(bench->name), names)) continue;
        Course course = course_create(bench);
        Timing timing = {0};
        while (timing.count < MOST_FRAMES) course_orbit(&course, &timing, renderer);
        const FrameStats stats = timing_medians(&timing);
        printf("%-17s%7.2f ms: cull %.2f, raster %.2f, fragment %.2f, resolve %.2f\n", bench->name, stats.frame_ms,
               stats.cull_ms, stats.raster_ms, stats.fragment_ms, stats.resolve_ms);
        course_release(&course);
    }
    renderer_release(renderer);
}

static double share_of_like_depths(const Peer *peer, const Shot *shot) {
    const size_t width = (size_t)shot->width, area = width * (size_t)shot->height;
    float *ours = ALLOCATE(float, area), *theirs = ALLOCATE(float, area);
    Renderer *renderer = renderer_create(1, isa_best());
    Indices seen = {0};
    Error error = {"memory"};
    require(ours && theirs && renderer && maps_draw(renderer, shot, &(Maps){.depths = ours}, &seen, NULL, &error),
            error.message);
    peer_draw(peer, shot, PEER_ONE_CALL);
    peer_read_depths(peer, theirs);
    double covered = 0, alike = 0;
    for (size_t i = 0; i < area; i++) {
        const float stored = theirs[area - width - i / width * width + i % width];
        const double depth = 1 / lerp(1 / shot->camera.near, 1 / shot->camera.far, stored);
        covered += stored < 1 || ours[i] > 0;
        alike += stored < 1 && fabs(ours[i] - depth) <= 1e-3 * depth;
    }
    renderer_release(renderer);
    free(seen.items);
    free(ours);
    free(theirs);
    return alike / covered;
}

static Shot small_shot(const Course *course, int frame) {
    Shot shot = course_shot(course, frame);
    shot.width = 640;
    shot.height = 480;
    return shot;
}

void time_small_peer(void) {
    Course course = course_create(&bench_scenes()[0]);
    const Shot first = small_shot(&course, 1);
    order_for_gl(&course.sample);
    Peer *peer = peer_create(&course.sample, &first, PEER_COLORS);
    const double agreement = share_of_like_depths(peer, &first);
    double times[ORBIT_FRAMES];
    for (int frame = 0; frame < ORBIT_FRAMES; frame++)
        times[frame] = time_peer(peer, small_shot(&course, frame), PEER_ONE_CALL);
    printf("%f %f\n", sort_median(times, ORBIT_FRAMES), agreement);
    peer_release(peer);
    course_release(&course);
}
