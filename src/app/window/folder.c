#include "app/window/folder.h"

#include "io/format.h"
#include "io/path.h"

#include <dirent.h>
#include <strings.h>
#include <sys/stat.h>

/* Letter case only breaks ties. */
static int compare_names(const char *a, const char *b) {
    const int order = strcasecmp(a, b);
    return order ? order : strcmp(a, b);
}

/* Whether, going in `direction` from `from` and wrapping round, `name` comes before `rival`. */
static bool comes_sooner(const char *name, const char *rival, const char *from, int direction) {
    const bool name_is_ahead = compare_names(name, from) * direction > 0,
               rival_is_ahead = compare_names(rival, from) * direction > 0;
    return name_is_ahead != rival_is_ahead ? name_is_ahead : compare_names(name, rival) * direction < 0;
}

static bool is_model(DIR *folder, const char *name) {
    struct stat status;
    return name[0] != '.' && format_has_model_extension(name) && fstatat(dirfd(folder), name, &status, 0) == 0 &&
           S_ISREG(status.st_mode);
}

char *folder_neighbour(const char *path, int direction) {
    char *folder_path = path_join(path_folder(path), span_of(".")), *best = NULL;
    DIR *folder = folder_path ? opendir(folder_path) : NULL;
    free(folder_path);
    if (!folder) return NULL;
    const char *from = path_file_name(path);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (strcmp(name, from) == 0 || (best && !comes_sooner(name, path_file_name(best), from, direction)) ||
            !is_model(folder, name))
            continue;
        free(best);
        best = path_join(path_folder(path), span_of(name));
    }
    closedir(folder);
    return best;
}
