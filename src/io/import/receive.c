/* The importer's memory may have been corrupted by the file, so nothing that it sends is trusted. */
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "io/import/import.h"
#include "io/import/protocol.h"
#include "io/texture_loader.h"

enum { CANCEL_CHECK_MS = 50 };

typedef struct {
    Bytes name, embedded;
} ImportImage;

typedef struct {
    const Source *source;
    int descriptor;
    ImportHeader header;
    ARRAY(ImportMaterial) materials;
    ARRAY(ImportImage) images;
} Receiver;

static bool garbled(const Receiver *receiver) {
    return SOURCE_FAIL(receiver->source, "assimp could not make sense of it; the file may be damaged");
}

static bool receive(const Receiver *receiver, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        if (!work_continues(&receiver->source->work, "Importing", 0.1)) return false;
        struct pollfd waiting = {.fd = receiver->descriptor, .events = POLLIN};
        if (poll(&waiting, 1, CANCEL_CHECK_MS) <= 0) continue;
        const ssize_t got = read(receiver->descriptor, (char *)bytes + done, size - done);
        if (got == 0 || (got < 0 && errno != EINTR)) return garbled(receiver);
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

#define RECEIVE_ARRAY(receiver, array, length)                                                                         \
    ((length) > INT32_MAX                    ? garbled(receiver)                                                       \
     : ARRAY_RESIZE(array, (size_t)(length)) ? receive(receiver, (array).items, (array).count * sizeof *(array).items) \
                                             : source_out_of_memory((receiver)->source))

static bool receive_bytes(const Receiver *receiver, Bytes *bytes) {
    uint64_t length = 0;
    return receive(receiver, &length, sizeof length) && RECEIVE_ARRAY(receiver, *bytes, length);
}

static bool receive_indices(const Receiver *receiver, Indices *indices, uint64_t count) {
    return RECEIVE_ARRAY(receiver, *indices, count);
}

static Span span_of_bytes(const Bytes *bytes) {
    return bytes->count ? (Span){(const char *)bytes->items, (const char *)bytes->items + bytes->count} : span_of("");
}

static bool receive_geometry(const Receiver *receiver, Mesh *mesh) {
    const ImportHeader *header = &receiver->header;
    return RECEIVE_ARRAY(receiver, mesh->positions, header->position_count) &&
           receive_indices(receiver, &mesh->corners.positions, header->corner_count) &&
           receive_indices(receiver, &mesh->corners.normals, header->normal_count) &&
           receive_indices(receiver, &mesh->corners.colors, header->color_count) &&
           RECEIVE_ARRAY(receiver, mesh->corners.uvs, header->uv_count) &&
           receive_indices(receiver, &mesh->element_ends, header->element_count) &&
           RECEIVE_ARRAY(receiver, mesh->runs, header->run_count);
}

static bool receive_names_and_images(Receiver *receiver, Mesh *mesh) {
    Bytes name = {0};
    bool received = true;
    for (uint64_t i = 0; received && i < receiver->header.object_count; i++)
        received = receive_bytes(receiver, &name) && source_add_object(receiver->source, mesh, span_of_bytes(&name)) &&
                   receive(receiver, &ARRAY_LAST(mesh->object_transforms), sizeof(Transform));
    free(name.items);
    for (uint64_t i = 0; received && i < receiver->header.image_count; i++)
        received = (ARRAY_PUSH(receiver->images, (ImportImage){0}) || source_out_of_memory(receiver->source)) &&
                   receive_bytes(receiver, &ARRAY_LAST(receiver->images).name) &&
                   receive_bytes(receiver, &ARRAY_LAST(receiver->images).embedded);
    return received;
}

static bool is_consistent(const Receiver *receiver, const Mesh *mesh) {
    const Corners *corners = &mesh->corners;
    const size_t count = corners->positions.count,
                 lengths[] = {corners->normals.count, corners->colors.count, corners->uvs.count};
    bool sound = element_begin(&mesh->element_ends, mesh->element_ends.count) == count &&
                 (mesh->runs.count ? mesh->runs.items[0].first == 0 : mesh->element_ends.count == 0);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) sound &= lengths[i] == 0 || lengths[i] == count;
    for (size_t i = 0; i < count; i++) sound &= corners->positions.items[i] < mesh->positions.count;
    for (size_t i = 0; i < mesh->element_ends.count; i++)
        sound &= element_begin(&mesh->element_ends, i) <= mesh->element_ends.items[i];
    for (size_t i = 0; i < mesh->runs.count; i++) {
        const Run *run = &mesh->runs.items[i];
        sound &= run->first <= run_end(&mesh->runs, i, mesh->element_ends.count) &&
                 run->part.object < mesh->object_names.count && run->part.material < receiver->materials.count &&
                 run->part.primitive < PRIMITIVE_COUNT;
    }
    for (size_t i = 0; i < receiver->materials.count; i++) {
        const ImportMaterial *item = &receiver->materials.items[i];
        sound &= (item->material.texture == NO_TEXTURE || (size_t)item->material.texture < receiver->images.count) &&
                 item->wrap.u <= WRAP_MIRROR && item->wrap.v <= WRAP_MIRROR;
    }
    return sound;
}

static bool add_materials(const Receiver *receiver, Mesh *mesh) {
    TextureLoader loader = {.source = receiver->source, .mesh = mesh};
    bool added = true;
    for (size_t i = 0; added && i < receiver->materials.count; i++) {
        Material material = receiver->materials.items[i].material;
        if (material.texture != NO_TEXTURE) {
            const ImportImage *image = &receiver->images.items[material.texture];
            material.texture =
                texture_loader_get(&loader, &(TextureRequest){.named_in = receiver->source->path,
                                                              .name = span_of_bytes(&image->name),
                                                              .embedded = span_of_bytes(&image->embedded),
                                                              .wrap = receiver->materials.items[i].wrap});
            /* A material that is only its texture has no colour without it. */
            material.uncolored =
                material.texture == NO_TEXTURE && material.diffuse.r + material.diffuse.g + material.diffuse.b == 3;
        }
        added = work_continues(&receiver->source->work, "Reading textures", 0.4) &&
                (ARRAY_PUSH(mesh->materials, material) || source_out_of_memory(receiver->source));
    }
    texture_loader_release(&loader);
    return added;
}

bool import_receive(const Source *source, int descriptor, Mesh *mesh) {
    Receiver receiver = {.source = source, .descriptor = descriptor};
    const ImportHeader *header = &receiver.header;
    bool received = receive(&receiver, &receiver.header, sizeof *header);
    if (received && header->error.message[0])
        received = SOURCE_FAIL(source, "%.*s", MESSAGE_CAPACITY - 1, header->error.message);
    received = received && receive_geometry(&receiver, mesh) &&
               RECEIVE_ARRAY(&receiver, receiver.materials, header->material_count) &&
               receive_names_and_images(&receiver, mesh) && (is_consistent(&receiver, mesh) || garbled(&receiver)) &&
               add_materials(&receiver, mesh);
    mesh->z_is_up = header->z_is_up != 0;
    for (size_t i = 0; i < receiver.images.count; i++) {
        free(receiver.images.items[i].name.items);
        free(receiver.images.items[i].embedded.items);
    }
    free(receiver.images.items);
    free(receiver.materials.items);
    return received;
}
