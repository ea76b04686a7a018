/* No number that the importer sends is trusted. */
#include "io/assimp/protocol.h"
#include "tests/support/testing.h"

#define ONE_OF(type, ...) \
    { (type[]){__VA_ARGS__}, 1 }

/* Sets a field of a sound import, expects that to be noticed, and sets it back. */
#define ASSERT_UNSOUND_WITH(field, value)       \
    do {                                        \
        const __typeof__(field) was = (field);  \
        (field) = (value);                      \
        assert_false(import_is_sound(&import)); \
        (field) = was;                          \
    } while (0)

TEST(each_count_and_index_is_checked) {
    Mesh shape = {.positions = ONE_OF(Vec3, {0}),
                  .corners.positions = ONE_OF(uint32_t, 0),
                  .element_ends = ONE_OF(uint32_t, 1),
                  .runs = ONE_OF(Run, {0}),
                  .deformation = {.influences = ONE_OF(Influence, {0, 1}),
                                  .influence_ends = {(uint32_t[]){1, 1}, 1},
                                  .displacements = ONE_OF(Displacement, {0}),
                                  .displacement_ends = {(uint32_t[]){1, 1}, 1}}};
    Material material = material_white();
    Use use = {0, {0, 0, 1, 0, 1}};
    Channel channels[] = {{PATH_ROTATION, CURVE_LINEAR, 0, 4, 0, 1, 1}, {PATH_WEIGHTS, CURVE_STEP, 0, 1, 0, 1, 1}};
    Import import = {.images.count = 1,
                     .masks = ONE_OF(ImportMask, {0}),
                     .asset = {.shapes = {&shape, 1},
                               .objects = {&use, 1},
                               .object_names.count = 1,
                               .materials = {&material, 1},
                               .rig = {.nodes = ONE_OF(Node, {NO_NODE}),
                                       .joints = ONE_OF(Joint, {0}),
                                       .weights.count = 1,
                                       .channels = {channels, 2},
                                       .keys.count = 5,
                                       .clips = ONE_OF(AnimationClip, {0, 2}),
                                       .cameras = ONE_OF(RigCamera, {0}),
                                       .clip_names.count = 1,
                                       .camera_names.count = 1}}};
    Rig *rig = &import.asset.rig;
    Deformation *moving = &shape.deformation;
    Part *part = &shape.runs.items->part;
    assert_true(import_is_sound(&import));

    uint32_t *const numbers[] = {shape.corners.positions.items,
                                 shape.element_ends.items,
                                 &shape.runs.items->first,
                                 &part->object,
                                 &part->material,
                                 &moving->influences.items->joint,
                                 moving->influence_ends.items,
                                 &moving->displacements.items->target,
                                 moving->displacement_ends.items,
                                 &use.shape,
                                 &use.attachment.node,
                                 &use.attachment.first_joint,
                                 &use.attachment.joint_count,
                                 &use.attachment.first_weight,
                                 &use.attachment.weight_count,
                                 &rig->nodes.items->parent,
                                 &rig->joints.items->node,
                                 &rig->cameras.items->node,
                                 &rig->clips.items->first_channel,
                                 &channels[0].target,
                                 &channels[0].first_value,
                                 &channels[0].key_count,
                                 &channels[1].target,
                                 &channels[1].width};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) ASSERT_UNSOUND_WITH(*numbers[i], *numbers[i] + 1);
    size_t *const counts[] = {&shape.corners.normals.count,     &shape.corners.colors.count,
                              &shape.corners.uvs[0].count,      &moving->influence_ends.count,
                              &moving->displacement_ends.count, &rig->clip_names.count,
                              &rig->camera_names.count,         &import.asset.object_names.count};
    for (size_t i = 0; i < COUNT_OF(counts); i++) ASSERT_UNSOUND_WITH(*counts[i], 2);
    ASSERT_UNSOUND_WITH(shape.runs.count, 0);
    ASSERT_UNSOUND_WITH(part->primitive, PRIMITIVE_COUNT);
    ASSERT_UNSOUND_WITH(use.attachment.first_joint, 2);
    ASSERT_UNSOUND_WITH(channels[0].path, PATH_SCALE);
    ASSERT_UNSOUND_WITH(channels[0].curve, CURVE_CUBIC);
    ASSERT_UNSOUND_WITH(channels[0].curve, CURVE_COUNT);
    ASSERT_UNSOUND_WITH(channels[0].key_count, 0);
    ASSERT_UNSOUND_WITH(channels[0].first_time, 5);
    ASSERT_UNSOUND_WITH(rig->clips.items->duration, NAN);
    ASSERT_UNSOUND_WITH(import.asset.conventions.unit, UNIT_COUNT);
    ASSERT_UNSOUND_WITH(import.asset.conventions.up, UP_COUNT);
    ASSERT_UNSOUND_WITH(import.masks.count, 0);
    ASSERT_UNSOUND_WITH(import.masks.items->image, 1);
    ASSERT_UNSOUND_WITH(material.textures[MAP_NORMAL], 1);
    ASSERT_UNSOUND_WITH(material.uv_slots[MAP_NORMAL], 1);
    assert_true(import_is_sound(&import));
}

RUN_TESTS(CASE(each_count_and_index_is_checked))
