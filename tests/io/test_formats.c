/* Files as they are really saved, through the real program. */
#include "tests/support/pixels.h"
#include "tests/support/program.h"
#include "tests/support/testing.h"

#include <stdio.h>

#define PLATE_FLAGS "--up 0,1,0 --size 64x64 --shading unlit --color 808080 --background 000000 -o out.png"
#define SQUARE_FLAGS "--eye 1,1,2 --target 1,1,0 --ortho 2 " PLATE_FLAGS

static void assert_plate(Pixel color) {
    Image picture = scratch_picture("out.png");
    for (int y = 0; y < 64; y++)
        for (int x = 0; x < 64; x++)
            assert_int_equal(image_row(&picture, y)[x], x >= 32 && y < 32 ? PIXEL_OPAQUE : color);
    image_release(&picture);
}

TEST(every_form_of_the_plate_gives_the_same_picture) {
    FILE *table = fopen("tests/fixtures/plates/expected.tsv", "r");
    char row[512], model[128], color[16], camera[256];
    int plates = 0;
    assert_non_null(table);
    assert_non_null(fgets(row, sizeof row, table));
    for (; fgets(row, sizeof row, table) && sscanf(row, "%127s %15s %255[^\n]", model, color, camera) == 3; plates++) {
        const Ran ran = RUN("\"$ROOT/tests/fixtures/plates/%s\" %s --cull back " PLATE_FLAGS, model, camera);
        assert_int_equal(ran.status, 0);
        assert_int_equal(count_lines(ran.err),
                         strstr(model, "commas") || strstr(model, "lone-tr") || strstr(model, "missing"));
        assert_plate(PIXEL_OPAQUE | (Pixel)strtoul(color, NULL, 16));
    }
    fclose(table);
    assert_int_equal(plates, 28);
}

TEST(every_text_reader_takes_every_encoding_and_line_end_under_any_name) {
    static const char *const files[] = {"obj-clean/a.obj", "stl-upper-case/a.stl", "ply-strips/a.ply",
                                        "off-joined-header/a.off"};
    static const char *const changes[] = {"cat",
                                          "tr '\\n' '\\r'",
                                          "sed 's/$/\\r/'",
                                          "tr ' ' '\\t'",
                                          "(printf '\\357\\273\\277'; cat)",
                                          "iconv -t UTF-16",
                                          "iconv -t UTF-16BE",
                                          "iconv -t UTF-32"};
    for (size_t file = 0; file < COUNT_OF(files); file++)
        for (size_t change = 0; change < COUNT_OF(changes); change++) {
            const char *name = change % 2 ? "nameless" : "wrong.fbx";
            const Ran ran =
                shell(LABEL("%s <\"$ROOT/tests/fixtures/plates/%s\" >%s && \"$RASTERSCOPE\" %s " SQUARE_FLAGS,
                            changes[change], files[file], name, name));
            assert_string_equal(ran.err, "");
            assert_plate(0xff808080);
        }
}

static void assert_halves(Pixel top, Pixel bottom, int tolerance) {
    Image picture = scratch_picture("out.png");
    assert_in_range(pixel_difference(image_row(&picture, 16)[32], top), 0, tolerance);
    assert_in_range(pixel_difference(image_row(&picture, 48)[32], bottom), 0, tolerance);
    image_release(&picture);
}

#define TEXTURED_SQUARE \
    "mtllib a.mtl\nv 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/4\n"

TEST(textures_of_every_format_come_out_right_way_up) {
    static const char *const names[] = {"rgb.png",  "palette.png",   "deep.png",    "rgb.jpg",
                                        "rgb.tga",  "rgb.bmp",       "palette.bmp", "rgb.webp",
                                        "grey.png", "grey-deep.png", "grey.jpg",    "grey.tga"};
    scratch_write_text("a.obj", TEXTURED_SQUARE);
    scratch_write_text("a.mtl", "newmtl m\nKd 1 1 1\nmap_Kd image\n");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const bool is_grey = strstr(names[i], "grey") != NULL;
        assert_string_equal(
            shell(LABEL("cp \"$ROOT/tests/fixtures/textures/%s\" image && \"$RASTERSCOPE\" a.obj " SQUARE_FLAGS,
                        names[i]))
                .err,
            "");
        assert_halves(is_grey ? 0xffc8c8c8 : 0xffc86432, is_grey ? 0xff323232 : 0xff3264c8,
                      strstr(names[i], "jpg") ? 2 : 0);
    }
}

