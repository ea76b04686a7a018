#include "app/window/display.h"

static bool sdl_failed(Error *error, const char *attempt) {
    return FAIL(error, "cannot %s: %s", attempt, SDL_GetError());
}

static bool start_video(Error *error) {
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    /* With no display SDL falls back on a driver whose windows nobody can see. */
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : "dummy";
    if (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 || strcmp(driver, "evdev") == 0)
        return FAIL(error, "there is no display to open a window on; add -o picture.png to draw into a file");
    /* Without a GPU, SDL would present through emulated OpenGL, at several times the cost of a frame.
     * Other drivers have no framebuffer of their own to use instead. */
    if (strcmp(driver, "x11") == 0) SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

bool display_open(Display *display, int width, int height, Error *error) {
    *display = (Display){.pixels_per_unit = 1};
    if (!start_video(error)) return false;
    /* Keys are commands, and an input method would swallow them. */
    SDL_StopTextInput();
    display->window = SDL_CreateWindow("Rasterscope", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                                       SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    return display->window || sdl_failed(error, "open a window");
}

void display_drop_textures(Display *display) {
    if (display->renderer) SDL_DestroyRenderer(display->renderer);
    display->renderer = NULL;
    display->picture = display->overlay = NULL;
}

/* The window itself goes with the process. SDL wakes its event loop through a second X11 connection,
 * and a wake-up that reaches a destroyed window is an error on which Xlib exits with status 1. */
void display_close(Display *display) { display_drop_textures(display); }

void display_invalidate(Display *display) { cells_add_touched(&display->stale, rect_at(0, 0, display->width, display->height)); }

static bool make_textures(Display *display, SDL_Surface *surface) {
    display_drop_textures(display);
    display->surface = surface;
    display->width = int_clamp(surface->w, 1, MAX_SAMPLES_PER_SIDE);
    display->height = int_clamp(surface->h, 1, MAX_SAMPLES_PER_SIDE);
    display->stale = display->overlaid = cells_of(&(Image){NULL, display->width, display->height});
    display->occupied = rect_at(0, 0, display->width, display->height);
    display_invalidate(display);
    display->renderer = SDL_CreateSoftwareRenderer(surface);
    if (!display->renderer) return false;
    display->picture = SDL_CreateTexture(display->renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING, display->width, display->height);
    display->overlay = SDL_CreateTexture(display->renderer, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STREAMING, display->width, display->height);
    return display->picture && display->overlay;
}

bool display_fit(Display *display, bool *is_blank, Error *error) {
    SDL_Surface *surface = SDL_GetWindowSurface(display->window);
    int units = 0;
    SDL_GetWindowSize(display->window, &units, NULL);
    if (!surface) return sdl_failed(error, "draw in the window");
    display->pixels_per_unit = units > 0 ? (double)surface->w / units : 1;
    const bool fits = int_min(surface->w, MAX_SAMPLES_PER_SIDE) == display->width && int_min(surface->h, MAX_SAMPLES_PER_SIDE) == display->height;
    if (display->overlay && surface == display->surface && fits) return true;
    *is_blank = true;
    return make_textures(display, surface) || sdl_failed(error, "make the window's textures");
}

bool display_draw(Display *display, Renderer *renderer, const Shot *shot, FrameStats *stats, Error *error) {
    void *pixels = NULL;
    int pitch = 0;
    if (SDL_LockTexture(display->picture, NULL, &pixels, &pitch) != 0)
        return sdl_failed(error, "lock the window's texture");
    const bool drawn = renderer_draw(renderer, shot, &(Target){.pixels = pixels, .pitch = (size_t)pitch}, stats, error);
    SDL_UnlockTexture(display->picture);
    const int n = samples_per_axis(&shot->stages);
    const Rect samples = stats->occupied;
    cells_add_touched(&display->stale, display->occupied);
    display->occupied = (Rect){samples.left / n, samples.top / n, samples.right / n, samples.bottom / n};
    cells_add_touched(&display->stale, display->occupied);
    return drawn;
}

static int pitch_of(const Image *image) { return image->width * (int)sizeof(Pixel); }

void display_set_picture(Display *display, const Image *picture) {
    SDL_UpdateTexture(display->picture, NULL, picture->pixels, pitch_of(picture));
    display->occupied = rect_at(0, 0, display->width, display->height);
    display_invalidate(display);
}

static SDL_Rect sdl_rect(Rect r) { return (SDL_Rect){r.left, r.top, rect_width(r), rect_height(r)}; }

static void copy_cells(const Display *display, SDL_Texture *texture, Cells cells, SDL_BlendMode mode) {
    SDL_SetTextureBlendMode(texture, mode);
    for (Rect part; cells_take(&cells, &part);) {
        const SDL_Rect rect = sdl_rect(part);
        SDL_RenderCopy(display->renderer, texture, &rect, &rect);
    }
}

static void send_to_screen(const Display *display, Cells cells) {
    /* No two rectangles touch along a row. */
    SDL_Rect rects[CELLS_PER_SIDE * CELLS_PER_SIDE / 2];
    int count = 0;
    for (Rect part; count < (int)COUNT_OF(rects) && cells_take(&cells, &part);) rects[count++] = sdl_rect(part);
    SDL_RenderFlush(display->renderer);
    SDL_UpdateWindowSurfaceRects(display->window, rects, count);
}

void display_present(Display *display, const Canvas *overlay) {
    Cells drawn = overlay->touched;
    for (Rect part; cells_take(&drawn, &part);) {
        const SDL_Rect rect = sdl_rect(part);
        SDL_UpdateTexture(display->overlay, &rect, image_row(&overlay->image, part.top) + part.left, pitch_of(&overlay->image));
    }
    const Cells changed = cells_union(cells_union(display->stale, &display->overlaid), &overlay->touched);
    copy_cells(display, display->picture, cells_without(changed, &overlay->opaque), SDL_BLENDMODE_NONE);
    /* SDL blends several times as slowly as it copies, and the insides of cards are opaque. */
    copy_cells(display, display->overlay, overlay->opaque, SDL_BLENDMODE_NONE);
    copy_cells(display, display->overlay, cells_without(overlay->touched, &overlay->opaque), SDL_BLENDMODE_BLEND);
    send_to_screen(display, changed);
    display->overlaid = overlay->touched;
    display->stale = cells_of(&overlay->image);
}
