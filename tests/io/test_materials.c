/* Materials and environments, from their files to pixels. */
#include "io/load.h"
#include "io/radiance_file.h"
#include "io/writers/picture.h"
#include "tests/support/pixels.h"
#include "tests/support/program.h"
#include "tests/support/testing.h"

#define FIXTURE(name) "\"$ROOT/tests/fixtures/" name "\" "
#define HEAD_ON "--eye 0,0,5 --target 0,0,0 --up y --ortho 2 --size 64 --background 000000 "
#define SQUARE                                                                                                        \
    "mtllib m.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvt -1 0\nvt -1 " \
    "1\n"
#define HEADER "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"

static void save_row(const char *name, const Pixel *pixels, int count) {
    Error error;
    assert_true(
        picture_save(&(Image){.pixels = (Pixel *)pixels, .width = count, .height = 1}, scratch(name).text, &error));
}

static Ran trace_square(const char *material, const char *face) {
    scratch_write_text("m.obj", LABEL(SQUARE "%s\n", face));
    scratch_write_text("m.mtl", LABEL("newmtl a\n%s\n", material));
    const Ran ran = RUN("m.obj " HEAD_ON "--shading pbr --trace 34,30");
    assert_string_equal(ran.err, "");
    return ran;
}

static double term(const Ran *ran, const char *name, int nth) {
    return json_number(strstr(ran->out, "\"terms\""), name, nth);
}

TEST(a_sign_glows_glass_lets_through_and_unlit_is_even) {
    assert_int_equal(RUN(FIXTURE("gltf/emissive-factor/m.glb") HEAD_ON "-o a.png").status, 0);
    const Pixel sign = scratch_pixel("a.png", 30, 28);
    assert_true(pixel_red(sign) > 220 && pixel_green(sign) < 90);

    assert_int_equal(RUN(FIXTURE("gltf/glass/m.glb") HEAD_ON "-o a.png").status, 0);
    const Pixel behind = scratch_pixel("a.png", 24, 24);
    assert_true(pixel_red(behind) - pixel_green(behind) > 60);

    assert_int_equal(RUN(FIXTURE("gltf/unlit/m.glb") "--view iso --size 64 -o a.png").status, 0);
    const Pixel top = scratch_pixel("a.png", 32, 20);
    assert_true(pixel_red(top) > 200 && pixel_blue(top) < 90);
    assert_int_equal(scratch_pixel("a.png", 24, 38), top);
    assert_int_equal(scratch_pixel("a.png", 40, 38), top);
}

TEST(what_is_not_there_leaves_no_fringe) {
    assert_int_equal(
        RUN(FIXTURE("alpha-fringes/m.obj") HEAD_ON "--size 16 --background ffffff --shading unlit -o a.png").status, 0);
    for (int x = 0; x < 16; x++) assert_in_range(pixel_green(scratch_pixel("a.png", x, 8)), 250, 255);
}

TEST(a_line_is_as_opaque_as_its_material) {
    scratch_write_text("m.obj", SQUARE "l 1 3\n");
    scratch_write_text("m.mtl", "newmtl a\nKd 1 1 1\nd 0.5\n");
    assert_int_equal(RUN("m.obj " HEAD_ON "--shading unlit -o a.png").status, 0);
    int brightest = 0;
    for (int x = 28; x < 36; x++) brightest = int_max(brightest, pixel_green(scratch_pixel("a.png", x, 32)));
    assert_int_equal(brightest, 188);
}

TEST(mtl_gives_its_factors_and_maps) {
    Ran ran = trace_square("Kd 1 1 1\nKe 0.1 0.2 3\nPr 0.3\nPm 0.7", "f 1/1 2/2 3/3 4/4");
    assert_near(term(&ran, "emissive", 2), 3, 1e-6);
    assert_near(term(&ran, "roughness", 0), 0.3, 1e-6);
    assert_near(term(&ran, "metallic", 0), 0.7, 1e-6);
    save_row("grey.png", (const Pixel[]){0xff333333}, 1);
    ran = trace_square("Ke 0 0 0\nmap_Ke grey.png\nmap_Pm grey.png\nKs 1 1 1\nNs 30", "f 1/1 2/2 3/3 4/4");
    assert_near(term(&ran, "emissive", 0), 0.0331, 0.001);
    assert_near(term(&ran, "metallic", 0), 0.2, 0.003);
    assert_near(term(&ran, "roughness", 0), 0.5, 1e-6);
}

