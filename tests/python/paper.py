"""Small files and plain formulas, for pictures that can be worked out on paper."""
import base64
import json
import struct
from pathlib import Path

import numpy as np
from PIL import Image

import rasterscope as rs

# Straight at the square, which fills the picture.
FACING = {"eye": (0, 0, 5), "target": (0, 0, 0), "up": "y", "ortho": (-1, 1, -1, 1)}
VIEW = {**FACING, "shading": "unlit"}
SQUARE = np.float32([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]])
HALVES = [[0, 1, 2], [0, 2, 3]]
COMPONENTS = {"int8": 5120, "uint8": 5121, "int16": 5122, "uint16": 5123, "uint32": 5125, "float32": 5126}


def srgb(linear):
    linear = np.clip(linear, 0, 1)
    return 255 * np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


def linear(byte):
    value = np.asarray(byte) / 255
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def unit(vector):
    return np.asarray(vector) / np.linalg.norm(vector, axis=-1, keepdims=True)


def assert_bytes(actual, expected):
    assert np.abs(actual - np.asarray(expected, float)).max() <= 1.5, (actual, expected)


def load(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return rs.load(name)


def obj_square(repeats=1, right=1):
    return (f"usemtl m\nv -1 -1 0\nv {right} -1 0\nv {right} 1 0\nv -1 1 0\n"
            f"vt 0 0\nvt {repeats} 0\nvt {repeats} 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n")


def mtl_square(material, folder=".", **shape):
    Path(folder, "a.mtl").write_text(f"newmtl m\n{material}\n")
    return load(f"{folder}/a.obj", "mtllib a.mtl\n" + obj_square(**shape))


def binary_stl(header, attributes=(0, 0), count=2):
    facets = (bytes(12) + SQUARE[half].tobytes() + struct.pack("<H", bits) for half, bits in zip(HALVES, attributes))
    return header.ljust(80) + struct.pack("<I", count) + b"".join(facets)


class Gltf:
    """The square on one node, with glTF's UVs. A test changes what it needs before `load`."""

    def __init__(self, **attributes):
        self.json = {"asset": {"version": "2.0"}}
        self.material, self.node = {}, {"mesh": 0}
        attributes = {"POSITION": SQUARE, "TEXCOORD_0": (SQUARE[:, :2] * [1, -1] + 1) / 2, **attributes}
        self.primitive = {"attributes": {name: self.accessor(rows) for name, rows in attributes.items()},
                          "indices": self.accessor(np.uint16([0, 1, 2, 0, 2, 3])), "material": 0}
        self.add("meshes", {"primitives": [self.primitive]})
        self.add("materials", self.material)
        self.add("nodes", self.node)

    def add(self, kind, item):
        self.json.setdefault(kind, []).append(item)
        return len(self.json[kind]) - 1

    def view(self, array):
        uri = "data:application/octet-stream;base64," + base64.b64encode(array.tobytes()).decode()
        buffer = self.add("buffers", {"uri": uri, "byteLength": array.nbytes})
        return self.add("bufferViews", {"buffer": buffer, "byteLength": array.nbytes})

    def accessor(self, rows, **more):
        rows = rows if str(getattr(rows, "dtype", "")) in COMPONENTS else np.float32(rows)
        shape = "SCALAR" if rows.ndim == 1 else f"VEC{rows.shape[1]}"
        return self.add("accessors", {"bufferView": self.view(rows), "componentType": COMPONENTS[rows.dtype.name],
                                      "count": len(rows), "type": shape, **more})

    def texture(self, texels, **more):
        image = self.add("images", {"uri": f"{len(self.json.get('images', []))}.png"})
        Image.fromarray(np.uint8(np.array(texels, ndmin=3))).save(f"{image}.png")
        return {"index": self.add("textures", {"source": image}), **more}

    def animate(self, path, times, values, interpolation="LINEAR"):
        sampler = {"input": self.accessor(times), "output": self.accessor(values), "interpolation": interpolation}
        self.add("animations", {"samplers": [sampler],
                                "channels": [{"sampler": 0, "target": {"node": 0, "path": path}}]})

    def load(self):
        return load("a.gltf", json.dumps(self.json, default=lambda array: array.tolist()))