TEST(a_texture_that_cannot_be_read_is_one_warning) {
    scratch_write_text("a.obj", TEXTURED_SQUARE);
    assert_int_equal(shell("mkfifo pipe.png && head -c 60 \"$ROOT/tests/fixtures/textures/rgb.png\" >cut.png").status,
                     0);
    static const char *const names[] = {"absent.png", "pipe.png", "cut.png", "a.obj"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        scratch_write_text("a.mtl", LABEL("newmtl m\nKd 1 0 0\nmap_Kd %s\n", names[i]));
        const Ran ran = RUN("a.obj " SQUARE_FLAGS);
        assert_int_equal(ran.status, 0);
        assert_int_equal(count_lines(ran.err), 1);
        assert_contains(ran.err, names[i]);
        assert_halves(0xffff0000, 0xffff0000, 0);
    }
}

TEST(a_highlight_with_no_exponent_does_not_bleach_the_model) {
    scratch_write_text("a.obj", TEXTURED_SQUARE);
    scratch_write_text("a.mtl", "newmtl m\nKd 0 0 0\nKs 1 1 1\nNs 0\n");
    assert_int_equal(RUN("a.obj " SQUARE_FLAGS " --shading phong").status, 0);
    assert_halves(PIXEL_OPAQUE, PIXEL_OPAQUE, 0);
}

TEST(ply_takes_uvs_per_corner_and_skips_unknown_elements) {
    assert_int_equal(shell("cp \"$ROOT/tests/fixtures/textures/rgb.png\" .").status, 0);
    scratch_write_text(
        "a.ply",
        "ply\nformat ascii 1.0\ncomment TextureFile rgb.png\nelement junk 1\nproperty list uchar short things\n"
        "element vertex 4\nproperty short x\nproperty double y\nproperty char z\n"
        "element face 1\nproperty list uchar uint vertex_index\nproperty list uchar float texcoord\nend_header\n"
        "2 7 7\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n4 0 1 2 3 8 0 0 1 0 1 1 0 1\n");
    assert_string_equal(RUN("a.ply " SQUARE_FLAGS).err, "");
    assert_halves(0xffc86432, 0xff3264c8, 0);
}

TEST(missing_normals_keep_a_cube_sharp_and_a_gentle_fold_smooth) {
    scratch_write_text("a.obj", "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 2 0 -2\nv 2 2 -2\nf 1 2 3 4\nf 2 5 6 3\n");
    assert_near(json_number(RUN("a.obj --pick 63,32 " SQUARE_FLAGS).out, "normal", 0), 0, 1e-3);
    scratch_write_text("a.obj", "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 4 0 -0.5\nv 4 2 -0.5\nf 1 2 3 4\nf 2 5 6 3\n");
    assert_near(json_number(RUN("a.obj --pick 63,32 " SQUARE_FLAGS).out, "normal", 0), sin(atan(0.25) / 2), 5e-3);
}

TEST(zero_and_nan_normals_are_made_anew) {
    scratch_write_text("a.obj", "v 0 0 0\nv 4 0 0\nv 0 4 0\nvn 0 0 0\nvn nan nan nan\nf 1 1 2\nf 1//1 2//2 3//1\n");
    const Ran ran = RUN("a.obj --pick 32,32 " SQUARE_FLAGS);
    assert_near(json_number(ran.out, "normal", 2), 1, 1e-3);
    assert_near(json_number(ran.out, "face", 0), 1, 0);
}

