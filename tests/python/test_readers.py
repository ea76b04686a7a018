"""The corners of each format, in files that are small enough to check by eye."""
import struct
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from paper import FACING, SQUARE, VIEW, Gltf, assert_bytes, binary_stl, load, unit

PLY_TYPES = {"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4", "int64": "i8",
             "uint64": "u8", "float": "f4", "double": "f8"}


def colors_of_halves(renderer, scene):
    return renderer.render(scene, None, 2, color="102030", **VIEW).color[[1, 0], [1, 0]]


@pytest.mark.parametrize("header, attributes, expected", [
    (b"VisCAM", (0x8000 | 31 << 10 | 6 << 5, 0x8000 | 31), [[255, 49, 0], [0, 0, 255]]),
    (b"VisCAM", (0x8000 | 31 << 5, 31), [[0, 255, 0], [16, 32, 48]]),
    (b"COLOR=\x0a\x50\xc8\xff", (31 | 6 << 5, 0x8000 | 31), [[255, 49, 0], [10, 80, 200]]),
    (b"COLOR=\x0a\x50\xc8\xff", (0, 0), [[10, 80, 200]] * 2),
])
def test_stl_facets_have_their_colours_in_both_conventions(renderer, header, attributes, expected):
    assert_bytes(colors_of_halves(renderer, load("a.stl", binary_stl(header, attributes))), expected)


def test_a_text_stl_on_one_line_keeps_its_name():
    info = load("a.stl", "solid left wing facet normal 0 0 1 outer loop vertex 0 0 0 vertex 2 0 0 vertex 0 3 0 "
                         "endloop endfacet endsolid").info
    assert (info["names"], info["bounds"]) == (["left wing"], [[0, 0, 0], [2, 3, 0]])


