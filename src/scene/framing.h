/* Placing a camera so that a model fills the picture. */
#pragma once

#include "scene/camera.h"
#include "scene/scene.h"

typedef struct {
    double aspect;
    const Object *only;      /* NULL for the whole scene. */
    bool keeps_target;       /* Otherwise it moves to the middle of what is framed. */
    bool from_any_direction; /* Leaves room for orbiting. */
} Framing;

/* Keeps the direction of view. Sets the distance, and the height of an orthographic view. */
void camera_frame(Camera *camera, const Scene *scene, Framing framing);

/* A box around the scene, or around one of its objects, in the file's coordinates. */
Box framed_box(const Scene *scene, const Object *only);
