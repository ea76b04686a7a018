/* Screen-space ambient occlusion: a point in a crease sees less of its surroundings, and the depths around it tell how
   much.

   Take two samples on opposite sides of a point. If the surface folds up by an angle δ between them, a fraction
   (1 - cos δ) / 2 of the light is lost in that slice. A plane has δ = 0 however it is tilted, so no normals are needed
   and open surfaces stay as they are. The answer is the mean over many such pairs.

   Every point takes the same offsets, so a tap is one plain load, and there is no noise to blur away.

   It costs a frame as far as visibility, and the same number of samples at each point, whatever the model. */
#include "pipeline/screen/ambient_occlusion_lanes.h"

#include "pipeline/screen/heights_lanes.h"
#include "pipeline/screen/screen_maps.h"
#include "pipeline/shadow/ground_lanes.h"

enum { PAIRS = 32, ROWS_PER_TASK = 8 };

/* In radii. What stands higher than this above a point is something else in front of it, and must leave no halo. */
static const float HIGHEST_WALL = 3;

/* The screen shows only the near part of a crease, so what is found counts several times over. The first hundredth is
   passed over: it comes from the facets of a gentle curve. */
static const float STRENGTH = 4.5F, LEAST_LOSS = 0.01F, LEAST_OPENNESS = 0.12F;

typedef struct {
    const Effects *effects;
    struct {
        ptrdiff_t offset;
        float distance_squared;
    } pairs[PAIRS];
    float highest_wall;
    bool is_unlit_cloud;
    Progress *progress;
} Search;

/* Points with no normals have no light to show their shape. Darkening their slopes does, as in eye-dome lighting. */
LANES_INLINE Floats slope_shade(const Search *job, const float *at, Floats nearness, Floats scale) {
    Floats sum = floats_of(0);
    for (int i = 0; i < PAIRS / 2; i++) {
        const Floats highest =
            floats_max(floats_load(at + job->pairs[i].offset), floats_load(at - job->pairs[i].offset));
        /* The upper limit keeps its square finite. */
        const Floats height = floats_clamp((highest - nearness) * scale, 0, 1e6F);
        sum += height / floats_sqrt(height * height + job->pairs[i].distance_squared);
    }
    return 1 - sum * (0.75F / (PAIRS / 2.0F));
}

LANES_INLINE Floats openness_at(const Search *job, const float *at) {
    const Floats nearness = floats_load(at);
    if (!mask_any(sees_something(nearness))) return floats_of(1);
    const Floats scale = height_per_nearness(&job->effects->occlusion.projection, nearness);
    const float per_wall = -1 / (job->highest_wall * job->highest_wall);
    Floats lost = floats_of(0);
    for (int i = 0; i < PAIRS; i++) {
        /* The two lie at (d, a) and (-d, b) from the point, and the angle between those is 180° - δ. */
        const Floats a = (floats_load(at + job->pairs[i].offset) - nearness) * scale,
                     b = (floats_load(at - job->pairs[i].offset) - nearness) * scale,
                     d2 = floats_of(job->pairs[i].distance_squared);
        const Floats fold = floats_fused(
            floats_fused(a, b, -d2), floats_rough_rsqrt(floats_fused(a, a, d2) * floats_fused(b, b, d2)), floats_of(1));
        const Floats higher = floats_max(a, b), weight = floats_fused(higher * per_wall, higher, floats_of(1));
        lost += floats_where(floats_positive(a + b) & floats_positive(weight), fold * weight);
    }
    Floats openness = 1 / (1 + STRENGTH * floats_max(lost * (1.0F / PAIRS) - LEAST_LOSS, floats_of(0)));
    if (job->is_unlit_cloud) openness *= slope_shade(job, at, nearness, scale);
    return floats_select(sees_something(nearness), floats_max(openness, floats_of(LEAST_OPENNESS)), floats_of(1));
}

static void filter_rows(void *context, size_t task, int worker) {
    (void)worker;
    const Search *job = context;
    const ScreenMap *map = &job->effects->occlusion;
    if (!progress_goes_on(job->progress)) return;
    for (int y = (int)task * ROWS_PER_TASK, end = int_min(y + ROWS_PER_TASK, map->filtered.height); y < end; y++)
        for (int x = 0; x < map->filtered.width; x += LANE_COUNT)
            floats_store(float_map_row(&map->filtered, y) + x,
                         openness_at(job, float_map_row(&map->survey.nearness, y) + x));
}

