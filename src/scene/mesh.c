#include "scene/mesh.h"

bool mesh_add_object(Mesh *mesh, const char *name, size_t length) {
    char *copy = memory_copy_text(name, length);
    if (copy && ARRAY_PUSH(mesh->object_transforms, transform_identity()) && ARRAY_PUSH(mesh->object_names, copy))
        return true;
    free(copy);
    return false;
}

bool runs_begin(Runs *runs, Part part, size_t first) {
    if (runs->count && ARRAY_LAST(*runs).first == first) runs->count--;
    if (runs->count && memcmp(&ARRAY_LAST(*runs).part, &part, sizeof part) == 0) return true;
    return ARRAY_PUSH(*runs, (Run){part, (uint32_t)first});
}

bool mesh_begin_part(Mesh *mesh, Part part) { return runs_begin(&mesh->runs, part, mesh->element_ends.count); }

bool mesh_add_element(Mesh *mesh, Part part, const Vec3 *positions, size_t count) {
    if (!mesh_begin_part(mesh, part)) return false;
    for (size_t i = 0; i < count; i++)
        if (!ARRAY_PUSH(mesh->corners.positions, (uint32_t)mesh->positions.count) ||
            !ARRAY_PUSH(mesh->positions, positions[i]))
            return false;
    return mesh_end_element(mesh);
}

bool attribute_pad(Indices *attribute, size_t count, uint32_t missing) {
    if (!ARRAY_RESERVE(*attribute, count)) return false;
    while (attribute->count < count) attribute->items[attribute->count++] = missing;
    return true;
}

bool uvs_pad(Uvs *uvs, size_t count) {
    const size_t missing = count - uvs->count;
    return ARRAY_APPEND(*uvs, NULL, missing);
}

/* Pads, to the corners that `corners` has, each attribute that `model` has. */
static bool pad_like(Corners *corners, const Corners *model) {
    const size_t count = corners->positions.count;
    return (!model->normals.count || attribute_pad(&corners->normals, count, 0)) &&
           (!model->colors.count || attribute_pad(&corners->colors, count, PIXEL_WHITE)) &&
           (!model->uvs.count || uvs_pad(&corners->uvs, count));
}

bool corners_complete(Corners *corners) { return pad_like(corners, corners); }

static bool append_indices(Indices *to, const Indices *from) { return ARRAY_APPEND(*to, from->items, from->count); }

static bool corners_append(Corners *corners, const Corners *other) {
    return pad_like(corners, other) && append_indices(&corners->positions, &other->positions) &&
           append_indices(&corners->normals, &other->normals) && append_indices(&corners->colors, &other->colors) &&
           ARRAY_APPEND(corners->uvs, other->uvs.items, other->uvs.count) && corners_complete(corners);
}

/* Makes every index in `other` count from the end of `mesh`. */
static void renumber(Mesh *other, const Mesh *mesh) {
    for (size_t i = 0; i < other->corners.positions.count; i++)
        other->corners.positions.items[i] += (uint32_t)mesh->positions.count;
    for (size_t i = 0; i < other->element_ends.count; i++)
        other->element_ends.items[i] += (uint32_t)mesh->corners.positions.count;
    for (size_t i = 0; i < other->runs.count; i++) {
        Run *run = &other->runs.items[i];
        run->first += (uint32_t)mesh->element_ends.count;
        run->part.object += (uint32_t)mesh->object_names.count;
        run->part.material += (uint32_t)mesh->materials.count;
    }
    for (size_t i = 0; i < other->materials.count; i++)
        if (other->materials.items[i].texture != NO_TEXTURE)
            other->materials.items[i].texture += (int32_t)mesh->textures.count;
}

static bool take_over(Mesh *mesh, Mesh *other) {
    renumber(other, mesh);
    introduction_release(&mesh->introduction); /* It was meant for one file alone. */
    if (!ARRAY_APPEND(mesh->object_names, other->object_names.items, other->object_names.count)) return false;
    other->object_names.count = 0;
    if (!ARRAY_APPEND(mesh->textures, other->textures.items, other->textures.count)) return false;
    other->textures.count = 0;
    return ARRAY_APPEND(mesh->positions, other->positions.items, other->positions.count) &&
           corners_append(&mesh->corners, &other->corners) &&
           append_indices(&mesh->element_ends, &other->element_ends) &&
           ARRAY_APPEND(mesh->runs, other->runs.items, other->runs.count) &&
           ARRAY_APPEND(mesh->object_transforms, other->object_transforms.items, other->object_transforms.count) &&
           ARRAY_APPEND(mesh->materials, other->materials.items, other->materials.count);
}

/* Shared vertices number about half the triangles; a file that stores every triangle apart has three
   times as many. Welding is skipped where it could find little. */
bool mesh_note_unwelded(Mesh *mesh) {
    const size_t corners = mesh->corners.positions.count, ends = 2 * mesh->element_ends.count;
    const bool looks_unwelded = corners > ends && mesh->positions.count > corners - ends;
    return !looks_unwelded || ARRAY_PUSH(mesh->unwelded, (PositionRange){0, (uint32_t)mesh->positions.count});
}

static bool take_over_ranges(Mesh *mesh, const Mesh *other) {
    const uint32_t shift = (uint32_t)mesh->positions.count;
    for (size_t i = 0; i < other->unwelded.count; i++) {
        const PositionRange range = other->unwelded.items[i];
        if (!ARRAY_PUSH(mesh->unwelded, (PositionRange){range.begin + shift, range.end + shift})) return false;
    }
    return true;
}

bool mesh_append(Mesh *mesh, Mesh *other) {
    if (mesh->element_ends.count == 0) {
        mesh_release(mesh);
        *mesh = *other;
        *other = (Mesh){0};
        return true;
    }
    const bool appended = take_over_ranges(mesh, other) && take_over(mesh, other);
    mesh_release(other);
    return appended;
}

void corners_release(Corners *corners) {
    ARRAY_RELEASE(corners->positions);
    ARRAY_RELEASE(corners->normals);
    ARRAY_RELEASE(corners->colors);
    ARRAY_RELEASE(corners->uvs);
}

void names_release(Names *names) {
    for (size_t i = 0; i < names->count; i++) free(names->items[i]);
    ARRAY_RELEASE(*names);
}

void introduction_release(Introduction *introduction) {
    free(introduction->view);
    free(introduction->note);
    *introduction = (Introduction){0};
}

void textures_release(Textures *textures) {
    for (size_t i = 0; i < textures->count; i++) texture_release(&textures->items[i]);
    ARRAY_RELEASE(*textures);
}

void mesh_release(Mesh *mesh) {
    free(mesh->unwelded.items);
    free(mesh->positions.items);
    corners_release(&mesh->corners);
    free(mesh->element_ends.items);
    free(mesh->runs.items);
    names_release(&mesh->object_names);
    free(mesh->materials.items);
    textures_release(&mesh->textures);
    free(mesh->object_transforms.items);
    introduction_release(&mesh->introduction);
    *mesh = (Mesh){0};
}
