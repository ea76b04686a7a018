"""Where maps are found, and how they lie on a square."""
import base64
import io
import urllib.parse
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from paper import FACING, VIEW, Gltf, assert_bytes, linear, load, mtl_square, obj_square, srgb, unit
from textured import CENTRES, COLORS, COVER, nearest


@pytest.mark.parametrize("of_colors, of_cover", [
    ((1, 1, 0, 0, False), (2, 4, 0.25, 0.5, False)), ((4, 2, 0.5, 0.25, False), (2, -1, 0.25, 0, False)),
    ((2, 1, 0, 0.25, False), (1, 2, 0.75, 0, False)), ((2, 2, -0.5, -0.25, True), (2, 2, 0, 0, False)),
    ((1, 1, 0.25, 0, False), (2, 2, -0.5, -0.5, True)), ((2, 2, 0.25, 0.5, False), (2, 2, 0, 0, True))])
def test_a_colour_map_and_an_opacity_map_each_lie_by_their_options(renderer, of_colors, of_cover):
    Image.fromarray(COLORS).save("c.png")
    Image.fromarray(COVER).save("d.png")
    options = ["-s {} {} -o {} {} -clamp {}".format(*way[:4], "on" if way[4] else "off")
               for way in (of_colors, of_cover)]
    scene = mtl_square("map_Kd {} c.png\nmap_d {} d.png".format(*options))
    picture = renderer.render(scene, None, 16, texture="nearest", background="transparent", **VIEW).color
    for seen, texels, way in (picture[..., :3], COLORS, of_colors), (picture[..., 3], COVER, of_cover):
        assert np.abs(seen.astype(int) - nearest(texels, CENTRES * way[:2] + way[2:4], way[4])).max() <= 3


@pytest.mark.parametrize("clamps", [False, True])
def test_a_bump_map_leans_by_its_slopes(renderer, clamps):
    heights = np.uint8(np.random.default_rng(2).integers(0, 256, (8, 64)))
    Image.fromarray(heights).save("h.png")
    scene = mtl_square(f"Kd 1 1 1\nPr 1\nbump -bm 2 -clamp {'on' if clamps else 'off'} h.png")
    Path("n.c").write_text("""#include <rasterscope/shader.h>
        Colors shade(const Fragment *f) { return map_color(f, MAP_NORMAL); }""")
    around = np.pad(heights / 255, 1, "edge" if clamps else "wrap") * 0.64 / 2
    normals = unit(np.dstack([around[1:-1, :-2] - around[1:-1, 2:], around[2:, 1:-1] - around[:-2, 1:-1],
                              np.ones(heights.shape)]))
    assert_bytes(renderer.render(scene, None, (64, 8), texture="nearest", shader="n.c", **FACING).color,
                 srgb((normals + 1) / 2))


@pytest.mark.parametrize("written, stored", [
    ("T.PNG", "m/t.png"), ("Maps\\Wood\\t.png", "m/maps/wood/t.png"), ("D:\\old\\maps\\t.png", "m/maps/t.png"),
    ("/gone/t.png", "m/t.png"), ("t.png", "m/textures/t.png"), ("old/t.png", "textures/t.png"),
    ("a%20b%zz%2.png", "m/a b%zz%2.png"), ("{}/far/t.png", "far/t.png")])
def test_a_texture_is_found_where_it_has_moved(renderer, written, stored):
    for folder in Path(stored).parent, Path("m"):
        folder.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", (1, 1), (10, 20, 30)).save(stored)
    scene = mtl_square("map_Kd " + written.format(Path.cwd()), "m")
    assert_bytes(renderer.render(scene, None, 1, **VIEW).color, [10, 20, 30])


def test_several_libraries_may_share_a_line(renderer):
    Path("a b.mtl").write_text("newmtl other\nKd 0 0 0\n")
    Path("c.mtlx.mtl").write_text("Kd 0 0 0\nnewmtl m\nKd 0.25\n")
    scene = load("a.obj", 'mtllib "a b.mtl" c.mtlx.mtl a b.mtl\n' + obj_square())
    assert_bytes(renderer.render(scene, None, 1, **VIEW).color, srgb(0.25))


@pytest.mark.parametrize("encode", [
    lambda data: "data:image/png;base64," + base64.encodebytes(data).decode(),
    lambda data: "data:image/png;base64," + base64.urlsafe_b64encode(data).decode(),
    lambda data: "data:image/png," + urllib.parse.quote(data)], ids=["lines", "url-safe", "percent"])
def test_a_data_uri_in_each_encoding(renderer, encode):
    gltf, file, texels = Gltf(), io.BytesIO(), np.uint8(np.random.default_rng(3).integers(0, 256, (8, 8, 3)))
    Image.fromarray(texels).save(file, "png")
    gltf.material.update(pbrMetallicRoughness={"baseColorTexture": gltf.texture(texels)})
    gltf.json["images"][0]["uri"] = encode(file.getvalue())
    assert_bytes(renderer.render(gltf.load(), None, 8, **VIEW).color, texels)


@pytest.mark.parametrize("minify, within, between", [
    (9728, "nearest", None), (9729, "linear", None), (9984, "nearest", "nearest"), (9985, "linear", "nearest"),
    (9986, "nearest", "linear"), (9987, "linear", "linear")])
def test_a_samplers_minifying_filter(renderer, minify, within, between):
    """One pixel spans 2.5 texels, which is level 1.32."""
    gltf, at = Gltf(), np.array([0.4, 0.45])
    moved = {"KHR_texture_transform": {"scale": [0.625, 0.625], "offset": at - 0.3125}}
    gltf.material.update(pbrMetallicRoughness={"baseColorTexture": gltf.texture(COLORS, extensions=moved)})
    gltf.json["textures"][0]["sampler"] = gltf.add("samplers", {"minFilter": minify})

    def level(side):
        texels = linear(COLORS).reshape(side, 4 // side, side, 4 // side, 3).mean((1, 3))
        distances = np.abs(at[:, None] * side - 0.5 - np.arange(side))
        across, down = distances < 0.5 if within == "nearest" or side == 1 else (1 - distances).clip(0)
        return np.einsum("y,x,yxc", 1.0 * down, 1.0 * across, texels)

    blend = level(2) + (level(1) - level(2)) * np.log2(1.25)
    expected = {None: level(4), "nearest": level(2), "linear": blend}[between]
    assert np.abs(renderer.render(gltf.load(), None, 1, **VIEW).color - srgb(expected)).max() <= 2.5


@pytest.mark.parametrize("axes", ["-Y +X", "-Y -X", "+Y +X", "+Y -X", "+X -Y", "-X -Y", "+X +Y", "-X +Y"])
def test_an_environment_is_the_same_in_every_orientation(renderer, axes):
    def picture(axes):
        pixels = np.uint8(np.dstack([np.random.default_rng(4).integers(3, 256, (4, 8, 3)), np.full((4, 8), 128)]))
        pixels = pixels[::1 if "-Y" in axes else -1, ::1 if "+X" in axes else -1]
        pixels = pixels.swapaxes(0, 1) if axes[1] == "X" else pixels
        name = "e" + axes.replace(" ", "") + ".hdr"
        header = f"#?\n\n{axes[:2]} {len(pixels)} {axes[3:]} {pixels.shape[1]}\n"
        Path(name).write_bytes(header.encode() + pixels.tobytes())
        return renderer.render(mtl_square(""), None, 16, fov=150, environment=name, background="environment").color
    assert picture(axes).std() > 20 and np.array_equal(picture(axes), picture("-Y +X"))
