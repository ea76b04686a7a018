#include "app/ui/sketch.h"

static double beyond_near(const ViewVolume *volume, Vec3 point) {
    return volume->orthographic ? 1 : volume_depth_of(volume, point) - volume->near / 100;
}

bool sketch_place(const Ui *ui, const ViewVolume *volume, Vec3 point, Point2 *place) {
    const Vec3 seen = volume_project(volume, point);
    *place = (Point2){seen.x * ui_screen(ui).width, seen.y * ui_screen(ui).height};
    return beyond_near(volume, point) >= 0;
}

void sketch_line(Ui *ui, const ViewVolume *volume, Vec3 from, Vec3 to, double width, Pixel color) {
    const double a = beyond_near(volume, from), b = beyond_near(volume, to);
    if (a < 0 && b < 0) return;
    Point2 start, end;
    sketch_place(ui, volume, a < 0 ? vec3_lerp(from, to, a / (a - b)) : from, &start);
    sketch_place(ui, volume, b < 0 ? vec3_lerp(from, to, a / (a - b)) : to, &end);
    canvas_line(&ui->canvas, start, end, width, color);
}

void sketch_box(Ui *ui, const ViewVolume *volume, const Vec3 corners[8], double width, Pixel color) {
    for (int corner = 0; corner < 8; corner++)
        for (int axis = 1; axis < 8; axis *= 2)
            if (!(corner & axis)) sketch_line(ui, volume, corners[corner], corners[corner | axis], width, color);
}
