"""Poses, cameras and framing, against the same worked out in NumPy."""
import itertools

import numpy as np
import pytest

import rasterscope as rs
from paper import FACING, SQUARE, Gltf, load, unit

SEEDS = pytest.mark.parametrize("seed", range(4))
TETRAHEDRON = np.array([[-1, -1, -1], [3, -1, -1], [-1, 3, -1], [-1, -1, 3]]) / 4
SIDES = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]


def random_node(random):
    return {"translation": random.uniform(-1, 1, 3), "rotation": unit(random.normal(size=4)),
            "scale": random.uniform(0.5, 2, 3)}


def matrix(translation, rotation, scale, **_):
    turn = np.cross(np.eye(3), rotation[:3])
    result = np.eye(4)
    result[:3] = np.column_stack([(np.eye(3) + 2 * rotation[3] * turn + 2 * turn @ turn) * scale, translation])
    return result


def assert_triangle_is_at(renderer, scene, corners, **flags):
    """Looks straight at a point of it that all three corners weigh on."""
    normal, point = unit(np.cross(*(corners[1:] - corners[0]))), [0.5, 0.3, 0.2] @ corners
    camera = rs.Camera.look_at(point + 30 * normal, point, corners[0] - point)
    frame = renderer.render(scene, camera, 1, ("depth", "normals"), ortho=0.01, cull="none", **flags)
    assert np.isclose(frame.depth[0, 0], 30, atol=1e-3) and np.isclose(abs(frame.normals[0, 0] @ normal), 1, atol=1e-3)


@SEEDS
def test_a_morph_and_then_eight_joints_move_a_triangle(renderer, seed):
    random = np.random.default_rng(seed)
    weights, shifts, amounts = random.uniform(0, 1, (4, 8)), random.uniform(-1, 1, (2, 4, 3)), random.uniform(0, 1, 2)
    joints, nodes = random.integers(0, 3, (4, 8)), [random_node(random) for _ in range(3)]
    weights[:, seed], binds = 0, [matrix(**random_node(random)) for _ in nodes]
    gltf = Gltf(JOINTS_0=np.uint8(joints[:, :4]), JOINTS_1=np.uint16(joints[:, 4:]), WEIGHTS_0=weights[:, :4],
                WEIGHTS_1=weights[:, 4:])
    gltf.primitive.update(indices=gltf.accessor(np.uint8([0, 1, 2])),
                          targets=[{"POSITION": gltf.accessor(shift)} for shift in shifts])
    gltf.animate("weights", [0, 2], np.hstack([0, 0, 2 * amounts]))
    skin = {"joints": [gltf.add("nodes", node) for node in nodes],
            "inverseBindMatrices": gltf.accessor([bind.T.ravel() for bind in binds], type="MAT4")}
    nodes[0]["children"], nodes[1]["children"] = [2], [3]
    gltf.node.update(random_node(random), skin=gltf.add("skins", skin))

    palette = np.array(list(itertools.accumulate((matrix(**node) for node in nodes), np.matmul))) @ binds
    morphed = np.column_stack([SQUARE + np.tensordot(amounts, shifts, 1), np.ones(4)])
    moved = np.einsum("vj,vjab,vb->va", weights / weights.sum(1, keepdims=True), palette[joints], morphed)
    assert_triangle_is_at(renderer, gltf.load(), moved[:3, :3], time=1)