@pytest.mark.parametrize("order, encoding", [("<", "little"), (">", "big")])
@pytest.mark.parametrize("name", PLY_TYPES)
def test_ply_reads_every_type_in_both_byte_orders(name, order, encoding):
    kind = np.dtype(order + PLY_TYPES[name])
    large = min(200 << 8 * (kind.itemsize - 1), 3 << 32)
    low, high = (0, large) if kind.kind == "u" else (-large // 2, large // 4)
    header = (f"ply\nformat binary_{encoding}_endian 1.0\nelement vertex 2\n" +
              "".join(f"property {name} {axis}\n" for axis in "xyz") + "end_header\n")
    points = np.array([[low, low // 2, low], [high // 2, high, high]], kind)
    assert np.allclose(load("a.ply", header.encode() + points.tobytes()).info["bounds"], points, rtol=1e-6)


@pytest.mark.parametrize("name, values", [("uchar", "255 51 0"), ("char", "-1 51 0"), ("ushort", "65535 13107 0"),
                                          ("float", "1 0.2 0")])
def test_ply_colours_have_the_range_of_their_type(renderer, name, values):
    scene = load("a.ply", "ply\nformat ascii 1.0\nelement vertex 4\n" +
                 "".join(f"property float {axis}\n" for axis in "xyz") +
                 "".join(f"property {name} {channel}\n" for channel in ("red", "green", "blue")) +
                 "element face 1\nproperty list uchar int vertex_indices\nend_header\n" +
                 "".join(f"{x} {y} 0 {values}\n" for x, y, _ in SQUARE) + "4 0 1 2 3\n")
    assert_bytes(colors_of_halves(renderer, scene), [255, 51, 0])


def test_off_has_homogeneous_positions_then_normals_then_colours(renderer):
    scene = load("a.off", "CN4OFF\n4 1 0\n" + "".join(f"{2 * x} {2 * y} 0 2  1 2 2  255 51 0 255\n"
                                                      for x, y, _ in SQUARE) + "4 0 1 2 3\n")
    frame = renderer.render(scene, None, 2, ("color", "normals"), **VIEW)
    assert scene.info["bounds"] == [[-1, -1, 0], [1, 1, 0]]
    assert np.allclose(frame.normals, unit([1, 2, 2]), atol=3e-3)
    assert_bytes(frame.color, [255, 51, 0])


@pytest.mark.parametrize("text", ["−12.5", "-125e-1", "-.125E+2", "-125" + "0" * 25 + "e-26",
                                  "-0." + "0" * 25 + "125e27"])
def test_a_number_may_be_written_in_many_ways(text):
    assert np.isclose(load("a.obj", f"v {text} 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\n").info["bounds"][0][0], -12.5)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be", "utf-32"])
def test_a_name_keeps_letters_of_every_length(encoding):
    assert load("a.obj", "o aé語𝄞\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n".encode(encoding)).info["names"] == ["aé語𝄞"]


@pytest.mark.parametrize("meaning, expected", [(0, [200, 100, 0]), (3, [0, 0, 0])], ids=["padding", "alpha"])
def test_a_tgas_extension_area_says_what_its_fourth_byte_is(renderer, meaning, expected):
    picture = struct.pack("<2xB9xHHBB", 2, 2, 1, 32, 8) + bytes([0, 100, 200, 0, 0, 100, 200, 255])
    extension = struct.pack("<H492xB", 495, meaning)
    Path("t.tga").write_bytes(picture + extension + struct.pack("<II", len(picture), 0) + b"TRUEVISION-XFILE.\0")
    gltf = Gltf()
    gltf.add("textures", {"source": gltf.add("images", {"uri": "t.tga"})})
    gltf.material.update(alphaMode="MASK", pbrMetallicRoughness={"baseColorTexture": {"index": 0}})
    assert_bytes(renderer.render(gltf.load(), None, (2, 1), background="000000", **VIEW).color[0, 0], expected)


def test_a_cmyk_jpeg_is_darkened_by_its_black(renderer):
    Image.new("CMYK", (8, 8), (0, 102, 204, 51)).save("t.jpg", quality=100)
    gltf = Gltf()
    gltf.add("textures", {"source": gltf.add("images", {"uri": "t.jpg"})})
    gltf.material.update(pbrMetallicRoughness={"baseColorTexture": {"index": 0}})
    assert_bytes(renderer.render(gltf.load(), None, 1, **VIEW).color, np.array([255, 153, 51]) * 0.8)


def test_a_sparse_accessor_changes_some_rows_of_its_base():
    gltf = Gltf()
    gltf.json["accessors"][0]["sparse"] = {
        "count": 1, "indices": {"bufferView": gltf.view(np.uint8([2])), "componentType": 5121},
        "values": {"bufferView": gltf.view(np.float32([3, 4, 5]))}}
    assert gltf.load().info["bounds"] == [[-1, -1, 0], [3, 4, 5]]


@pytest.mark.parametrize("normalized, side", [(False, 32767), (True, 1)])
def test_positions_may_be_shorts(normalized, side):
    gltf = Gltf(POSITION=np.int16(SQUARE * 32767))
    gltf.json["accessors"][0]["normalized"] = normalized
    assert gltf.load().info["bounds"] == [[-side, -side, 0], [side, side, 0]]


def test_a_gltf_with_no_nodes_shows_its_meshes():
    gltf = Gltf()
    del gltf.json["nodes"]
    gltf.add("meshes", {"name": "second", "primitives": [gltf.primitive]})
    info = gltf.load().info
    assert (info["faces"], info["names"][1]) == (4, "second")


def test_a_cubic_rotation_follows_its_tangents_and_stays_a_rotation(renderer):
    """Halfway, Hermite's weights are 1/2 for the values, and 1/8 and -1/8 for the tangents times the 2 seconds."""
    start, leaving, arriving, end = np.array([[0, 0, 0, 1], [0, 1, 0, 0], [0, -0.2, 0, 0.4], [0, 0.6, 0, 0.8]])
    gltf = Gltf()
    gltf.animate("rotation", [0, 2], [0 * start, start, leaving, arriving, end, 0 * end], "CUBICSPLINE")
    _, y, _, w = (start + end) / 2 + (leaving - arriving) / 4
    angle = 2 * np.arctan2(y, w)
    frame = renderer.render(gltf.load(), None, 21, ("normals", "depth"), time=1, **FACING)
    assert np.allclose(frame.normals[10, 10], [np.sin(angle), 0, np.cos(angle)], atol=3e-3)
    assert np.count_nonzero(frame.depth[:, 10]) == 21


@pytest.mark.parametrize("flags, seen", [({}, [3, 5]), ({"near": 1}, [1.5, 3, 5]), ({"far": 9}, [3, 5, 7]),
                                         ({"near": 6.5}, [7]), ({"far": 1.75}, [1.5])])
def test_near_and_far_each_override_their_own_plane_of_a_files_camera(renderer, flags, seen):
    gltf = Gltf()
    gltf.node.update(translation=[-3, 0, -1.5])
    for x, z in (-1, -3), (1, -5), (3, -7):
        gltf.add("nodes", {"mesh": 0, "translation": [x, 0, z]})
    lens = {"type": "orthographic", "orthographic": {"xmag": 4, "ymag": 1, "znear": 2, "zfar": 6}}
    gltf.add("nodes", {"camera": gltf.add("cameras", lens)})
    depth = renderer.render(gltf.load(), 0, (4, 1), "depth", **flags).depth
    assert depth[depth > 0].round(3).tolist() == seen


def test_a_gltf_may_have_its_names_in_a_code_page():
    gltf = Gltf()
    gltf.node.update(name="cafe")
    gltf.load()
    assert load("a.gltf", Path("a.gltf").read_bytes().replace(b"cafe", b"caf\xe9")).info["names"] == ["café"]
