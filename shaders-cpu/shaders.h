/* Which shader each value of --shading and --show runs. They are headers so that they are inlined
   into the loop over a tile. */
#pragma once

#include "shaders-cpu/flat.h"
#include "shaders-cpu/gouraud.h"
#include "shaders-cpu/phong.h"
#include "shaders-cpu/unlit.h"
#include "shaders-cpu/view_depth.h"
#include "shaders-cpu/view_normals.h"
#include "shaders-cpu/view_objects.h"
#include "shaders-cpu/view_overdraw.h"
#include "shaders-cpu/view_triangles.h"
#include "shaders-cpu/view_uv.h"

LANES_INLINE Shaded shader_run(const Stages *stages, const Fragment *f) {
    switch (stages->show) {
    case SHOW_COLOR: break;
    case SHOW_NORMALS: return normals_view(f);
    case SHOW_DEPTH: return depth_view(f);
    case SHOW_UV: return uv_view(f);
    case SHOW_OBJECTS: return objects_view(f);
    case SHOW_TRIANGLES: return triangles_view(f);
    case SHOW_OVERDRAW: return overdraw_view(f);
    }
    switch (stages->shading) {
    case SHADING_PHONG: break;
    case SHADING_GOURAUD: return gouraud_shader(f);
    case SHADING_FLAT: return flat_shader(f);
    case SHADING_UNLIT: return unlit_shader(f);
    }
    return phong_shader(f);
}