@SEEDS
@pytest.mark.parametrize("as_matrix", [False, True])
def test_a_clip_turns_a_node_by_the_shorter_way_and_wraps(renderer, seed, as_matrix):
    random = np.random.default_rng(seed)
    parent, own, end, share = random_node(random), random_node(random), unit(random.normal(size=4)), random.random()
    gltf = Gltf()
    gltf.primitive.update(indices=gltf.accessor(np.uint8([0, 1, 2])))
    gltf.node.update(own)
    gltf.add("nodes", {**({"matrix": matrix(**parent).T.ravel()} if as_matrix else parent), "children": [0]})
    gltf.animate("rotation", [0, 1, 3], [end, own["rotation"], end])

    end = end * np.sign(end @ own["rotation"])
    angle = np.arccos(end @ own["rotation"])
    own["rotation"] = unit(np.sin((1 - share) * angle) * own["rotation"] + np.sin(share * angle) * end)
    moved = np.column_stack([SQUARE, np.ones(4)]) @ (matrix(**parent) @ matrix(**own)).T
    assert_triangle_is_at(renderer, gltf.load(), moved[:3, :3], time=3 * seed + 1 + 2 * share)


@SEEDS
def test_the_bounds_of_copies_are_exact(seed):
    random = np.random.default_rng(seed)
    points, nodes = np.float32(random.normal(size=(6000, 3))), [random_node(random) for _ in range(9)]
    gltf = Gltf(POSITION=points)
    del gltf.primitive["indices"], gltf.primitive["attributes"]["TEXCOORD_0"]
    gltf.json["nodes"] = [{"mesh": 0, **node} for node in nodes]
    moved = np.vstack([points @ matrix(**node)[:3, :3].T + node["translation"] for node in nodes])
    assert np.allclose(gltf.load().info["bounds"], [moved.min(0), moved.max(0)], atol=1e-4)


@SEEDS
@pytest.mark.parametrize("size", [(300, 150), (150, 300)])
def test_a_model_is_framed_with_its_margin(renderer, seed, size):
    random = np.random.default_rng(seed)
    scene = rs.Scene.from_arrays(random.normal(size=(30, 3)) + 50, np.arange(30).reshape(-1, 3))
    y, x = np.nonzero(renderer.render(scene, None, size, "depth", wireframe="over").depth)
    reach = max(np.abs(2 * (x + 0.5) / size[0] - 1).max(), np.abs(2 * (y + 0.5) / size[1] - 1).max())
    assert 0.75 < reach < 1 / 1.16 + 0.01


@pytest.mark.parametrize("flags, normal, depth", [
    ({"eye": (0, 9, 0)}, [0, 1, 0], 6), ({"eye": (0, -9, 0)}, [0, -1, 0], 6), ({"eye": (0, 0, 0)}, [0, 0, 1], 3),
    ({"eye": (0, 0, 9), "near": 7}, [0, 0, 1], 12), ({"eye": (0, 0, 9), "near": 20}, [0, 0, 0], 0),
    ({"eye": (0, 0, 9), "far": 2}, [0, 0, 0], 0), ({"eye": (0, 0, 9), "far": 2, "ortho": 1}, [0, 0, 0], 0)])
def test_what_a_camera_leaves_out_is_filled_in(renderer, flags, normal, depth):
    faces = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
    cube = rs.Scene.from_arrays(list(itertools.product((-3, 3), repeat=3)), faces)
    frame = renderer.render(cube, None, 1, ("depth", "normals"), **flags)
    assert np.isclose(frame.depth[0, 0], depth) and np.allclose(abs(frame.normals[0, 0]), np.abs(normal), atol=1e-3)


@pytest.mark.parametrize("moves", [False, True], ids=["baked", "instances"])
@pytest.mark.parametrize("order", [(0, 0, 1), (0, 1, 0), (1, 1, 0)])
def test_each_copy_is_capped_if_its_own_mesh_is_closed(renderer, order, moves):
    gltf = Gltf(POSITION=TETRAHEDRON)
    gltf.json["meshes"] = [{"primitives": [{**gltf.primitive, "indices": gltf.accessor(np.uint8(sides).ravel())}]}
                           for sides in (SIDES[:3], SIDES)]
    gltf.json["nodes"] = [{"mesh": mesh, "translation": [2 * i - 2, 0, 0]} for i, mesh in enumerate(order)]
    if moves:
        gltf.json["nodes"].insert(0, {"children": [1, 2, 3]})
        gltf.animate("scale", [0, 1], [[1, 1, 1], [2, 2, 2]])
    view = {**FACING, "ortho": (-3, 3, -1, 1), "section": (0, 0, -1, 0), "cull": "none"}
    bare, capped = (renderer.render(gltf.load(), None, (3, 1), cap=cap, **view).color[0] for cap in (False, True))
    assert (bare != capped).any(1).tolist() == list(map(bool, order))


