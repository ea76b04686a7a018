/* Lines in a camera's three-dimensional view, drawn on top of its picture. */
#pragma once

#include "app/ui/ui.h"
#include "scene/camera.h"

/* False if `point` is behind the near plane. */
bool sketch_place(const Ui *ui, const ViewVolume *volume, Vec3 point, Point2 *place);
void sketch_line(Ui *ui, const ViewVolume *volume, Vec3 from, Vec3 to, double width, Pixel color);

/* The corners are numbered as in box_corner. */
void sketch_box(Ui *ui, const ViewVolume *volume, const Vec3 corners[8], double width, Pixel color);
