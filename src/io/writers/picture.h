/* Saving pictures. */
#pragma once

#include "base/array.h"
#include "base/error.h"
#include "base/image.h"

typedef enum { PICTURE_PNG, PICTURE_JPEG, PICTURE_UNKNOWN } PictureFormat;

/* By extension; PNG if there is none. */
PictureFormat picture_format_of(const char *path);

/* JPEG has no transparency, so there the picture is laid on white. */
bool picture_save(const Image *image, const char *path, Error *error);

/* With an alpha channel only if some pixel needs one. False if memory runs out. */
bool png_encode(const Image *image, Bytes *file);
