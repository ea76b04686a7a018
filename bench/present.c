#include "app/window/display.h"
#include "base/clock.h"
#include "base/sort.h"
#include "bench/sections.h"
#include "tests/support/sample.h"

enum { PRESENTS = 240 };

/* The texture is copied to the window and shown, with nothing drawn in it or over it. */
void time_bare_present(void) {
    Display display;
    Error error = {""};
    bool is_blank = false;
    require(display_open(&display, 1920, 1080, &error) && display_fit(&display, &is_blank, &error), error.message);
    /* Pages that were never written are all one page, and would be read from the cache. */
    Image picture = {0};
    require(image_resize(&picture, display.width, display.height), "memory");
    memset(picture.pixels, 0x80, image_area(&picture) * sizeof(Pixel));
    display_set_picture(&display, &picture);
    image_release(&picture);
    double times[PRESENTS];
    for (int i = 0; i < PRESENTS; i++) {
        const double start = clock_ms();
        SDL_PumpEvents();
        SDL_RenderCopy(display.renderer, display.picture, NULL, NULL);
        SDL_RenderFlush(display.renderer);
        SDL_UpdateWindowSurface(display.window);
        times[i] = clock_ms() - start;
    }
    printf("%.2f\n", sort_median(times, PRESENTS));
    display_close(&display);
}
