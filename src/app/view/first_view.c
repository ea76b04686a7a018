#include "app/view/first_view.h"

#include "app/options/checks.h"
#include "pipeline/vertex/projection.h"
#include "scene/framing.h"

static Camera looking_from(ViewPreset view, Camera camera, Vec3 up_axis, double distance) {
    camera.eye = vec3_advance(camera.target, up_axis, distance);
    camera_set_view(&camera, view, up_axis);
    return camera;
}

static bool aim_given_eye(Settings *settings, const CameraRequest *given, double size, Error *error) {
    Camera *camera = &settings->shot.camera;
    /* From the very middle of a model there is no direction towards it, so look ahead. */
    if (!given->has_target && vec3_distance(camera->eye, camera->target) < 1e-9 * size)
        camera->target = looking_from(VIEW_BACK, *camera, settings->up_axis, size).eye;
    if (!given->has_up) camera->up = settings->up_axis;
    const Vec3 forward = vec3_sub(camera->target, camera->eye);
    if (!vec3_are_parallel(forward, camera->up)) return true;
    if (given->has_up) return FAIL(error, "--up takes a direction that is not along the line from --eye to --target");
    camera->up =
        looking_from(vec3_dot(forward, camera->up) < 0 ? VIEW_TOP : VIEW_BOTTOM, *camera, settings->up_axis, size).up;
    return true;
}

static void fit_eye(Settings *settings, const Options *options, double size, double aspect) {
    Shot *shot = &settings->shot;
    const Camera given = shot->camera;
    shot->camera =
        looking_from(options->camera.view, shot->camera, settings->up_axis, size + vec3_length(shot->camera.target));
    if (options->camera.has_up && !vec3_are_parallel(given.up, vec3_sub(shot->camera.eye, shot->camera.target)))
        shot->camera.up = given.up;
    camera_frame(&shot->camera, shot->scene,
                 (Framing){.aspect = aspect, .keeps_target = true, .from_any_direction = options->outputs.frames > 1});
    if (shot->camera.orthographic) shot->camera.height = given.height;
}

static bool apply(Settings *settings, const Options *options, double aspect, Error *error) {
    const CameraRequest *given = &options->camera;
    const Scene *scene = settings->shot.scene;
    const double size = scene->placement.unit;
    Camera *camera = &settings->shot.camera;
    *camera = options->settings.shot.camera;
    settings->up_axis = vec3_normalize(given->has_up_axis ? options->settings.up_axis
                                       : given->has_up    ? camera->up
                                                          : vec3_unit_axis(scene->z_is_up ? 2 : 1));
    if (!given->has_target) camera->target = box_center(scene->file_bounds);
    if (!given->has_eye) fit_eye(settings, options, size, aspect);
    else if (!aim_given_eye(settings, given, size, error)) return false;
    Projection projection;
    return projection_create(&projection, &settings->shot) ||
           FAIL(error,
                "--eye, --target, --near, --far and the lens give a view too far from this model's size to draw");
}

/* The view that the model itself suggests, but with the user's near and far. */
static bool apply_suggestion(Settings *settings, const Options *options, double aspect, Error *error) {
    const char *flags = settings->shot.scene->introduction.view;
    Options suggestion = *options;
    if (!flags || options->camera.is_given || !options_parse_camera(&suggestion, flags)) return false;
    const Camera *given = &options->settings.shot.camera;
    if (given->has_near) suggestion.settings.shot.camera.near = given->near;
    if (given->has_far) suggestion.settings.shot.camera.far = given->far;
    return options_check_camera(&suggestion, error) && apply(settings, &suggestion, aspect, error);
}

bool first_view(Settings *settings, const Options *options, double aspect, Error *error) {
    return apply_suggestion(settings, options, aspect, error) || apply(settings, options, aspect, error);
}
