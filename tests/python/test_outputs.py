"""What the program writes, and where."""
import json
import os
import subprocess
from pathlib import Path

import pytest

from paper import load

SMALL = "--size", 4
PNG = b"\x89PNG"


def test_a_link_stays_a_link_and_a_file_keeps_its_rights(program):
    Path("a/b").mkdir(parents=True)
    Path("a/b/old.png").touch(0o640)
    Path("a/near.png").symlink_to("b/old.png")
    Path("far.png").symlink_to(Path("a/near.png").absolute())
    program(*SMALL, "-o", "far.png")
    assert Path("a/b/old.png").read_bytes().startswith(PNG) and Path("a/b/old.png").stat().st_mode & 0o777 == 0o640
    assert Path("far.png").is_symlink() and os.listdir("a/b") == ["old.png"]


def test_a_pipe_is_written_where_it_stands(program):
    os.mkfifo("pipe.png")
    with open(os.open("pipe.png", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        program(*SMALL, "-o", "pipe.png")
        assert pipe.read().startswith(PNG)


@pytest.mark.parametrize("target, message", [
    ("loop.png", "loop.png: Too many levels"), ("folder.png", "Is a directory"), ("-", "standard output: No space")])
def test_a_write_that_fails_says_why(target, message):
    Path("loop.png").symlink_to("loop.png")
    Path("folder.png").mkdir()
    with open("/dev/full", "wb") as full:
        ran = subprocess.run([os.environ["RASTERSCOPE"], "--size=4", "-o", target], stdout=full, stderr=subprocess.PIPE)
    assert ran.returncode == 1 and message in ran.stderr.decode()


def test_json_keeps_every_letter_and_digit_and_has_no_control_characters(program):
    name, x = 'a\x1b\x7f\x9b\xa0"\\z', 0.1 + 0.2
    load("a.obj", f"o {name}\nv {x} 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3\n")
    printed = program("a.obj", "--info")
    assert json.loads(printed)["names"] == [name] and not set("\x1b\x7f\x9b") & set(printed)
    assert json.loads(printed)["bounds"][0][0] == pytest.approx(x, abs=1e-16)
