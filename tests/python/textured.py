"""Seeded maps, and what each of 16 by 16 pixels sees of them."""
import numpy as np

RANDOM = np.random.default_rng(1)
COLORS, COVER = np.uint8(RANDOM.integers(0, 256, (4, 4, 3))), np.uint8(RANDOM.integers(40, 256, (4, 4)))
CENTRES = np.stack(np.meshgrid(np.arange(0.5, 16), np.arange(15.5, 0, -1)), 2) / 16


def nearest(texels, uvs, clamps=False):
    places = np.floor(uvs * 4).astype(int)
    places = places.clip(0, 3) if clamps else places % 4
    return texels[3 - places[..., 1], places[..., 0]]