TEST(lines_and_points_are_counted_drawn_and_picked) {
    scratch_write_text(
        "a.obj",
        "o wire\nv 0 1.015625 0\nv 1 1.015625 0\nv 2 1.015625 0\nl 1 2 3\no dot\nv 0.515625 0.515625 0\np 4\n");
    const Ran ran = RUN("a.obj --info --pick 40,31 --pick 16,47 --pick 5,5 " SQUARE_FLAGS);
    assert_contains(ran.out, "\"triangles\": 0, \"lines\": 2, \"points\": 1");
    assert_contains(ran.out, "\"name\": \"wire\"");
    assert_contains(ran.out, "\"name\": \"dot\"");
    assert_contains(ran.out, "{\"hit\": false}\n");
}

TEST(several_models_make_one_scene_whose_faces_count_through) {
    scratch_write_text("a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
    scratch_write_text("b.off", "OFF\n3 1 0\n1 1 0\n3 1 0\n1 3 0\n3 0 1 2\n");
    const Ran ran = RUN("a.obj b.off --info --pick 40,20 " SQUARE_FLAGS);
    assert_contains(ran.out, "\"objects\": 2, \"faces\": 2, \"triangles\": 3");
    assert_contains(ran.out, "\"object\": 1, \"name\": \"b\", \"face\": 1");
}

TEST(a_model_looks_the_same_whatever_is_loaded_with_it) {
    scratch_write_text("a.mtl", "newmtl m\nKd 1 0 0\n");
    scratch_write_text("apart.obj", "mtllib a.mtl\nv 0 0 0\nv 2 0 0\nv 2 2 0\nf -3 -2 -1\nv 2 0 0\nv 4 0 -0.5\nv 2 2 "
                                    "0\nf -3 -2 -1\nv 0 0 -1\nv 3 0 -1\nv 3 3 -1\nf -3 -2 -1\n");
    const Ran alone = RUN("apart.obj --pick 60,40 " SQUARE_FLAGS);
    assert_true(json_number(alone.out, "normal", 0) > 0.05);
    const Ran beside = RUN("/usr/share/assimp/models/OFF/Wuson.off apart.obj --hide 0 --pick 60,40 " SQUARE_FLAGS);
    assert_near(json_number(beside.out, "normal", 0), json_number(alone.out, "normal", 0), 1e-3);
    scratch_write_text("glass.off", "COFF\n3 1 0\n9 9 0 1 1 1 0.5\n9 8 0 1 1 1 0.5\n8 9 0 1 1 1 0.5\n3 0 1 2\n");
    assert_contains(RUN("apart.obj glass.off --trace 60,40 --raster barycentric " SQUARE_FLAGS).out,
                    "\"depth-failed\"");
}

TEST(the_colour_flag_is_for_the_parts_without_vertex_colours) {
    scratch_write_text("a.obj", "o red\nv -1 1 0 1 0 0\nv 3 1 0 1 0 0\nv 1 4 0 1 0 0\nf 1 2 3\no plain\nv -1 1 0\nv 1 "
                                "-2 0\nv 3 1 0\nf 4 5 6\n");
    assert_int_equal(RUN("a.obj " SQUARE_FLAGS).status, 0);
    assert_halves(0xffff0000, 0xff808080, 0);
}

TEST(a_single_point_far_from_zero_is_framed) {
    scratch_write_text("a.obj", "v 1e30 1e30 1e30\np 1\n");
    assert_contains(RUN("a.obj --size 9 --pick 4,4").out, "\"hit\": true");
}

RUN_TESTS(CASE(a_model_looks_the_same_whatever_is_loaded_with_it),
          CASE(the_colour_flag_is_for_the_parts_without_vertex_colours), CASE(a_single_point_far_from_zero_is_framed),
          CASE(every_form_of_the_plate_gives_the_same_picture),
          CASE(every_text_reader_takes_every_encoding_and_line_end_under_any_name),
          CASE(textures_of_every_format_come_out_right_way_up), CASE(a_texture_that_cannot_be_read_is_one_warning),
          CASE(a_highlight_with_no_exponent_does_not_bleach_the_model),
          CASE(ply_takes_uvs_per_corner_and_skips_unknown_elements),
          CASE(missing_normals_keep_a_cube_sharp_and_a_gentle_fold_smooth), CASE(zero_and_nan_normals_are_made_anew),
          CASE(lines_and_points_are_counted_drawn_and_picked),
          CASE(several_models_make_one_scene_whose_faces_count_through))
