#include "io/writers/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/path.h"

enum { MAX_NAME_ATTEMPTS = 100 };

/* These return 0 or an errno. */
static int write_all(int descriptor, const Bytes *bytes) {
    for (size_t done = 0; done < bytes->count;) {
        const ssize_t written = write(descriptor, bytes->items + done, bytes->count - done);
        if (written < 0 && errno != EINTR) return errno;
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}

static int write_and_close(int descriptor, const Bytes *bytes) {
    if (descriptor < 0) return errno;
    const int problem = write_all(descriptor, bytes);
    return close(descriptor) != 0 && !problem ? errno : problem;
}

static int replace(const char *path, const struct stat *existing, const Bytes *bytes) {
    const Span folder = path_folder(path);
    char temporary[PATH_MAX + 64];
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0 && attempt < MAX_NAME_ATTEMPTS; attempt++) {
        snprintf(temporary, sizeof temporary, "%.*s.rasterscope-%ld-%d", (int)span_length(folder), folder.begin,
                 (long)getpid(), attempt);
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST) break;
    }
    if (descriptor < 0) return errno;
    if (existing) fchmod(descriptor, existing->st_mode & 0777);
    int problem = write_and_close(descriptor, bytes);
    if (!problem && rename(temporary, path) != 0) problem = errno;
    if (problem) unlink(temporary);
    return problem;
}

static int write_to(const char *path, const Bytes *bytes) {
    if (strcmp(path, "-") == 0) return fflush(stdout) != 0 ? errno : write_all(STDOUT_FILENO, bytes);
    struct stat status;
    if (stat(path, &status) != 0) return replace(path, NULL, bytes);
    if (!S_ISREG(status.st_mode)) return write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes);
    /* A link stays a link, and a rename must not get round a file's protection. */
    char target[PATH_MAX];
    return access(path, W_OK) != 0 || !realpath(path, target) ? errno : replace(target, &status, bytes);
}

bool output_file_write(const char *path, const Bytes *bytes, Error *error) {
    const int problem = write_to(path, bytes);
    return !problem ||
           FAIL(error, "cannot write %s: %s", strcmp(path, "-") == 0 ? "standard output" : path, strerror(problem));
}
