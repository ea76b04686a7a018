#include "bench/bunny.h"
#include "bench/sections.h"

#include <stdio.h>

static void write_obj(FILE *file, const Sample *sample) {
    for (const SampleVertex *v = sample->vertices.items; v < sample->vertices.items + sample->vertices.count; v++)
        fprintf(file, "v %f %f %f\nvn %f %f %f\n", v->position.x, v->position.y, v->position.z, v->normal.x,
                v->normal.y, v->normal.z);
    for (const uint32_t *c = sample->indices.items; c < sample->indices.items + sample->indices.count; c += 3)
        fprintf(file, "f %u//%u %u//%u %u//%u\n", c[0] + 1, c[0] + 1, c[1] + 1, c[1] + 1, c[2] + 1, c[2] + 1);
}

static void write_ply(FILE *file, const Sample *sample) {
    fprintf(file, "ply\nformat binary_%s_endian 1.0\nelement vertex %zu\n",
            __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "little" : "big", sample->vertices.count);
    fputs("property float x\nproperty float y\nproperty float z\nproperty float nx\nproperty float ny\nproperty float "
          "nz\n",
          file);
    fprintf(file, "element face %zu\nproperty list uchar int vertex_indices\nend_header\n",
            sample_triangle_count(sample));
    for (size_t i = 0; i < sample->vertices.count; i++) fwrite(&sample->vertices.items[i], sizeof(Float3), 2, file);
    for (size_t i = 0; i < sample->indices.count; i += 3) {
        fputc(3, file);
        fwrite(sample->indices.items + i, sizeof(uint32_t), 3, file);
    }
}

static void export_bunny(const char *name, int subdivisions, void (*write)(FILE *file, const Sample *sample)) {
    Sample sample = bunny_sample(subdivisions);
    FILE *file = fopen(name, "wb");
    if (file) write(file, &sample);
    require(file && fclose(file) == 0, name);
    sample_release(&sample);
}

void export_files(void) {
    export_bunny("bunny.obj", 0, write_obj);
    export_bunny("dense.obj", 2, write_obj);
    export_bunny("huge.ply", 3, write_ply);
}
