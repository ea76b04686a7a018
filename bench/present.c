#include "app/window/display.h"
#include "base/clock.h"
#include "base/sort.h"
#include "bench/sections.h"
#include "tests/support/sample.h"

enum { PRESENTS = 240 };

/* New pixels are copied from the texture to the window and shown. Writing them is not timed. */
void time_bare_present(void) {
    Display display;
    Error error = {""};
    require(display_open(&display, 1920, 1080, 1, &error), error.message);
    double times[PRESENTS];
    for (int i = 0; i < PRESENTS; i++) {
        void *pixels = NULL;
        int pitch = 0;
        require(SDL_LockTexture(display.picture, NULL, &pixels, &pitch) == 0, "a locked texture");
        memset(pixels, i, (size_t)pitch * (size_t)display.height);
        SDL_UnlockTexture(display.picture);
        const double start = clock_ms();
        SDL_PumpEvents();
        SDL_RenderCopy(display.renderer, display.picture, NULL, NULL);
        SDL_RenderPresent(display.renderer);
        times[i] = clock_ms() - start;
    }
    printf("%.2f\n", sort_median(times, PRESENTS));
    display_close(&display);
}