TEST(a_normal_map_leans_with_its_uvs_and_a_bump_map_downhill) {
    save_row("normal.png", (const Pixel[]){0xffbcbcdd}, 1);
    Ran ran = trace_square("norm normal.png", "f 1/1 2/2 3/3 4/4");
    assert_near(term(&ran, "normal", 0), 0.475, 0.01);
    assert_near(term(&ran, "normal", 1), 0.475, 0.01);
    ran = trace_square("map_Bump normal.png", "f 1/1 2/5 3/6 4/4");
    assert_near(term(&ran, "normal", 0), -0.475, 0.01);
    assert_near(term(&ran, "normal", 1), 0.475, 0.01);

    /* It rises by a hundredth of its width, and -bm makes that a half. */
    Pixel ramp[16];
    for (Pixel i = 0; i < 16; i++) ramp[i] = PIXEL_OPAQUE | 0x101010 * i;
    save_row("ramp.png", ramp, 16);
    ran = trace_square("bump -bm 50 ramp.png", "f 1/1 2/2 3/3 4/4");
    assert_near(term(&ran, "normal", 0) / term(&ran, "normal", 2), -0.5, 0.12);
}

TEST(both_kinds_of_run_are_read_and_no_part_of_the_file_is) {
    Bytes file = file_bytes("tests/fixtures/runs.hdr");
    Panorama panorama;
    Error error;
    assert_true(radiance_decode(&panorama, span_at(file.items, file.count), &error));
    assert_int_equal(panorama.pixels[0], 0x81804020);
    assert_int_equal(panorama.pixels[6], 0x81800320);
    assert_int_equal(panorama.pixels[15], 0x80102030);
    assert_near(rgbe_unpack(panorama.pixels[0]).r, 1, 0);
    free(panorama.pixels);
    for (size_t length = 0; length < file.count; length++)
        assert_false(radiance_decode(&panorama, span_at(file.items, length), &error));
    ARRAY_RELEASE(file);
}

/* Four columns: red is a little past -x, green a little past -z, blue past +x and white past +z. */
TEST(an_environment_lies_as_the_manual_says) {
    static const char *const files[] = {HEADER "-Y 1 +X 4\n\200\2\2\201\2\200\2\201\2\2\200\201\200\200\200\201",
                                        HEADER "+Y 1 -X 4\n\200\200\200\201\2\2\200\201\2\200\2\201\200\2\2\201"};
    static const struct {
        const char *flags;
        Pixel seen;
    } cases[] = {{"--eye -9,9,-9 --target 0,9,0 --up y", 0xff2222ff},
                 {"--eye 9,9,-9 --target 0,9,0 --up y", 0xffffffff},
                 {"--eye 9,9,9 --target 0,9,0 --up y", 0xffff2222}};
    scratch_write_text("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        scratch_write_text("sky.hdr", files[i % 2]);
        assert_int_equal(
            RUN("m.obj --environment sky.hdr --background environment --size 1 -o a.png %s", cases[i / 2].flags).status,
            0);
        assert_in_range(pixel_difference(scratch_pixel("a.png", 0, 0), cases[i / 2].seen), 0, 6);
    }
}

TEST(a_bad_environment_is_named_with_its_cause) {
    static const char *const cases[][2] = {{"P6 1 1 255 abc", "not a Radiance"},
                                           {HEADER "-Y 2 +X 2\nabcd", "scanline 1: it is cut short"},
                                           {HEADER "-Y 90000 +X 99999999999999999999\n", "limit"},
                                           {HEADER "-Y -1 +X 2\n", "expected a size"},
                                           {"#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n", "xyze"},
                                           {HEADER "-Y 1 +X 257\n\2\2\1\1\377a\377a\377a", "does not fit"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scratch_write_text("bad.hdr", cases[i][0]);
        const Ran ran = RUN("--environment bad.hdr -o a.png");
        assert_int_equal(ran.status, 1);
        assert_contains(ran.err, "bad.hdr");
        assert_contains(ran.err, cases[i][1]);
    }
}

TEST(a_material_counts_once_and_only_if_it_is_used) {
    scratch_write_text("a.mtl", "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl spare\nKd 0 0 1\n");
    scratch_write_text("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nusemtl red\nf 1 2 3\n"
                                "usemtl green\nf 1 2 3\nusemtl red\nf 1 2 3\n");
    const Label path = scratch("a.obj");
    Scene *scene = scene_load(&(LoadRequest){(const char *[]){path.text}, 1}, &(Work){.error = &(Error){""}},
                              &(Warnings){.count = 0});
    assert_int_equal(scene->used_material_count, 2);
    scene_release(scene);
}

RUN_TESTS(CASE(a_material_counts_once_and_only_if_it_is_used), CASE(a_sign_glows_glass_lets_through_and_unlit_is_even),
          CASE(what_is_not_there_leaves_no_fringe), CASE(a_line_is_as_opaque_as_its_material),
          CASE(mtl_gives_its_factors_and_maps), CASE(a_normal_map_leans_with_its_uvs_and_a_bump_map_downhill),
          CASE(both_kinds_of_run_are_read_and_no_part_of_the_file_is), CASE(an_environment_lies_as_the_manual_says),
          CASE(a_bad_environment_is_named_with_its_cause))
