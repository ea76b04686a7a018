#include "render/first_view.h"

#include "pipeline/vertex/projection.h"

void follow_file_camera(const Settings *settings, Camera *camera) {
    if (!settings->follows_file_camera) return;
    const Camera own = camera_of_file(shot_pose(&settings->shot), settings->file_camera);
    camera->eye = own.eye;
    camera->target = own.target;
    camera->up = own.up;
}

/* The flags for the lens and the planes override the file's. Its other plane stays, unless that would leave no view. */
static void take_file_lens(Camera *camera, const Settings *settings, const Options *options) {
    const Camera given = *camera, own = camera_of_file(shot_pose(&settings->shot), settings->file_camera);
    if (options->has_lens) return;
    *camera = own;
    if (given.has_near) camera->near = given.near;
    if (given.has_far) camera->far = given.far;
    camera->has_near = given.has_near || (own.has_near && !(given.has_far && given.far <= own.near));
    camera->has_far = given.has_far || (own.has_far && !(given.has_near && given.near >= own.far));
}

static bool apply(Settings *settings, const Options *options, const Subject *subject, double aspect, Error *error) {
    Camera *camera = &settings->shot.camera;
    *camera = options->settings.shot.camera;
    settings->shot.look.up_axis = options->settings.shot.look.up_axis;
    const Framing framing = {aspect, .from_any_direction = options->outputs.frames > 1 &&
                                                           (options->outputs.fps == 0 || options->outputs.has_orbit)};
    if (!camera_complete(camera, &settings->shot.look.up_axis, &options->camera, subject, framing))
        return FAIL(error, "--up takes a direction that is not along the line from --eye to --target");
    if (settings->follows_file_camera) take_file_lens(camera, settings, options);
    follow_file_camera(settings, camera);
    Projection projection;
    return projection_create(&projection, &settings->shot) ||
           FAIL(error,
                "--eye, --target, --near, --far and the lens give a view too far from this model's size to draw");
}

/* The view that the model itself suggests, but with the user's near and far. */
static bool apply_suggestion(Settings *settings, const Options *options, const Subject *subject, double aspect,
                             Error *error) {
    const char *flags = settings->shot.scene->introduction.view;
    Options suggestion = *options;
    if (!flags || options->has_camera || !options_parse_camera(&suggestion, flags)) return false;
    const Camera *given = &options->settings.shot.camera;
    if (given->has_near) suggestion.settings.shot.camera.near = given->near;
    if (given->has_far) suggestion.settings.shot.camera.far = given->far;
    return options_check_camera(&suggestion, error) && apply(settings, &suggestion, subject, aspect, error);
}

bool first_view(Settings *settings, const Options *options, const Subject *subject, double aspect, Error *error) {
    return apply_suggestion(settings, options, subject, aspect, error) ||
           apply(settings, options, subject, aspect, error);
}
