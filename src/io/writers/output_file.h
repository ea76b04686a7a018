/* A file that appears whole or not at all. */
#pragma once

#include "base/array.h"
#include "base/error.h"

/* Writes beside `path` and then renames, so a failure leaves an existing file as it was. "-" is
   standard output; a device or pipe is written in place. The error names the file. */
bool output_file_write(const char *path, const Bytes *bytes, Error *error);
