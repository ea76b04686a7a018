#include "app/window/display.h"

#include "app/ui/theme.h"
#include "app/window/icon.h"
#include "app/window/wayland_seat.h"

static bool sdl_failed(Error *error, const char *attempt) {
    return FAIL(error, "cannot %s: %s", attempt, SDL_GetError());
}

static bool start_video(Error *error) {
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
#ifdef __linux__
    /* Without this folder libwayland cannot work, and says so on standard error. */
    if (!getenv("XDG_RUNTIME_DIR") && !getenv("WAYLAND_DISPLAY")) SDL_SetHint("SDL_VIDEODRIVER", "x11,kmsdrm");
#endif
    const bool lacks_seat = wayland_lacks_seat();
    if (lacks_seat) SDL_SetHintWithPriority("SDL_VIDEODRIVER", "x11", SDL_HINT_OVERRIDE);
    /* With no display SDL falls back on a driver whose windows nobody can see. */
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : "dummy";
    if (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 || strcmp(driver, "evdev") == 0)
        return FAIL(error, "%s; add -o picture.png to draw into a file",
                    lacks_seat ? "the Wayland display has no keyboard or pointer"
                               : "there is no display to open a window on");
    /* Without a GPU, SDL would present through emulated OpenGL, at several times the cost of a frame.
     * Other drivers have no framebuffer of their own to use instead. */
    if (strcmp(driver, "x11") == 0) SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

bool display_open(Display *display, int width, int height, double scale, Error *error) {
    *display = (Display){.pixels_per_unit = 1};
    if (!start_video(error)) return false;
    SDL_Rect screen;
    if (scale > 1 && SDL_GetDisplayUsableBounds(0, &screen) == 0)
        scale = double_clamp(double_min((double)screen.w / width, (double)screen.h / height), 1, scale);
    width = (int)(width * scale);
    height = (int)(height * scale);
    /* Keys are commands, and an input method would swallow them. */
    SDL_StopTextInput();
    display->window = SDL_CreateWindow("Rasterscope", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                                       SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!display->window) return sdl_failed(error, "open a window");
    icon_set(display->window);
    /* Under Wayland SDL has no framebuffer but through EGL, and its software renderer then ignores the scale. */
    const bool is_x11 = strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0;
    display->renderer =
        SDL_CreateRenderer(display->window, -1, is_x11 ? SDL_RENDERER_SOFTWARE : SDL_RENDERER_ACCELERATED);
    if (!display->renderer)
        return sdl_failed(
            error,
            is_x11 ? "draw in a window"
                   : "draw in a window without X11, which needs EGL (Debian's libegl1, libgles2 and libgl1-mesa-dri)");
    SDL_SetRenderDrawColor(display->renderer, pixel_red(COLOR_PAGE), pixel_green(COLOR_PAGE), pixel_blue(COLOR_PAGE),
                           SDL_ALPHA_OPAQUE);
    return display_fit(display, error);
}

void display_drop_textures(Display *display) {
    if (display->picture) SDL_DestroyTexture(display->picture);
    if (display->next_picture) SDL_DestroyTexture(display->next_picture);
    if (display->overlay) SDL_DestroyTexture(display->overlay);
    display->picture_part = (Rect){0};
    display->picture = display->next_picture = display->overlay = NULL;
}

/* The window itself goes with the process. SDL wakes its event loop through a second X11 connection,
 * and a wake-up that reaches a destroyed window is an error on which Xlib exits with status 1. */
void display_close(Display *display) {
    display_drop_textures(display);
    if (display->renderer) SDL_DestroyRenderer(display->renderer);
}

static SDL_Texture *create_texture(const Display *display, SDL_PixelFormatEnum format) {
    return SDL_CreateTexture(display->renderer, format, SDL_TEXTUREACCESS_STREAMING, display->width, display->height);
}

bool display_fit(Display *display, Error *error) {
    int width = 0, height = 0, units = 0;
    SDL_GetRendererOutputSize(display->renderer, &width, &height);
    SDL_GetWindowSize(display->window, &units, NULL);
    display->pixels_per_unit = width > 0 && units > 0 ? (double)width / units : 1;
    width = int_clamp(width, 1, MAX_SAMPLES_PER_SIDE);
    height = int_clamp(height, 1, MAX_SAMPLES_PER_SIDE);
    if (display->picture && display->next_picture && display->overlay && width == display->width &&
        height == display->height)
        return true;

    display_drop_textures(display);
    display->width = width;
    display->height = height;
    display->picture = create_texture(display, SDL_PIXELFORMAT_RGB888);
    display->next_picture = create_texture(display, SDL_PIXELFORMAT_RGB888);
    display->overlay = create_texture(display, SDL_PIXELFORMAT_ARGB8888);
    return (display->picture && display->next_picture && display->overlay) ||
           sdl_failed(error, "make the window's textures");
}

bool display_lock(Display *display, Error *error) {
    void *pixels = NULL;
    int pitch = 0;
    if (SDL_LockTexture(display->next_picture, NULL, &pixels, &pitch) != 0)
        return sdl_failed(error, "lock the window's texture");
    display->locked = (Target){.pixels = pixels, .pitch = (size_t)pitch};
    return true;
}

void display_unlock(Display *display, Rect drawn) {
    SDL_Texture *const finished = display->next_picture;
    if (display->locked.pixels) SDL_UnlockTexture(finished);
    display->locked = (Target){0};
    if (rect_is_empty(drawn)) return;
    display->next_picture = display->picture;
    display->picture = finished;
    display->picture_part = drawn;
}

static int pitch_of(const Image *image) { return image->width * (int)sizeof(Pixel); }

void display_copy_picture(const Display *display, const Image *picture) {
    for (int y = 0; y < picture->height; y++)
        memcpy((char *)display->locked.pixels + (size_t)y * display->locked.pitch, image_row(picture, y),
               (size_t)pitch_of(picture));
}

static SDL_Rect sdl_rect(Rect r) { return (SDL_Rect){r.left, r.top, rect_width(r), rect_height(r)}; }

static void copy_cells(const Display *display, SDL_Texture *texture, Cells cells, SDL_BlendMode mode) {
    SDL_SetTextureBlendMode(texture, mode);
    for (Rect part; cells_take(&cells, &part);) {
        const SDL_Rect rect = sdl_rect(part);
        SDL_RenderCopy(display->renderer, texture, &rect, &rect);
    }
}

void display_present(Display *display, Canvas *overlay) {
    for (Rect fresh; cells_take(&overlay->fresh, &fresh);) {
        const SDL_Rect rect = sdl_rect(fresh);
        SDL_UpdateTexture(display->overlay, &rect, image_row(&overlay->image, fresh.top) + fresh.left,
                          pitch_of(&overlay->image));
    }
    const SDL_Rect part = sdl_rect(display->picture_part);
    if (rect_is_empty(display->picture_part)) SDL_RenderClear(display->renderer);
    else SDL_RenderCopy(display->renderer, display->picture, &part, &(SDL_Rect){0, 0, display->width, display->height});
    /* SDL blends several times as slowly as it copies, and the insides of cards are opaque. */
    copy_cells(display, display->overlay, overlay->opaque, SDL_BLENDMODE_NONE);
    copy_cells(display, display->overlay, cells_without(overlay->touched, &overlay->opaque), SDL_BLENDMODE_BLEND);
    SDL_RenderPresent(display->renderer);
}
