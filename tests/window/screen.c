#include "tests/window/screen.h"

#include <X11/Xutil.h>

Image screen_grab(const char *display_name, int width, int height) {
    Display *display = XOpenDisplay(display_name);
    Image screen = {0};
    if (!display || !image_resize(&screen, width, height)) abort();
    XImage *grabbed =
        XGetImage(display, DefaultRootWindow(display), 0, 0, (unsigned)width, (unsigned)height, AllPlanes, ZPixmap);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) image_row(&screen, y)[x] = PIXEL_OPAQUE | (Pixel)XGetPixel(grabbed, x, y);
    XDestroyImage(grabbed);
    XCloseDisplay(display);
    return screen;
}