LANES_INLINE Floats nearness_of(const Projection *projection, Vectors position) {
    return (projection->depth_scale * rows_apply(&projection->rows.z, position) + projection->depth_offset) /
           rows_apply(&projection->rows.w, position);
}

static void add_row_of_ground(void *context, size_t task, int worker) {
    (void)worker;
    const Effects *effects = ((const Search *)context)->effects;
    const ScreenMap *map = &effects->occlusion;
    const int y = map->busy.top + (int)task;
    const Floats at_y = floats_of(1 - (float)(2 * y + 1) / (float)map->shot.height);
    for (int x = map->busy.left; x < map->busy.right; x += LANE_COUNT) {
        float *at = float_map_row(&map->survey.nearness, y) + x;
        const GroundPoints ground =
            ground_at(&effects->ground, to_floats(2 * (x + lane_numbers()) + 1) / (float)map->shot.width - 1, at_y);
        const Mask shows = floats_positive(ground.presence) & mask_not(sees_something(floats_load(at))) &
                           mask_first(map->busy.right - x);
        floats_store(at, floats_select(shows, nearness_of(&map->projection, ground.position), floats_load(at)));
    }
}

static bool is_unlit_cloud(const Scene *scene) {
    return scene->primitive_counts[PRIMITIVE_FACE] == 0 && scene->instances.items->geometry->vertices->normal == 0;
}

void LANES_NAME(occlusion_find)(const Effects *effects, const Work *work) {
    const ScreenMap *map = &effects->occlusion;
    const int radius = occlusion_radius(map->shot.width, map->shot.height);
    Search job = {effects, .highest_wall = HIGHEST_WALL * (float)radius,
                  .is_unlit_cloud = is_unlit_cloud(map->shot.scene), .progress = work->progress};
    /* A spiral over half a disc, evenly spaced outwards, so that what is near counts for more. */
    for (int i = 0; i < PAIRS; i++) {
        const double distance = lerp(1, radius, (i + 0.5) / PAIRS), angle = i * M_PI * (sqrt(5) - 1) / 2;
        const long x = lround(distance * cos(angle)), y = lround(distance * sin(angle));
        job.pairs[i].offset = y * map->survey.nearness.stride + x;
        job.pairs[i].distance_squared = (float)(x * x + y * y);
    }
    /* The ground is a slope too, and would darken all over with such a cloud. */
    if (effects->has_ground && !job.is_unlit_cloud && !rect_is_empty(map->busy))
        pool_run(work->pool, (size_t)rect_height(map->busy), add_row_of_ground, &job);
    pool_run(work->pool, size_divide_up((size_t)map->shot.height, ROWS_PER_TASK), filter_rows, &job);
}

/* Of the map's four samples around the point, those count that are on its surface, or shade would bleed across
   outlines. Where none is, as on glass, it is open. */
Floats LANES_NAME(occlusion_openness)(const ScreenMap *map, const Vectors *position, Floats at_x, Floats at_y) {
    const Square square = square_on_screen(&map->filtered, at_x, at_y);
    Floats openness[4], nearness[4];
    square_gather(&square, &map->filtered, openness);
    if (!mask_any(floats_less(floats_min(floats_min(openness[0], openness[1]), floats_min(openness[2], openness[3])),
                              floats_of(1))))
        return floats_of(1);
    square_gather(&square, &map->survey.nearness, nearness);
    const Floats own = nearness_of(&map->projection, *position), scale = height_per_nearness(&map->projection, own);
    /* Neighbours count by how like their depth is. The small terms leave a lone sample open, and no weight 0. */
    Floats lost = floats_of(0), total = floats_of(1e-4F);
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const Floats apart = floats_min(floats_abs(nearness[i] - own) * scale, floats_of(1e4F)),
                     spread = 1 + apart * apart * (1.0F / 16);
        const Floats weight = (square.weights[i] + 0.01F) / (spread * spread);
        lost += weight * (1 - openness[i]);
        total += weight;
    }
    return 1 - lost / total;
}
