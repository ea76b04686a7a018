/* A regular file's bytes, mapped into memory. */
#pragma once

#include "base/error.h"
#include "io/span.h"

typedef struct {
    Span bytes;
    int descriptor;
} MappedFile;

/* Refuses folders, devices and pipes, which could block or never end. */
bool file_map(MappedFile *file, const char *path, Error *error);

/* False if the file has been cut short since it was mapped; the lost part read as zeros. */
bool file_is_whole(const MappedFile *file);

/* Says that these bytes will not be read again, so that they stop counting as our memory. */
void file_let_go(const MappedFile *file, Span part);
void file_unmap(MappedFile *file);
