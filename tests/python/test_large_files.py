"""One seeded mesh in every format, large enough to be read in many pieces, against the arrays that it came from."""
import struct
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import rasterscope as rs
from paper import VIEW, load, unit

SIDE = 96
MAPS = "color", "depth", "ids", "normals"


class Grid:
    """Each cell is one quad or two triangles, in runs of any length. The coordinates are exact as text."""

    def __init__(self):
        random = np.random.default_rng(1)
        y, x = np.divmod(np.arange((SIDE + 1) ** 2), SIDE + 1)
        self.positions = np.stack([x, y, (x + 2 * y) / 8], 1)
        self.normals = unit(random.uniform(-1, 1, (len(x), 3)) + [0, 0, 2]).round(4)
        self.uvs = random.integers(0, 65, (len(x), 2)) / 64
        self.colors = random.integers(0, 256, (len(x), 3))
        self.faces = []
        for corner, turns in zip(np.flatnonzero((x < SIDE) & (y < SIDE)), np.cumsum(random.random(SIDE ** 2) < 0.02)):
            quad = corner + np.array([0, 1, SIDE + 2, SIDE + 1])
            self.faces += [quad[:3], quad[[0, 2, 3]]] if turns % 2 else [quad]
        self.texels = np.uint8(random.integers(0, 256, (4, 4, 3)))

    def rows(self, *names):
        return np.hstack([getattr(self, name) for name in names])


GRID = Grid()
ABOVE = {**VIEW, "eye": (0, 0, 99), "ortho": (0.1, SIDE + 0.1, 0, SIDE), "size": 2 * SIDE, "outputs": MAPS}


def lines(rows, start="", between=" "):
    return "".join(start + between.join(f"{value:g}" for value in row) + "\n" for row in rows)


def assert_is_the_grid(renderer, scene, textured):
    triangles = [(number, face[[0, i - 1, i]]) for number, face in enumerate(GRID.faces) for i in range(2, len(face))]
    more = {"uvs": GRID.uvs, "texture": GRID.texels} if textured else {}
    expected = renderer.render(rs.Scene.from_arrays(GRID.positions, [triangle for _, triangle in triangles],
                                                    normals=GRID.normals, colors=GRID.colors, **more), **ABOVE)
    frame = renderer.render(scene, **ABOVE)
    assert np.array_equal(frame.ids[..., 1], np.array([number for number, _ in triangles])[expected.ids[..., 1]])
    assert np.allclose(frame.depth, expected.depth, atol=1e-4)
    assert np.allclose(frame.normals, expected.normals, atol=3e-3)
    assert np.abs(frame.color.astype(int) - expected.color).max() <= 1


def obj_text():
    count = len(GRID.positions)
    return ("mtllib a.mtl\n" + lines(GRID.rows("positions", "colors"), "v ") + lines(GRID.uvs[::-1], "vt ") +
            lines(GRID.normals, "vn ") +
            "".join("f" + " \\\n".join(f" {i + 1}/{count - i}/{i - count}" for i in face) + "\n"
                    for face in GRID.faces))


def test_obj(renderer):
    Image.fromarray(GRID.texels).save("t.png")
    Path("a.mtl").write_text("newmtl m\nKd 1 1 1\nmap_Kd t.png\n")
    assert_is_the_grid(renderer, load("a.obj", obj_text()), textured=True)


def test_a_fault_after_many_continued_lines_has_its_own_line():
    text = obj_text()
    with pytest.raises(rs.Error, match=f"line {len(text.splitlines()) + 1}: "):
        load("a.obj", text + "f 0 0 0\n")


def test_off(renderer):
    text = (f"STCNOFF\n{len(GRID.positions)} {len(GRID.faces)} 0\n" +
            lines(GRID.rows("positions", "normals", "colors", "uvs")) + lines([len(f), *f] for f in GRID.faces))
    assert_is_the_grid(renderer, load("a.off", text), textured=False)


