#include "io/load.h"

#include "io/format.h"
#include "io/import/import.h"
#include "io/text/encoding.h"

bool mesh_read(const Source *source, const char *importer, Mesh *mesh) {
    Source decoded = *source;
    Bytes storage = {0};
    Format format;
    const bool read =
        (format_is_binary_stl(source->bytes) || text_decode(&decoded.bytes, &storage) ||
         source_out_of_memory(source)) &&
        format_detect(decoded.bytes, source->path, &format, source->work.error) &&
        (format.reader ? format.reader(&decoded, mesh) : import_read(source, importer, format.hint, mesh));
    free(storage.items);
    return read && (mesh->element_ends.count > 0 || SOURCE_FAIL(source, "it holds no faces, lines or points")) &&
           (mesh_note_unwelded(mesh) || source_out_of_memory(source));
}

static bool append_file(Mesh *all, const char *path, const char *importer, const Work *work, Warnings *warnings) {
    MappedFile file;
    if (!file_map(&file, path, work->error)) return false;
    Mesh mesh = {0};
    bool read = mesh_read(&(Source){path, file.bytes, &file, *work, warnings}, importer, &mesh);
    if (!file_is_whole(&file)) read = FAIL(work->error, "the file changed while it was being read");
    file_unmap(&file);
    if (read && (all->corners.positions.count + mesh.corners.positions.count > MESH_MAX_CORNERS ||
                 all->positions.count + mesh.positions.count > INT32_MAX))
        read = FAIL(work->error, "with it the scene has more than %d triangles", MESH_MAX_TRIANGLES);
    read = read && (mesh_append(all, &mesh) || out_of_memory(work->error));
    mesh_release(&mesh);
    return read;
}

Scene *scene_load(const LoadRequest *request, const Work *work, Warnings *warnings) {
    Mesh all = {0};
    for (size_t i = 0; i < request->path_count; i++) {
        if (append_file(&all, request->paths[i], request->importer, work, warnings)) continue;
        error_prefix(work->error, request->paths[i]);
        mesh_release(&all);
        return NULL;
    }
    const char *name = request->path_count == 1 ? request->paths[0] : "the scene";
    Scene *scene = scene_build(&all, work);
    if (!scene) error_prefix(work->error, name);
    else if (scene->dropped_count)
        warnings_add(warnings, name,
                     "%zu faces, lines or points are left out, since a coordinate of each is not a finite number",
                     scene->dropped_count);
    return scene;
}
