#include "app/window/keyboard.h"

#include "app/settings/stage_table.h"
#include "app/window/actions.h"
#include "app/window/navigation.h"

static const struct {
    SDL_Keycode key;
    Action action;
} BINDINGS[] = {{'f', ACTION_FRAME},
                {SDLK_HOME, ACTION_HOME},
                {'5', ACTION_PROJECTION},
                {'u', ACTION_TURNTABLE},
                {'y', ACTION_UP_AXIS},
                {'e', ACTION_OBJECTS},
                {SDLK_DELETE, ACTION_HIDE},
                {'s', ACTION_ISOLATE},
                {'p', ACTION_GRID},
                {'x', ACTION_SECTION},
                {'m', ACTION_MAGNIFIER},
                {'c', ACTION_COMPARE},
                {'v', ACTION_OBSERVER},
                {' ', ACTION_PLAY},
                {',', ACTION_STEP_BACK},
                {'.', ACTION_STEP_FORWARD},
                {';', ACTION_STEP_FORWARD},
                {'j', ACTION_WORKBENCH},
                {SDLK_PAGEUP, ACTION_PREVIOUS_FILE},
                {SDLK_PAGEDOWN, ACTION_NEXT_FILE},
                {SDLK_F5, ACTION_RELOAD},
                {SDLK_F12, ACTION_SCREENSHOT},
                {SDLK_TAB, ACTION_PANEL},
                {'h', ACTION_HELP},
                {SDLK_F1, ACTION_HELP},
                {SDLK_F11, ACTION_FULL_SCREEN},
                {SDLK_ESCAPE, ACTION_ESCAPE},
                {'q', ACTION_QUIT}};

/* A Latin letter means itself wherever the layout puts it. Digits go by their place, since AZERTY
 * needs Shift for them, and so do the keys of a layout that has no Latin letters. */
static SDL_Keycode meaning_of(SDL_Keysym key) {
    const int place = (int)key.scancode;
    if (place >= SDL_SCANCODE_1 && place <= SDL_SCANCODE_9) return '1' + place - SDL_SCANCODE_1;
    if (place >= SDL_SCANCODE_KP_1 && place <= SDL_SCANCODE_KP_9) return '1' + place - SDL_SCANCODE_KP_1;
    if (key.sym > 0 && key.sym < 0x80) return key.sym;
    if (place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z) return 'a' + place - SDL_SCANCODE_A;
    return place == SDL_SCANCODE_COMMA ? ',' : place == SDL_SCANCODE_PERIOD ? '.' : key.sym;
}

static Action action_of(SDL_Keycode key) {
    for (size_t i = 0; i < COUNT_OF(BINDINGS); i++)
        if (BINDINGS[i].key == key) return BINDINGS[i].action;
    return ACTION_NONE;
}

static void press_arrow(Viewer *viewer, int right, int down, bool with_shift) {
    PixelPlace *pixel = &viewer->settings.history.pixel;
    const int reach = with_shift ? 10 : 1;
    if (viewer->settings.instrument == INSTRUMENT_HISTORY)
        *pixel = (PixelPlace){pixel->x + right * reach, pixel->y + down * reach};
    else if (viewer->settings.instrument != INSTRUMENT_WORKBENCH) navigation_nudge(viewer, right, down, with_shift);
    viewer->needs_picture = true;
}

static ViewPreset view_of(SDL_Keycode key, bool opposite) {
    switch (key) {
    case '1': return opposite ? VIEW_BACK : VIEW_FRONT;
    case '3': return opposite ? VIEW_LEFT : VIEW_RIGHT;
    case '7': return opposite ? VIEW_BOTTOM : VIEW_TOP;
    case '9': return VIEW_ISO;
    default: return VIEW_DEFAULT;
    }
}

void keyboard_press(Viewer *viewer, const SDL_KeyboardEvent *event) {
    const SDL_Keycode key = meaning_of(event->keysym);
    const bool shift = event->keysym.mod & KMOD_SHIFT, control = event->keysym.mod & (KMOD_CTRL | KMOD_GUI);
    const Action action = action_of(key);
    const Stage stage = key < 0x80 ? stage_with_key((char)key) : STAGE_COUNT;
    const int right = (key == SDLK_RIGHT) - (key == SDLK_LEFT), down = (key == SDLK_DOWN) - (key == SDLK_UP);
    const bool repeats = right || down || action == ACTION_STEP_BACK || action == ACTION_STEP_FORWARD;
    if ((event->repeat && !repeats) || event->keysym.mod & KMOD_LALT) return;

    if (!viewer->model.scene) viewer->quits |= action == ACTION_QUIT || action == ACTION_ESCAPE;
    else if (right || down) press_arrow(viewer, right, down, shift);
    else if (view_of(key, control) != VIEW_DEFAULT) navigation_set_view(viewer, view_of(key, control));
    else if (control) action_perform(viewer, key == 'c' ? ACTION_COPY : key == 'q' ? ACTION_QUIT : ACTION_NONE);
    else if (stage != STAGE_COUNT) action_step_stage(viewer, stage, shift ? -1 : 1);
    else action_perform(viewer, action);
}
