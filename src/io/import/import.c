#include "io/import/import.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/import/protocol.h"
#include "io/path.h"

/* Returns 0 or an errno. */
static int spawn(const char *importer, const char *path, const char *hint, int output, pid_t *child) {
    posix_spawn_file_actions_t actions;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem) return problem;
    problem = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!problem) problem = posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    char *const arguments[] = {(char *)importer, (char *)path, (char *)hint, NULL};
    char *const environment[] = {NULL};
    if (!problem) problem = posix_spawn(child, importer, &actions, NULL, arguments, environment);
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

/* How the importer died says more than where its output stopped. */
static void explain_death(int status, Error *error) {
    if (WIFEXITED(status) && WEXITSTATUS(status) == IMPORT_OUT_OF_MEMORY)
        error_format(error, "assimp ran out of memory on it; the file may be damaged");
    if (!WIFSIGNALED(status) || WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGPIPE) return;
    if (WTERMSIG(status) == SIGXCPU || WTERMSIG(status) == SIGALRM)
        error_format(error, "assimp took too long over it, and was stopped; the file may be damaged");
    else error_format(error, "assimp crashed on it (%s); the file may be damaged", strsignal(WTERMSIG(status)));
}

bool import_read(const Source *source, const char *importer, const char *hint, Mesh *mesh) {
    Error *error = source->work.error;
    if (span_is_one_of(*hint ? span_of(hint) : path_extension(source->path), "gltf glb") &&
        !gltf_check_extensions(source->bytes, error))
        return false;
    if (!importer)
        return FAIL(
            error,
            "it is not OBJ, STL, PLY or OFF, and rasterscope-import, which reads the other formats, is not installed");

    int ends[2];
    if (pipe(ends) != 0) return FAIL(error, "cannot start the importer: %s", strerror(errno));
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    const int problem = spawn(importer, source->path, hint, ends[1], &child);
    close(ends[1]);
    const bool received = problem ? FAIL(error, "cannot start %s: %s", importer, strerror(problem))
                                  : import_receive(source, ends[0], mesh);
    close(ends[0]);
    if (problem) return false;

    /* One that is already dead keeps its own status. */
    kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (!received) explain_death(status, error);
    return received;
}
