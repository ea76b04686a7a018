#include "library/call.h"
#include "library/camera.h"
#include "library/scene.h"
#include "options/flag.h"
#include "render/installed.h"
#include "render/maps.h"
#include "render/setup.h"
#include "render/shader/user_shader.h"

#include <arpa/inet.h>
#include <unistd.h>

struct rs_renderer {
    Renderer *renderer;
    pid_t process; /* The one that has its threads. */
    Options defaults;
    Surroundings surroundings;
    UserShader shader;
    Image picture;
    Indices seen;
};

/* A child made by fork has none of its parent's threads, and their locks may be held. So it lets that renderer lie. */
static bool start_threads(rs_renderer *renderer, Error *error) {
    if (renderer->renderer && renderer->process == getpid()) return true;
    renderer->process = getpid();
    renderer->renderer = renderer_create(renderer->defaults.threads, renderer->defaults.isa);
    return renderer->renderer || out_of_memory(error);
}

static Status fill(rs_renderer *renderer, rs_renderer_options options, Error *error) {
    if (!check_reserved(options.reserved, error) || !check_threads(options.threads, error)) return STATUS_BAD_USAGE;
    if (!renderer) return status_out_of_memory(error);
    renderer->defaults = options_default();
    if (options.threads) renderer->defaults.threads = options.threads;
    return start_threads(renderer, error) ? STATUS_DONE : STATUS_FAILED;
}

rs_renderer *rs_renderer_create(const rs_renderer_options *options, rs_error *error) {
    Call call;
    call_begin(&call);
    rs_renderer *renderer = ALLOCATE(rs_renderer, 1);
    const Status status = fill(renderer, options ? *options : (rs_renderer_options){0}, &call.error);
    if (call_end(&call, status, error) == RS_OK) return renderer;
    free(renderer);
    return NULL;
}

void rs_renderer_release(rs_renderer *renderer) {
    if (!renderer) return;
    if (renderer->process == getpid()) renderer_release(renderer->renderer);
    surroundings_release(&renderer->surroundings);
    user_shader_release(&renderer->shader);
    image_release(&renderer->picture);
    free(renderer->seen.items);
    free(renderer);
}

static bool check_frame(const rs_frame *frame, Error *error) {
    if (int_min(frame->width, frame->height) < 1 || int_max(frame->width, frame->height) > MAX_SAMPLES_PER_SIDE)
        return FAIL(error, "a frame has sides from 1 to %d, not %dx%d", MAX_SAMPLES_PER_SIDE, frame->width,
                    frame->height);
    if (frame->color_channels != 0 && frame->color_channels != 3 && frame->color_channels != 4)
        return FAIL(error, "color_channels takes 3 or 4, not %d", frame->color_channels);
    return check_reserved(frame->reserved, error);
}

static bool read_flags(Options *options, const rs_frame *frame, Error *error) {
    static const FlagGroup groups[] = {
        {"Camera", camera_flags}, {"Motion", motion_flags}, {"Light", light_flags}, {"Look", look_flags}, {0}};
    options->settings.shot.width = frame->width;
    options->settings.shot.height = frame->height;
    bool took_next = false;
    for (const char *const *flag = frame->flags; flag && *flag; flag += 1 + took_next)
        if (!flag_read(options, groups, flag[0], flag[1], &took_next, error)) return false;
    return options_settle(options, error);
}

/* The last one stays loaded until the next is, so the same file again costs only a look at it. */
static bool load_shader(rs_renderer *renderer, Settings *settings, const Work *work) {
    if (!settings->shader_path) return true;
    Installed installed = installed_find_for_library();
    UserShader shader;
    const bool loaded = user_shader_load(
        &shader, &(ShaderRequest){settings->shader_path, installed.shader_header, renderer->defaults.isa}, work);
    installed_release(&installed);
    user_shader_release(&renderer->shader);
    renderer->shader = shader;
    settings->shot.look.shader = shader.shader;
    return loaded;
}

typedef struct {
    const Pixel *pixels;
    uint8_t *bytes;
    size_t channels;
} Unpacking;

static void unpack_range(void *context, size_t begin, size_t end) {
    const Unpacking job = *(const Unpacking *)context;
    /* Four bytes are stored at once. With three channels the next pixel covers the fourth, so the last goes apart. */
    uint8_t rgba[4] = {0};
    for (size_t i = begin; i < end; i++) {
        const Pixel pixel = job.pixels[i];
        const uint32_t word = htonl(pixel << 8 | pixel >> 24);
        memcpy(i + 1 < end ? job.bytes + i * job.channels : rgba, &word, sizeof word);
    }
    memcpy(job.bytes + (end - 1) * job.channels, rgba, job.channels);
}

static bool draw(rs_renderer *renderer, const Shot *shot, const rs_frame *frame, const Work *work) {
    if (frame->color && !image_resize(&renderer->picture, shot->width, shot->height)) return out_of_memory(work->error);
    const Maps maps = {frame->color ? renderer->picture.pixels : NULL, frame->depth, frame->ids, frame->normals};
    if (!maps_draw(renderer->renderer, shot, &maps, &renderer->seen, NULL, work->error)) return false;
    Unpacking job = {maps.picture, frame->color, frame->color_channels == 4 ? 4 : 3};
    if (frame->color) pool_run_ranges(work->pool, image_area(&renderer->picture), unpack_range, &job);
    return true;
}

static Status render_model(rs_renderer *renderer, Model *model, Options *options, const rs_frame *frame,
                           const Work *work) {
    if (!read_flags(options, frame, work->error)) return STATUS_BAD_USAGE;
    Settings settings = options->settings;
    if (!load_shader(renderer, &settings, work)) return STATUS_FAILED;
    const Status status = setup_shot(&settings, options, model, &renderer->surroundings, work);
    if (status != STATUS_DONE) return status;
    return draw(renderer, &settings.shot, frame, work) ? STATUS_DONE : STATUS_FAILED;
}

static Status render(rs_renderer *renderer, const rs_scene *scene, const rs_camera *camera, const rs_frame *frame,
                     Error *error) {
    if (!check_given(renderer, "the renderer", error) || !check_given(scene, "the scene", error) ||
        !check_given(frame, "the frame", error) || !check_frame(frame, error))
        return STATUS_BAD_USAGE;
    if (!start_threads(renderer, error)) return STATUS_FAILED;
    const Work work = renderer_work(renderer->renderer, error);
    Model *model = scene_lend_model(scene, &work);
    if (!model) return STATUS_FAILED;
    Options options = renderer->defaults;
    if (camera) camera_to_options(camera, model->scene, &options);
    const Status status = render_model(renderer, model, &options, frame, &work);
    options_release(&options);
    scene_take_back_model(scene, model);
    return status;
}

rs_status rs_render(rs_renderer *renderer, const rs_scene *scene, const rs_camera *camera, const rs_frame *frame,
                    rs_error *error) {
    Call call;
    call_begin(&call);
    return call_end(&call, render(renderer, scene, camera, frame, &call.error), error);
}