@pytest.mark.parametrize("smoothing, is_smooth", [("s 1\nA s 1\nB", True), ("s 1\nA s 2\nB", False), ("A B", False),
                                                  ("s on\nA B", True), ("s 1\nA s off\nB", False)])
def test_a_smoothing_group_rounds_even_a_right_angle(renderer, smoothing, is_smooth):
    faces = smoothing.replace("A ", "f 1 2 3\n").replace("B", "f 2 1 4\n")
    scene = load("a.obj", "v 0 -1 1\nv 0 1 1\nv -1 0 0\nv 1 0 0\n" + faces)
    normal = renderer.render(scene, None, 1, "normals", **{**FACING, "ortho": (-1, 0.5, -1, 1)}).normals[0, 0]
    side = unit([-1, 0, 1])
    assert np.allclose(normal, unit(0.25 * side + [0, 0, 0.75]) if is_smooth else side, atol=3e-3)


@SEEDS
@pytest.mark.parametrize("winding", [1, -1])
def test_a_star_shaped_polygon_covers_just_its_inside(renderer, seed, winding):
    random = np.random.default_rng(seed)
    count = 12 * 4 ** seed
    angles = (np.arange(count) + random.uniform(0, 0.9, count)) * 2 * np.pi / count
    x, y = random.uniform(0.2, 1, count) * [np.cos(angles), np.sin(angles)]
    scene = rs.Scene.from_arrays(np.column_stack([x, y, 0.3 * x]), [np.arange(count)[::winding]])
    centres = (np.arange(64) + 0.5) / 32 - 1
    at_x, at_y, next_x, next_y = centres[None, :, None], -centres[:, None, None], np.roll(x, -1), np.roll(y, -1)
    crossings = ((y > at_y) != (next_y > at_y)) & (at_x < x + (at_y - y) * (next_x - x) / (next_y - y))
    covered = renderer.render(scene, None, 64, "depth", cull="back" if winding == 1 else "front", **FACING).depth > 0
    assert np.count_nonzero(covered != crossings.sum(2) % 2) <= 2 + count / 50  # Corners snap to a grid.
    assert scene.info["triangles"] == count - 2


def test_a_group_that_comes_again_is_the_same_object_within_one_o():
    face = "f 1 2 3\n"
    text = "v 0 0 0\nv 1 0 0\nv 0 1 0\n" + face.join(["g a\n", "g b\n", "g a\n", "o c\ng d\n", "g a\n", "g unused\n"])
    assert load("a.obj", text).info["names"] == ["a", "b", "c", "a"]


@pytest.mark.parametrize("place", [1, 3, 6, 7, 0, 4, 8])
def test_an_intrinsic_matrix_has_no_skew_and_no_mirror(place):
    K = np.diag([2.0, 2, 1])
    K.flat[place] = -1
    with pytest.raises(ValueError, match="intrinsic matrix"):
        rs.Camera.opencv(K, np.eye(4))


def test_an_intrinsic_matrix_may_be_scaled(renderer):
    K, scene = np.array([[9, 0, 3], [0, 7, 5], [0, 0, 1]]), rs.Scene.from_arrays(TETRAHEDRON + [0, 0, 2], SIDES)
    plain, scaled = (renderer.render(scene, rs.Camera.opencv(K * s, np.eye(4)), 12, "depth").depth for s in (1, -4))
    assert plain.any() and np.array_equal(plain, scaled)
