"""Small files whose pictures can be worked out on paper, from the file to the bytes."""
import numpy as np
import pytest
from PIL import Image

import rasterscope as rs
from paper import VIEW, assert_bytes, mtl_square, srgb

RASTERIZERS = pytest.mark.parametrize("raster", ["tiled", "barycentric", "scanline"])


@RASTERIZERS
@pytest.mark.parametrize("line", ["d 0.25", "Tr 0.75"])
def test_a_quarter_opaque_square(renderer, raster, line):
    scene = mtl_square(f"Kd 1 0 0\n{line}")
    assert_bytes(renderer.render(scene, None, 4, background="0000ff", raster=raster, **VIEW).color,
                 srgb([0.25, 0, 0.75]))
    assert_bytes(renderer.render(scene, None, 4, background="transparent", raster=raster, **VIEW).color,
                 [255, 0, 0, 64])


@RASTERIZERS
def test_a_textures_alpha_lets_the_background_through(renderer, raster):
    Image.fromarray(np.uint8([[[255, 255, 255, alpha] for alpha in (0, 51, 204, 255)]])).save("t.png")
    frame = renderer.render(mtl_square("Kd 1 1 1\nmap_Kd t.png\nmap_d t.png"), None, (4, 1), background="000000",
                            raster=raster, **VIEW)
    assert_bytes(frame.color[0, :, 0], srgb([0, 0.2, 0.8, 1]))


@pytest.mark.parametrize("ssaa, right, covered", [(2, 0, 1 / 2), (3, 1 / 3, 2 / 3), (4, -0.5, 1 / 4)])
def test_a_partly_covered_pixel_has_that_alpha_and_the_full_colour(renderer, ssaa, right, covered):
    scene = mtl_square("Kd 0.5 0.2 1", right=right)
    frame = renderer.render(scene, None, 1, ssaa=ssaa, background="transparent", **VIEW)
    assert_bytes(frame.color, [*srgb([0.5, 0.2, 1]), 255 * covered])


@pytest.mark.parametrize("texture", ["nearest", "bilinear", "trilinear"])
@pytest.mark.parametrize("option, expected", [("", [10, 200] * 3), ("-clamp on", [10] + [200] * 5)])
def test_a_texture_repeats_unless_it_is_clamped(renderer, texture, option, expected):
    Image.fromarray(np.uint8([[[10] * 3, [200] * 3]])).save("t.png")
    scene = mtl_square(f"Kd 1 1 1\nmap_Kd {option} t.png", repeats=3)
    frame = renderer.render(scene, None, (6, 1), texture=texture, **VIEW)
    assert_bytes(frame.color[0, :, 0], expected)


@RASTERIZERS
@pytest.mark.parametrize("clip", ["guard-band", "frustum"])
def test_a_section_is_straight_across_a_floor_that_runs_behind_the_eye(renderer, raster, clip):
    """The near plane cuts the floor first, and the section is measured from the corners which that makes."""
    scene = rs.Scene.from_arrays([[-90, -1, 30], [70, -1, 20], [0, -1, -80]], [[0, 1, 2]])
    frame = renderer.render(scene, rs.Camera.look_at((0, 0, 0), (0, 0, -1), fov=90), 40, "depth", near=0.5,
                            section=(1, 0, 0.5, 1.03), raster=raster, clip=clip)
    down, across = (np.mgrid[22:40, 0:40] + 0.5) / 20 - 1
    assert np.array_equal(frame.depth[22:] > 0, across / down - 0.5 / down + 1.03 >= 0)
    assert np.allclose(frame.depth[22:, -1], 1 / down[:, -1])


def test_a_clip_plays_alike_when_its_file_is_not_the_first(root, program):
    first, reef = root / "tests/fixtures/moving.dae", root / "assets/reef.glb"
    info = rs.load(first).info
    view = "--eye", "0,3,9", "--target", "0,1,0", "--up", "y", "--size", 96, "--time", 1.3
    program(reef, *view, "--depth", "alone")
    program(first, reef, *view, "--animation", len(info["animations"]), "--hide", f"0-{info['objects'] - 1}",
            "--depth", "second")
    assert np.isclose(np.load("alone"), np.load("second"), rtol=1e-3).mean() > 0.998
