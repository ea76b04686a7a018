#include "tests/support/exercise.h"

#include "io/path.h"
#include "io/readers/mtl.h"
#include "pipeline/renderer.h"
#include "scene/framing.h"

enum { SIDE = 24 };

static bool read_materials(const Source *source, Mesh *mesh) {
    MtlLibrary library = {.textures = {.source = source, .mesh = mesh}};
    bool read = mesh_add_object(mesh, "", 0) && ARRAY_PUSH(mesh->materials, material_uncolored()) &&
                mtl_parse(&library, source->path, source->bytes);
    for (size_t i = 0; read && i < library.entries.count; i++) {
        Part part = {0};
        read = mtl_use(&library, span_of(library.entries.items[i].name), &part.material) &&
               mesh_add_element(mesh, part, (const Vec3[]){{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, 3);
    }
    mtl_release(&library);
    return read || source_out_of_memory(source);
}

static bool draw(const Scene *scene, Error *error) {
    Pixel pixels[SIDE * SIDE];
    Shot shot = {
        .scene = scene, .camera = {.eye = {1, 2, 3}, .up = {0, 1, 0}, .fov = 40}, .width = SIDE, .height = SIDE};
    camera_frame(&shot.camera, scene, (Framing){.aspect = 1});
    Renderer *renderer = renderer_create(1, isa_best());
    const Target target = {.pixels = pixels, .pitch = SIDE * sizeof(Pixel)};
    const bool drawn = renderer ? renderer_draw(renderer, &shot, &target, NULL, error) : out_of_memory(error);
    renderer_release(renderer);
    return drawn;
}

bool exercise_reader(Span bytes, const char *path, Error *error) {
    Warnings warnings = {.count = 0};
    const Source source = {path, bytes, .work.error = error, .warnings = &warnings};
    Mesh mesh = {0};
    const bool read =
        span_is(path_extension(path), "mtl") ? read_materials(&source, &mesh) : mesh_read(&source, NULL, &mesh);
    Scene *scene = read ? scene_build(&mesh, &source.work) : NULL;
    const bool drawn = scene && draw(scene, error);
    scene_release(scene);
    mesh_release(&mesh);
    return drawn;
}
