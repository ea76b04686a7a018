"""A square with seeded maps, and what each of 16 by 16 pixels sees of them."""
from pathlib import Path

import numpy as np

from paper import load

OBJ_SQUARE = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"
RANDOM = np.random.default_rng(1)
COLORS, COVER = np.uint8(RANDOM.integers(0, 256, (4, 4, 3))), np.uint8(RANDOM.integers(40, 256, (4, 4)))
CENTRES = np.stack(np.meshgrid(np.arange(0.5, 16), np.arange(15.5, 0, -1)), 2) / 16


def mtl_square(material, folder="."):
    Path(folder, "a.mtl").write_text(f"newmtl m\n{material}\n")
    return load(f"{folder}/a.obj", "mtllib a.mtl\n" + OBJ_SQUARE)


def nearest(texels, uvs, clamps=False):
    places = np.floor(uvs * 4).astype(int)
    places = places.clip(0, 3) if clamps else places % 4
    return texels[3 - places[..., 1], places[..., 0]]
