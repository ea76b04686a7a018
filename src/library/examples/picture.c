/* Writes a model's picture to standard output as PPM, and prints the depth at its middle.
   cc picture.c $(pkg-config --cflags --libs rasterscope) && ./a.out model.glb >model.ppm */
#include <rasterscope.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480 };

int main(int argc, char **argv) {
    static uint8_t color[HEIGHT][WIDTH][3];
    static float depth[HEIGHT][WIDTH];
    const char *const flags[] = {"--view=iso", "--studio", NULL};
    const rs_frame frame = {WIDTH, HEIGHT, .color = &color[0][0][0], .depth = &depth[0][0], .flags = flags};

    rs_error error;
    rs_scene *scene = rs_scene_load(argc > 1 ? argv[1] : "model.glb", NULL, &error);
    rs_renderer *renderer = scene ? rs_renderer_create(NULL, &error) : NULL;
    const rs_status status = renderer ? rs_render(renderer, scene, NULL, &frame, &error) : error.status;
    rs_renderer_release(renderer);
    rs_scene_release(scene);

    if (status != RS_OK) {
        fprintf(stderr, "%s\n", error.message);
        return (int)status;
    }
    fprintf(stderr, "The middle is %g away.\n", depth[HEIGHT / 2][WIDTH / 2]);
    printf("P6 %d %d 255\n", WIDTH, HEIGHT);
    return fwrite(color, sizeof color, 1, stdout) == 1 ? 0 : 1;
}
