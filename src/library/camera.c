#include "library/camera.h"

#include "library/call.h"
#include "options/flag.h"

/* Rotations are often printed with four digits. */
static const double ROTATION_TOLERANCE = 1e-3;

struct rs_camera {
    Camera camera;
    bool has_pinhole; /* Then the target is only a direction, and up only the picture's. */
    Pinhole pinhole;
};

static Vec3 vec3_at(const double *numbers) { return (Vec3){numbers[0], numbers[1], numbers[2]}; }

static bool check_numbers(const double *numbers, int count, const char *name, Error *error) {
    if (!check_given(numbers, name, error)) return false;
    for (int i = 0; i < count; i++)
        if (!(fabs(numbers[i]) <= LARGEST_NUMBER))
            return FAIL(error, "%s takes finite numbers up to %g, not %g", name, LARGEST_NUMBER, numbers[i]);
    return true;
}

static bool look_at(Camera *camera, const double *eye, const double *target, const double *up, double fov,
                    Error *error) {
    if (!check_numbers(eye, 3, "eye", error) || !check_numbers(target, 3, "target", error) ||
        (up && !check_numbers(up, 3, "up", error)))
        return false;
    *camera = (Camera){vec3_at(eye), vec3_at(target), up ? vec3_at(up) : vec3_unit_axis(1),
                       .fov = fov == 0 ? DEFAULT_FOV : fov};
    if (vec3_distance(camera->eye, camera->target) == 0) return FAIL(error, "eye and target take two different points");
    if (vec3_length(camera->up) == 0 || vec3_are_parallel(vec3_sub(camera->target, camera->eye), camera->up))
        return FAIL(error, "up takes a direction that is not along the line from eye to target, and is y unless given");
    return (camera->fov > 0 && camera->fov < 180) ||
           FAIL(error, "fov takes an angle above 0 and below 180, not %g", fov);
}

static bool read_intrinsics(Pinhole *pinhole, const double *k, Error *error) {
    if (!check_numbers(k, 9, "the intrinsic matrix", error)) return false;
    if (k[1] != 0 || k[3] != 0 || k[6] != 0 || k[7] != 0 || !(k[0] * k[8] > 0) || !(k[4] * k[8] > 0))
        return FAIL(
            error,
            "the intrinsic matrix takes the rows fx 0 cx, 0 fy cy and 0 0 1, with fx and fy above 0 and no skew");
    *pinhole = (Pinhole){k[0] / k[8], k[4] / k[8], k[2] / k[8], k[5] / k[8]};
    return true;
}

static bool is_rotation(const Vec3 rows[3]) {
    for (int i = 0; i < 3; i++)
        if (vec3_distance(vec3_cross(rows[i], rows[(i + 1) % 3]), rows[(i + 2) % 3]) > ROTATION_TOLERANCE ||
            fabs(vec3_length(rows[i]) - 1) > ROTATION_TOLERANCE)
            return false;
    return true;
}

static bool read_extrinsics(Camera *camera, const double *m, Error *error) {
    if (!check_numbers(m, 16, "world_to_camera", error)) return false;
    const Vec3 rows[3] = {vec3_at(m), vec3_at(m + 4), vec3_at(m + 8)};
    if (!is_rotation(rows) || vec3_length(vec3_at(m + 12)) + fabs(m[15] - 1) > ROTATION_TOLERANCE)
        return FAIL(error, "world_to_camera takes a rotation and a translation over 0 0 0 1; this one is singular, "
                           "scaled, mirrored or transposed");
    /* The eye solves R eye + t = 0. Cramer's rule keeps that true of an R that has been rounded, as its transpose would
     * not. */
    const Vec3 columns[3] = {vec3_cross(rows[1], rows[2]), vec3_cross(rows[2], rows[0]), vec3_cross(rows[0], rows[1])};
    camera->eye =
        vec3_scale(vec3_blend(columns, (const double[]){m[3], m[7], m[11]}), -1 / vec3_dot(rows[0], columns[0]));
    camera->target = vec3_normalize(rows[2]);
    camera->up = vec3_scale(rows[1], -1);
    camera->has_window = true;
    return true;
}

static rs_camera *keep(const rs_camera *camera, bool is_sound, Call *call, rs_error *error) {
    if (!is_sound) {
        call_end(call, STATUS_BAD_USAGE, error);
        return NULL;
    }
    rs_camera *kept = ALLOCATE(rs_camera, 1);
    if (kept) *kept = *camera;
    call_end(call, kept ? STATUS_DONE : status_out_of_memory(&call->error), error);
    return kept;
}

rs_camera *rs_camera_look_at(const double eye[3], const double target[3], const double up[3], double fov,
                             rs_error *error) {
    rs_camera camera = {.has_pinhole = false};
    Call call;
    call_begin(&call);
    return keep(&camera, look_at(&camera.camera, eye, target, up, fov, &call.error), &call, error);
}

rs_camera *rs_camera_opencv(const double intrinsics[9], const double world_to_camera[16], rs_error *error) {
    rs_camera camera = {.has_pinhole = true};
    Call call;
    call_begin(&call);
    const bool is_sound = read_intrinsics(&camera.pinhole, intrinsics, &call.error) &&
                          read_extrinsics(&camera.camera, world_to_camera, &call.error);
    return keep(&camera, is_sound, &call, error);
}

void rs_camera_release(rs_camera *camera) { free(camera); }

void camera_to_options(const rs_camera *camera, const Scene *scene, Options *options) {
    Shot *shot = &options->settings.shot;
    shot->camera = camera->camera;
    options->has_camera = options->has_lens = options->camera.has_eye = options->camera.has_target =
        options->camera.has_up = true;
    if (!camera->has_pinhole) return;
    options->has_pinhole = options->camera.has_up_axis = true;
    options->pinhole = camera->pinhole;
    /* The ground and the environment stay with the model as the camera rolls. */
    shot->look.up_axis = up_direction(scene->conventions.up);
    shot->camera.target = target_ahead(scene->rest, camera->camera.eye, camera->camera.target);
}
