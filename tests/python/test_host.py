"""Mistakes raise, and the process that has the module is left as it was."""
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import rasterscope as rs

CORNERS, FACE, K = np.eye(3), [[0, 1, 2]], np.diag([100, 100, 1])


def draw(*arguments, **settings):
    return rs.Renderer(1).render(rs.Scene.from_arrays(CORNERS, FACE), *arguments, **settings)


@pytest.mark.parametrize("mistake, message", [
    (lambda: rs.Scene.from_arrays(np.zeros((3, 2)), FACE), r"vertices takes the shape \(N, 3\), not \(3, 2\)"),
    (lambda: rs.Scene.from_arrays(np.zeros((0, 3))), "vertices, not 0"),
    (lambda: rs.Scene.from_arrays(CORNERS * 1j), "real numbers"),
    (lambda: rs.Scene.from_arrays(CORNERS * np.nan, FACE), "arrays"),
    (lambda: rs.Scene.from_arrays(CORNERS, [[0, 1, 3]]), "index 3 is out of range"),
    (lambda: rs.Scene.from_arrays(CORNERS, [[0, 1, -1]]), "index -1 is out of range"),
    (lambda: rs.Scene.from_arrays(CORNERS, [[0, 1, 2**32 + 2]]), "out of range"),
    (lambda: rs.Scene.from_arrays(CORNERS, [[0, 1, 1.5]]), "whole numbers"),
    (lambda: rs.Scene.from_arrays(CORNERS, [0, 1, 2]), "faces takes the shape"),
    (lambda: rs.Scene.from_arrays(CORNERS, FACE, colors=np.ones((2, 3))), "colors takes the shape"),
    (lambda: rs.Scene.from_arrays(CORNERS, FACE, texture=np.ones((2, 2))), "needs uvs"),
    (lambda: rs.Scene.from_arrays(CORNERS, FACE, uvs=CORNERS[:, :2], texture=np.ones((0, 2))), "not 2x0"),
    (lambda: rs.Camera.look_at((1, 1, 1), (1, 1, 1)), "two different points"),
    (lambda: rs.Camera.look_at((0, 1, 0), (0, 0, 0)), "up takes a direction"),
    (lambda: rs.Camera.look_at((0, 0, np.inf), (0, 0, 0)), "finite"),
    (lambda: rs.Camera.look_at((0, 0, 1), (0, 0, 0), fov=0), "fov"),
    (lambda: rs.Camera.look_at((0, 0, 1), (0, 0, 0), fov=180), "fov"),
    (lambda: rs.Camera.opencv(np.diag([100, 0, 1]), np.eye(4)), "fx and fy above 0"),
    (lambda: rs.Camera.opencv(K + np.eye(3, k=1), np.eye(4)), "skew"),
    (lambda: rs.Camera.opencv(K, np.diag([0, 0, 0, 1])), "singular"),
    (lambda: rs.Camera.opencv(K, np.diag([1, 1, -1, 1])), "mirrored"),
    (lambda: rs.Camera.opencv(K, np.eye(4) + np.eye(4, k=-3)), "transposed"),
    (lambda: rs.Renderer(-1), "threads"),
    (lambda: rs.load("a\0b"), "NUL"),
    (lambda: draw(size=(0, 5)), "size"),
    (lambda: draw(size=(2**32 + 5, 5)), "size"),
    (lambda: draw(size=(9000, 5), ssaa=2), "samples a side"),
    (lambda: draw(outputs=["colour"]), "colour"),
    (lambda: draw(cull="sideways"), "--cull takes"),
    (lambda: draw(depth="d.npy"), "no flag --depth"),
    (lambda: draw(hide=7), "--hide takes objects from 0 to 0"),
    (lambda: draw(near=2, far=1), "--far"),
    (lambda: draw("side"), "this model has none"),
    (lambda: draw(np.eye(4)), "camera takes a Camera"),
])
def test_a_bad_argument_is_a_value_error(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()


def test_a_bad_file_raises_the_programs_message():
    Path("%s.obj").write_text("v 0 0 0\nf 1 2 3\n")
    with pytest.raises(rs.Error, match="%s.obj: line 2"):
        rs.load("%s.obj")
    with pytest.raises(rs.Error, match="none.hdr: No such file"):
        draw(environment="none.hdr")


@pytest.mark.parametrize("closed", range(3))
def test_a_closed_handle_raises(closed):
    handles = rs.Renderer(), rs.Scene.from_arrays(CORNERS), rs.Camera.opencv(K, np.eye(4))
    handles[closed].close()
    handles[closed].close()
    with pytest.raises(ValueError, match="is closed"):
        rs.Renderer.render(*handles)


def test_threads_share_a_scene_and_a_renderer(root, renderer):
    scene = rs.load(root / "assets/reef.glb")
    times = np.linspace(0, 2, 24)
    expected = [renderer.render(scene, size=80, time=time).color for time in times]
    for choose in rs.Renderer, lambda: renderer:
        with ThreadPoolExecutor(4) as pool:
            assert np.array_equal(list(pool.map(lambda t: choose().render(scene, size=80, time=t).color, times)),
                                  expected)


def test_python_runs_while_a_frame_is_drawn_and_may_close_its_scene(root, renderer):
    scene = rs.load(root / "assets/demo.obj")
    with ThreadPoolExecutor(1) as pool:
        drawing = pool.submit(renderer.render, scene, size=1500, ssaa=4)
        # One reference is the scene's and one getrefcount's, so more means that the call has begun.
        while sys.getrefcount(scene._handle) <= 2:
            assert not drawing.done()
        scene.close()
        assert drawing.result().color.std() > 10


def test_a_child_of_fork_draws_even_while_the_parent_does(script):
    script("""
        import threading, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        scene, idle, busy, stop = rs.load(assets + "/reef.glb"), rs.Renderer(4), rs.Renderer(4), threading.Event()
        expected = idle.render(scene, size=200, time=1).color
        def keep_drawing():
            while not stop.is_set():
                busy.render(scene, size=300, time=2)
        threading.Thread(target=keep_drawing).start()
        statuses = []
        for _ in range(10):
            if os.fork() == 0:
                same = [(r.render(scene, size=200, time=1).color == expected).all() for r in (idle, busy)]
                has_own_threads = len(os.listdir("/proc/self/task")) == 1 + 2 * 3
                idle.close(), busy.close()
                os._exit(0 if all(same) and has_own_threads else 1)
            statuses.append(os.wait()[1])
        stop.set()
        assert statuses == [0] * 10
    """)


def test_ten_thousand_frames_leak_nothing(script):
    script("""
        def use():
            return int(open("/proc/self/statm").read().split()[1]), len(os.listdir("/proc/self/fd"))
        renderer, marks = rs.Renderer(), []
        for i in range(11000):
            if i % 10 == 0:
                scene = rs.load(assets + "/lesson-1-crossing.obj") if i % 20 else rs.Scene.from_arrays(np.eye(3))
                renderer = rs.Renderer(2)
            renderer.render(scene, rs.Camera.look_at((1, 2, 5), (0, 0, 0)), 16, ("color", "depth"), hide=0)
            if i in (999, 10999):
                marks.append(use())
        assert marks[1][0] - marks[0][0] < 200 and marks[1][1] == marks[0][1], marks
    """)


def test_it_keeps_quiet_and_leaves_signals_and_the_locale(script, tmp_path):
    subprocess.check_call(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"])
    Path("bad.c").write_text("nonsense")
    Path("a.obj").write_text("mtllib none.mtl\nv 0 0 0\nv 1.5 0 0\nv 0 1 0\nf 1 2 3\n")
    script("""
        import locale, warnings
        def handlers():
            return [line for line in open("/proc/self/status") if line.startswith(("SigCgt", "SigIgn", "SigBlk"))]
        locale.setlocale(locale.LC_ALL, "de_DE")
        renderer = rs.Renderer(2)  # The C library takes a signal with its first thread.
        before = handlers()
        with warnings.catch_warnings(record=True) as caught:
            scene = rs.load("a.obj")
        assert "none.mtl" in str(caught[0].message) and scene.info["bounds"][1][0] == 1.5
        assert renderer.render(scene, None, 9, "depth", eye=(0.2, 0.2, 2.5), target=(0.2, 0.2, 0)).depth[4, 4] == 2.5
        rs.load(assets + "/reef.glb"), rs.load("/usr/share/assimp/models/OBJ/spider.obj")
        try:
            renderer.render(scene, shader="bad.c")
            raise SystemExit("it compiled")
        except rs.Error as error:
            assert "bad.c:1" in str(error)
        assert handlers() == before and locale.str(0.5) == "0,5"
    """, LOCPATH=str(tmp_path))


def test_a_missing_library_names_the_packages(tmp_path):
    library = Path(shutil.copytree(Path(rs.__file__).parent, tmp_path / "rasterscope")) / "librasterscope.so.1"
    library.write_bytes(library.read_bytes().replace(b"libjansson.so", b"libmissing.so"))
    ran = subprocess.run([sys.executable, "-c", "import rasterscope"], capture_output=True, text=True)
    assert "libmissing.so" in ran.stderr and "apt install" in ran.stderr and "libjansson4" in ran.stderr


def test_the_dask_example_resumes_and_goes_on_past_a_bad_model(root):
    Path("models/more").mkdir(parents=True)
    Path("models/bad.stl").write_text("solid\nfacet nonsense")
    Path("models/more/a.obj").write_text("v 1 0 0\nv 0 1 0\nv 0 0 1\nv 0 0 0\nf 1 2 3\nf 1 2 4\nf 2 3 4\nf 1 3 4\n")
    shutil.copy(root / "assets/reef.glb", "models")

    def run():
        return subprocess.run([sys.executable, root / "src/python/examples/dataset.py", "models", "views", "--views=3",
                               "--size=32", "--workers=2"], capture_output=True, text=True, timeout=200)

    ran = run()
    assert (ran.returncode, ran.stdout) == (1, "6 views drawn, 1 bad models\n") and "bad.stl" in ran.stderr
    Path("views/more/a.obj/00001.npz").unlink()
    Path("models/bad.stl").unlink()
    ran = run()
    assert (ran.returncode, ran.stdout) == (0, "1 views drawn, 0 bad models\n")

    view = np.load("views/more/a.obj/00001.npz")
    y, x = np.nonzero(view["depth"])
    seen = np.linalg.inv(view["K"]) @ [x, y, np.ones_like(x)] * view["depth"][y, x]
    points = (np.linalg.inv(view["world_to_camera"]) @ [*seen, np.ones_like(x)])[:3]
    assert len(x) > 20 and np.abs([*points, points.sum(axis=0) - 1]).min(axis=0).max() < 1e-5
