#include <stdio.h>
#include <unistd.h>

#include "importer/importer.h"
#include "io/path.h"

#define SEND_ARRAY(array, stream) \
    ((array).count ? fwrite((array).items, sizeof *(array).items, (array).count, stream) : 0)

static void send_bytes(Span bytes, FILE *stream) {
    const uint64_t length = span_length(bytes);
    fwrite(&length, sizeof length, 1, stream);
    if (length) fwrite(bytes.begin, 1, length, stream);
}

static void send(const Conversion *conversion, bool z_is_up, FILE *stream) {
    const Mesh *mesh = &conversion->mesh;
    const Corners *corners = &mesh->corners;
    const ImportHeader header = {.position_count = mesh->positions.count,
                                 .corner_count = corners->positions.count,
                                 .normal_count = corners->normals.count,
                                 .color_count = corners->colors.count,
                                 .uv_count = corners->uvs.count,
                                 .element_count = mesh->element_ends.count,
                                 .run_count = mesh->runs.count,
                                 .material_count = conversion->materials.count,
                                 .object_count = mesh->object_names.count,
                                 .image_count = conversion->images.count,
                                 .z_is_up = z_is_up};
    fwrite(&header, sizeof header, 1, stream);
    SEND_ARRAY(mesh->positions, stream);
    SEND_ARRAY(corners->positions, stream);
    SEND_ARRAY(corners->normals, stream);
    SEND_ARRAY(corners->colors, stream);
    SEND_ARRAY(corners->uvs, stream);
    SEND_ARRAY(mesh->element_ends, stream);
    SEND_ARRAY(mesh->runs, stream);
    SEND_ARRAY(conversion->materials, stream);
    for (size_t i = 0; i < mesh->object_names.count; i++) {
        send_bytes(span_of(mesh->object_names.items[i]), stream);
        fwrite(&mesh->object_transforms.items[i], sizeof(Transform), 1, stream);
    }
    for (size_t i = 0; i < conversion->images.count; i++) {
        send_bytes(conversion->images.items[i].name, stream);
        send_bytes(conversion->images.items[i].embedded, stream);
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("rasterscope-import is run by rasterscope, and is of no use by itself.\n", stderr);
        return 2;
    }
    /* Some of assimp's readers print, and that must not land among the results. */
    FILE *results = fdopen(dup(STDOUT_FILENO), "wb");
    require(results && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0);

    const Span format = *argv[2] ? span_of(argv[2]) : path_extension(argv[1]);
    ImportHeader failure = {0};
    Conversion conversion = {.scene = limited_import(argv[1], argv[2], &failure.error),
                             .is_gltf = span_is_one_of(format, "gltf glb")};
    if (conversion.scene && convert_nodes(&conversion, &failure.error))
        send(&conversion, span_is(format, "3mf"), results);
    else fwrite(&failure, sizeof failure, 1, results);
    _Exit(fclose(results) != 0);
}
