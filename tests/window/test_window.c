/* The real window. Ctrl+C tells what state it is in, and the screen is held against the picture that
 * the copied command draws. */
#include "options/stage_table.h"
#include "tests/support/testing.h"
#include "tests/window/desktop.h"

#define CROSSING "\"$ROOT/assets/lesson-1-crossing.obj\""
#define TRIANGLE "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n"
/* The share of the screen that an instrument's buttons and the axis marker may take. */
#define BUTTONS 0.1

TEST(a_drag_orbits_keys_switch_stages_and_the_screen_shows_it) {
    Desktop desktop = desktop_open("us", "");
    const Label first = view_after(&desktop, "key Tab");
    const Label view = view_after(&desktop, "mousedown 1 mousemove 700 380 mousemove 760 400 mouseup 1 key g z b a");
    assert_string_not_equal(flag_of(&first, "--eye").text, flag_of(&view, "--eye").text);
    assert_string_equal(flag_of(&first, "--target").text, flag_of(&view, "--target").text);
    assert_contains(view.text,
                    "--cull back --visibility painter --shading gouraud --ssaa 1 --shadows soft --occlusion screen ");
    assert_string_equal(desktop_run(&desktop, "xclip -o -selection clipboard; printf ' '").out, view.text);
    /* All but the notice. Before the frame is there, Esc would give up the stages and not that. */
    assert_true(desktop_shows(&desktop, view.text, 0.04));
    desktop_do(&desktop, "key Escape");
    assert_true(desktop_shows(&desktop, view.text, 0));
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(every_stage_steps_by_its_key_and_by_a_click) {
    Desktop desktop = desktop_open("us", CROSSING);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const StageInfo *info = stage_info(stage);
        const Label key = info->key[1] ? label_format("%s", info->key) : label_format("%c", ascii_lower(info->key[0]));
        const Label view = view_after(&desktop, LABEL("key shift+%s mousemove 150 %d click 1 key %s", key.text,
                                                      70 + 37 * (int)stage / 2, key.text));
        assert_string_equal(flag_of(&view, LABEL("--%s", info->flag)).text, info->values[1].name);
    }
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(a_click_prints_what_the_pick_flag_prints_and_a_pan_keeps_its_point) {
    Desktop desktop = desktop_open("us", "");
    const Label view = view_after(&desktop, "mousemove 500 440 click 1");
    const Ran clicked = desktop_await("out", "\n");
    assert_contains(clicked.out, "\"name\": \"pearl\"");
    assert_string_equal(clicked.out, RUN("--pick 500,440").out);
    assert_string_equal(flag_of(&view, "--select").text, "4");
    view_after(&desktop, "mousedown 3 mousemove 600 300 mouseup 3 click 4 click 4 click 1");
    const Ran moved = shell("tail -n 1 window.out");
    for (int axis = 0; axis < 3; axis++)
        assert_near(json_number(moved.out, "position", axis), json_number(clicked.out, "position", axis), 1e-4);
    assert_true(json_number(moved.out, "depth", 0) < 0.8 * json_number(clicked.out, "depth", 0));
    assert_contains(view_after(&desktop, "key s").text, "--hide 0-3,5-6 ");
    assert_contains(view_after(&desktop, "key s Delete").text, "--hide 4 ");
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(preset_views_and_the_section_plane_answer_to_their_keys) {
    scratch_write_text("a.obj", TRIANGLE "v 0 0 1\nv 0 0 -1\nl 4 5\n");
    Desktop desktop = desktop_open("us", "a.obj --eye 0,3,4");
    assert_contains(view_after(&desktop, "key 3").text, "--eye 5,0,0 ");
    assert_contains(view_after(&desktop, "key ctrl+7").text, "--eye 0,-5,0 ");
    assert_contains(view_after(&desktop, "key 1 5 x").text, "--section 0,0,-1,0 ");
    const Label view = view_after(&desktop, "keydown ctrl mousedown 1 mousemove 640 300 mouseup 1 keyup ctrl key p");
    assert_contains(view.text, "--section 0,0,-1,-0.2");
    assert_contains(view.text, "--ortho ");
    assert_contains(view.text, "--grid ");
    assert_contains(view_after(&desktop, "key y").text, "--up 0,0,1 ");
    assert_contains(view_after(&desktop, "key Home").text, "--eye 0,3,4 ");
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(each_instrument_works_in_the_window) {
    Desktop desktop = desktop_open("us", CROSSING);
    Label view = view_after(&desktop, "key Tab mousemove 400 300 key m Right Down Down");
    assert_contains(view.text, "--magnify 401,302 ");
    assert_true(desktop_shows(&desktop, view.text, BUTTONS));

    view_after(&desktop, "key c z");
    view = view_after(&desktop, "mousemove 640 360 mousedown 1 mousemove 319 360 mouseup 1");
    assert_contains(view.text, "--compare visibility=zbuffer --divider 0.249");
    assert_true(desktop_shows(&desktop, view.text, BUTTONS));

    const Label frozen = view_after(&desktop, "key v");
    view = view_after(&desktop, "mousedown 1 mousemove 500 400 mouseup 1");
    assert_string_equal(flag_of(&frozen, "--eye").text, flag_of(&view, "--eye").text);
    assert_string_not_equal(flag_of(&frozen, "--observe-from").text, flag_of(&view, "--observe-from").text);
    assert_true(desktop_shows(&desktop, view.text, BUTTONS));

    view_after(&desktop, "key space");
    view = view_after(&desktop, "key comma comma comma comma comma period period");
    assert_contains(view.text, "--step 40% ");
    assert_true(desktop_shows(&desktop, view.text, BUTTONS));

    /* From the help; then the line's first point is dragged one cell up. */
    view_after(&desktop, "key h mousemove 360 680 click 1");
    view = view_after(&desktop, "mousemove 176 430 mousedown 1 mousemove 176 375 mouseup 1");
    assert_contains(view.text, "--workbench lines --points -2,2,6,5 ");
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(files_reload_walk_and_fail_without_losing_the_view) {
    assert_int_equal(shell("mkdir walk").status, 0);
    scratch_write_text("walk/a.obj", "o first\n" TRIANGLE);
    scratch_write_text("walk/b.obj", "v 0 0 0\nf 1 2 3\n");
    scratch_write_text("walk/c.obj", "mtllib marker-c\no third\n" TRIANGLE);
    Desktop desktop = desktop_open("us", "walk/a.obj");
    const Label before = view_after(&desktop, "key Left Left");
    scratch_write_text("walk/a.obj", "mtllib marker-a\no changed\n" TRIANGLE);
    desktop_await("err", "marker-a");
    assert_string_equal(desktop_view(&desktop).text, before.text);
    desktop_do(&desktop, "click 1 key Escape Escape Next");
    desktop_await("out", "\"name\": \"changed\"");
    desktop_await("err", "b.obj: line 2");
    assert_contains(desktop_view(&desktop).text, "walk/a.obj ");
    desktop_do(&desktop, "key Next");
    desktop_await("err", "marker-c");
    assert_contains(desktop_view(&desktop).text, "walk/c.obj ");

    scratch_write_text("rasterscope-0001.png", "mine");
    view_after(&desktop, "key F12 F12");
    assert_string_equal(shell("cat rasterscope-0001.png; ls rasterscope-*.png | wc -l").out, "mine3\n");
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(it_survives_being_made_tiny_and_hidden_and_having_no_fonts) {
    scratch_write_text("no-fonts.conf", "<fontconfig/>");
    setenv("FONTCONFIG_FILE", scratch("no-fonts.conf").text, 1);
    Desktop desktop = desktop_open("us", CROSSING " --ui-scale 2");
    unsetenv("FONTCONFIG_FILE");
    assert_contains(view_after(&desktop, "key h e m search --name Rasterscope windowsize --sync 1 1").text,
                    "--size 1x1 ");
    desktop_do(&desktop, "search --name Rasterscope windowunmap --sync windowsize 640 480 windowmap --sync windowfocus "
                         "--sync");
    const Label view = view_after(&desktop, "key m e Tab");
    assert_contains(view.text, "--size 640x480 ");
    assert_true(desktop_shows(&desktop, view.text, 0));
    assert_int_equal(desktop_close(&desktop), 0);
}

/* The numbers are X key codes: 25 is W on QWERTY, 52 is Z, 42 is G and 12 is 3. */
TEST(keys_work_on_azerty_and_cyrillic_layouts) {
    scratch_write_text("a.obj", TRIANGLE);
    static const char *const layouts[][3] = {{"fr", "key 25 42 12", "key 38"}, {"ru", "key 52 42 12", "key 24"}};
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        Desktop desktop = desktop_open(layouts[i][0], "a.obj --eye 0,3,4");
        assert_contains(view_after(&desktop, layouts[i][1]).text,
                        "--visibility painter --shading gouraud --ssaa auto --occlusion screen --eye 5,0,0 ");
        desktop_do(&desktop, layouts[i][2]);
        assert_int_equal(desktop_close(&desktop), 0);
    }
}

static double time_of(Label view) { return strtod(flag_of(&view, "--time").text, NULL); }

/* The clock moves from frame to frame, and a busy machine may take any time over one. */
static double pause_once_moved_from(const Desktop *desktop, double seconds) {
    for (int i = 0; time_of(desktop_view(desktop)) == seconds; i++) assert_in_range(i, 0, 100);
    return time_of(view_after(desktop, "key Return"));
}

TEST(an_animated_model_plays_pauses_and_scrubs) {
    Desktop desktop = desktop_open("us", "\"$ROOT/assets/reef.glb\"");
    const double paused = pause_once_moved_from(&desktop, 0);
    assert_true(paused > 0);
    assert_near(time_of(view_after(&desktop, "sleep 0.2")), paused, 0);
    desktop_do(&desktop, "key Return");
    assert_true(pause_once_moved_from(&desktop, paused) != paused);
    assert_contains(view_after(&desktop, "mousemove 611 630 click 1").text, "--animation 1");
    const Label view = view_after(&desktop, "mousemove 781 655 click 1 key z z z Tab");
    assert_near(time_of(view), 4, 0.2);
    assert_contains(view.text, "--visibility warnock");
    assert_true(desktop_shows(&desktop, view.text, 0.02));
    assert_int_equal(desktop_close(&desktop), 0);
}

TEST(a_resting_view_is_refined_and_then_costs_nothing_and_the_light_can_be_dragged) {
    Desktop desktop = desktop_open("us", "--shading pbr");
    const Label first = view_after(&desktop, "key Tab");
    assert_contains(first.text, "--ssaa auto --shadows soft --occlusion screen ");
    const Label view = view_after(&desktop, "keydown ctrl mousedown 3 mousemove 800 300 mouseup 3 click 4 keyup ctrl");
    assert_contains(view.text, "--key-light ");
    assert_contains(view.text, "--environment-turn ");
    assert_string_equal(flag_of(&first, "--eye").text, flag_of(&view, "--eye").text);
    /* The notice is left to go by itself, since Esc would give up a slow frame's stages. */
    assert_true(desktop_shows(&desktop, view.text, 0));
    /* The clock ticks that it has used, twice. */
    const Ran used =
        shell(LABEL("for i in 1 2; do awk '{ print $14 + $15 }' /proc/%d/stat; sleep 0.6; done", desktop.program));
    assert_in_range(strtol(strchr(used.out, '\n'), NULL, 10) - strtol(used.out, NULL, 10), 0, 2);
    assert_string_equal(flag_of((const Label[]){view_after(&desktop, "key m")}, "--occlusion").text, "");
    assert_int_equal(desktop_close(&desktop), 0);
}

#define SHADER(color) "#include <rasterscope/shader.h>\nColors shade(const Fragment *f) { return " color "; }\n"

TEST(a_saved_shader_is_taken_up_and_a_broken_one_is_not) {
    scratch_write_text("live.c", SHADER("colors(1, 0, 0)"));
    Desktop desktop = desktop_open("us", CROSSING " --shader live.c");
    const Label view = view_after(&desktop, "key Tab mousedown 1 mousemove 700 380 mouseup 1");
    assert_true(desktop_shows(&desktop, view.text, 0));
    scratch_write_text("live.c", SHADER("colors(0, 0, 1)"));
    scratch_write_text("good.c", SHADER("colors(0, 0, 1)"));
    assert_true(desktop_shows(&desktop, view.text, 0));
    scratch_write_text("live.c", SHADER("mistake"));
    desktop_await("err", "live.c:2:");
    assert_true(desktop_shows(&desktop, LABEL("%s --shader good.c", view.text), 0.06));
    assert_int_equal(desktop_close(&desktop), 0);
}

RUN_TESTS(CASE(a_saved_shader_is_taken_up_and_a_broken_one_is_not), CASE(an_animated_model_plays_pauses_and_scrubs),
          CASE(a_drag_orbits_keys_switch_stages_and_the_screen_shows_it),
          CASE(a_resting_view_is_refined_and_then_costs_nothing_and_the_light_can_be_dragged),
          CASE(every_stage_steps_by_its_key_and_by_a_click),
          CASE(a_click_prints_what_the_pick_flag_prints_and_a_pan_keeps_its_point),
          CASE(preset_views_and_the_section_plane_answer_to_their_keys), CASE(each_instrument_works_in_the_window),
          CASE(files_reload_walk_and_fail_without_losing_the_view),
          CASE(it_survives_being_made_tiny_and_hidden_and_having_no_fonts),
          CASE(keys_work_on_azerty_and_cyrillic_layouts))
