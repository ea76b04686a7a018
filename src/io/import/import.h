/* Formats that assimp reads. It runs in a child process with limits on time and memory, so a file
   that makes it crash or hang costs only an error message. */
#pragma once

#include "io/source.h"

/* `hint` is the extension to read the file as, or "" for its own. */
bool import_read(const Source *source, const char *importer, const char *hint, Mesh *mesh);

/* Fails, naming it, if a glTF file requires an extension that cannot be read. */
bool gltf_check_extensions(Span bytes, Error *error);

/* Reads what the importer writes to `descriptor`, and checks all of it. */
bool import_receive(const Source *source, int descriptor, Mesh *mesh);