@pytest.mark.parametrize("faces", ["plain", "wide", "with uvs"])
@pytest.mark.parametrize("encoding", ["ascii", "binary_little_endian", "binary_big_endian"])
def test_ply(renderer, encoding, faces):
    def records(rows, letters):
        order = "<" if "little" in encoding else ">"
        return lines(rows).encode() if encoding == "ascii" else b"".join(
            struct.pack(order + letters(row), *row) for row in rows)

    Image.fromarray(GRID.texels).save("t.png")
    own_uvs = faces == "with uvs"
    names = "x y z nx ny nz".split() + ([] if own_uvs else ["s", "t"])
    vertices = np.hstack([GRID.rows("positions", "normals"), GRID.uvs[:, :len(names) - 6]])
    declared, row_of, letters = {
        "plain": ("list uchar int vertex_indices", lambda f: [len(f), *f], lambda row: f"B{row[0]}i"),
        "wide": ("uchar flags\nproperty list int ushort vertex_index", lambda f: [3, len(f), *f],
                 lambda row: f"Bi{row[1]}H"),
        "with uvs": ("list uchar uint vertex_indices\nproperty list uchar float texcoord\nproperty int texnumber",
                     lambda f: [len(f), *f, 2 * len(f), *GRID.uvs[f].ravel(), 1],
                     lambda row: f"B{row[0]}IB{2 * row[0]}fi")}[faces]
    Image.new("RGB", (1, 1)).save("other.png")
    header = (f"ply\nformat {encoding} 1.0\n" + "comment TextureFile other.png\n" * own_uvs +
              f"comment TextureFile t.png\nelement vertex {len(vertices)}\n" +
              "".join(f"property float {name}\n" for name in names) +
              "".join(f"property uchar {name}\n" for name in "rgb") +
              f"element face {len(GRID.faces)}\nproperty {declared}\nend_header\n")
    data = (records([[*v, *c] for v, c in zip(vertices, GRID.colors)], lambda _: f"{len(names)}f3B") +
            records([row_of(face) for face in GRID.faces], letters))
    assert_is_the_grid(renderer, load("a.ply", header.encode() + data), textured=True)


def assert_is_the_cloud(renderer, scene):
    cloud = rs.Scene.from_arrays(GRID.positions, normals=GRID.normals, colors=GRID.colors)
    frame, expected = (renderer.render(shown, **ABOVE, point_size=1) for shown in (scene, cloud))
    assert scene.info["bounds"] == cloud.info["bounds"] and np.array_equal(frame.ids, expected.ids)
    assert np.allclose(frame.normals, expected.normals, atol=3e-3)
    assert np.abs(frame.color.astype(int) - expected.color).max() <= 1


@pytest.mark.parametrize("between", [" ", ",", "\t ", ";", " | "])
@pytest.mark.parametrize("header, order", [
    ("", "positions normals colors"), ("scan 12 of 30\n\n", "positions colors normals"),
    ("//nx ny nz R G B X[m] Y[m] Z[m]\n", "normals colors positions")])
def test_a_table_of_points(renderer, header, order, between):
    rows = np.vstack([GRID.rows(*order.split())] * 2)
    assert_is_the_cloud(renderer, load("a.txt", header.replace(" ", between) + lines(rows, between=between)))


@pytest.mark.parametrize("encoding", ["ascii", "binary", "binary_compressed"])
@pytest.mark.parametrize("x, y, z", [("i1", "u2", "f8"), ("u4", "i8", "f4")])
def test_pcd(renderer, encoding, x, y, z):
    names, kinds = "x y z pad normal_x normal_y normal_z r g b".split(), [x, y, z, "(3,)u1"] + ["f4"] * 3 + ["u1"] * 3
    columns = [*GRID.positions.T, 7, *GRID.normals.T, *GRID.colors.T]
    points = np.zeros(len(GRID.positions), list(zip(names, kinds)))
    for name, column in zip(names, columns):
        points[name] = column
    header = (f"FIELDS {' '.join(names)}\nSIZE {' '.join(kind[-1] for kind in kinds)}\n"
              f"TYPE {' '.join(kind[-2].upper() for kind in kinds)}\nCOUNT 1 1 1 3 1 1 1 1 1 1\n"
              f"WIDTH {SIDE + 1}\nHEIGHT {SIDE + 1}\nDATA {encoding}\n")
    by_field = b"".join(points[name].tobytes() for name in names)
    runs = (by_field[i:i + 32] for i in range(0, len(by_field), 32))
    literals = b"".join(bytes([len(run) - 1]) + run for run in runs)
    data = {"ascii": lines(np.column_stack([points[name] for name in names])).encode(), "binary": points.tobytes(),
            "binary_compressed": struct.pack("<II", len(literals), len(by_field)) + literals}[encoding]
    assert_is_the_cloud(renderer, load("a.pcd", header.encode() + data))
