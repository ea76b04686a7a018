/* The formats that assimp reads, and what happens when it fails. */
#include "tests/support/pixels.h"
#include "tests/support/program.h"
#include "tests/support/testing.h"

#include <stdio.h>

#define FLAGS "--eye 0,0,5 --target 0,0,0 --ortho 4 --size 64 --shading unlit --background 000000 -o out.png"

/* The triangle (0, 0), (2, 0), (0, 2), once by itself and once mirrored in x and moved down. */
static void write_gltf(const char *material, const char *more) {
    const float corners[9] = {0, 0, 0, 2, 0, 0, 0, 2, 0};
    scratch_write("a.bin", corners, sizeof corners);
    scratch_write_text(
        "a.gltf",
        LABEL("{\"asset\":{\"version\":\"2.0\"},%s\"scene\":0,\"scenes\":[{\"nodes\":[0,1]}],"
              "\"nodes\":[{\"name\":\"plain\",\"mesh\":0},{\"translation\":[0,-2,0],\"children\":[2]},{\"name\":"
              "\"mirrored\",\"mesh\":0,\"scale\":[-1,1,1]}],"
              "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0},\"material\":0}]}],\"materials\":[%s],"
              "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"}],"
              "\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],\"buffers\":[{\"uri\":\"a.bin\",\"byteLength\":36}]}",
              more, material));
}

static Pixel pixel_at(int x, int y) {
    Image picture = scratch_picture("out.png");
    const Pixel pixel = image_row(&picture, y)[x];
    image_release(&picture);
    return pixel;
}

TEST(instances_keep_their_names_and_a_mirrored_one_its_front) {
    write_gltf("{\"pbrMetallicRoughness\":{\"baseColorFactor\":[1,0.2159,0,1]}}", "");
    const Ran ran = RUN("a.gltf --cull back --pick 36,28 --pick 28,60 " FLAGS);
    assert_contains(ran.out, "\"object\": 0, \"name\": \"plain\"");
    assert_contains(ran.out, "\"object\": 1, \"name\": \"mirrored\"");
    assert_int_equal(pixel_at(28, 60), 0xffff8000);
    assert_contains(RUN("a.gltf --cull front --pick 28,60 " FLAGS).out, "\"hit\": false");
    assert_contains(RUN("a.gltf --trace 28,60 " FLAGS).out, "{\"object\": [2, 0, 0], \"world\": [-2, -2, 0]");
}

TEST(a_double_sided_material_is_never_culled) {
    write_gltf("{\"doubleSided\":true}", "");
    assert_contains(RUN("a.gltf --cull front --pick 36,28 " FLAGS).out, "\"hit\": true");
    assert_contains(RUN("a.gltf --cull front --visibility bsp --pick 36,28 " FLAGS).out, "\"hit\": true");
}

TEST(alpha_counts_as_its_mode_says) {
    static const struct {
        const char *mode;
        Pixel expected;
    } cases[] = {{"OPAQUE", PIXEL_WHITE}, {"MASK", PIXEL_OPAQUE}, {"BLEND", 0xff808080}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_gltf(LABEL("{\"alphaMode\":\"%s\",\"pbrMetallicRoughness\":{\"baseColorFactor\":[1,1,1,0.2159]}}",
                         cases[i].mode),
                   "");
        assert_int_equal(RUN("a.gltf " FLAGS).status, 0);
        assert_in_range(pixel_difference(pixel_at(36, 28), cases[i].expected), 0, 1);
    }
}

TEST(a_required_extension_that_cannot_be_read_is_named) {
    write_gltf("{}", "\"extensionsRequired\":[\"EXT_meshopt_compression\"],");
    const Ran ran = RUN("a.gltf --info");
    assert_int_equal(ran.status, 1);
    assert_contains(ran.err, "EXT_meshopt_compression");
}

TEST(other_formats_are_known_by_their_content) {
    static const struct {
        const char *path;
        int triangles, textures;
    } models[] = {{"FBX/box.fbx", 12, 0},
                  {"3MF/box.3mf", 12, 0},
                  {"Collada/cube_triangulate.dae", 12, 0},
                  {"3DS/CameraRollAnim.3ds", 12, 0},
                  {"glTF2/BoxTextured-glTF-Binary/BoxTextured.glb", 12, 1}};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        const Ran ran =
            shell(LABEL("cp /usr/share/assimp/models/%s nameless && \"$RASTERSCOPE\" nameless --info", models[i].path));
        assert_near(json_number(ran.out, "triangles", 0), models[i].triangles, 0);
        assert_near(json_number(ran.out, "textures", 0), models[i].textures, 0);
        assert_contains(ran.out, strstr(models[i].path, "3MF") ? "\"up\": \"z\"" : "\"up\": \"y\"");
    }
}

TEST(utf16_and_an_unpadded_glb_are_mended) {
    write_gltf("{}", "");
    assert_contains(shell("iconv -t UTF-16 a.gltf >wide.gltf && \"$RASTERSCOPE\" wide.gltf --info").out,
                    "\"triangles\": 2");
    Ran json = shell("sed 's/\"uri\":\"a.bin\",//' a.gltf");
    const size_t odd_length = strlen(json.out) | 1;
    json.out[strlen(json.out)] = ' ';
    const uint32_t header[5] = {0x46546c67, 2, (uint32_t)odd_length + 64, (uint32_t)odd_length, 0x4e4f534a},
                   chunk[2] = {36, 0x4e4942};
    scratch_write("header", header, sizeof header);
    scratch_write("json", json.out, odd_length);
    scratch_write("chunk", chunk, sizeof chunk);
    assert_contains(shell("cat header json chunk a.bin >a.glb && \"$RASTERSCOPE\" a.glb --info").out,
                    "\"bounds\": [[-2, -2, 0], [2, 2, 0]]");
}

/* A copy of the program finds the stand-in beside it. */
TEST(an_importer_that_dies_or_babbles_costs_only_a_message) {
    static const char *const cases[][2] = {{"kill -SEGV $$", "assimp crashed"},
                                           {"kill -XCPU $$", "took too long"},
                                           {"exec yes", "a.gltf"},
                                           {"exit 0", "a.gltf"}};
    write_gltf("{}", "");
    assert_int_equal(shell("cp \"$RASTERSCOPE\" copy").status, 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scratch_write_text("rasterscope-import", LABEL("#!/bin/sh\nulimit -c 0\n%s\n", cases[i][0]));
        const Ran ran = shell("chmod +x rasterscope-import && ./copy a.gltf --info");
        assert_int_equal(ran.status, 1);
        assert_contains(ran.err, cases[i][1]);
    }
}

RUN_TESTS(CASE(instances_keep_their_names_and_a_mirrored_one_its_front), CASE(a_double_sided_material_is_never_culled),
          CASE(alpha_counts_as_its_mode_says), CASE(a_required_extension_that_cannot_be_read_is_named),
          CASE(other_formats_are_known_by_their_content), CASE(utf16_and_an_unpadded_glb_are_mended),
          CASE(an_importer_that_dies_or_babbles_costs_only_a_message))
