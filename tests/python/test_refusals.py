"""What is wrong with a file is told, with its place: as an error, or as a warning if the rest can be shown."""
import copy
import gzip
import re
import struct
from pathlib import Path

import numpy as np
import pytest

import rasterscope as rs
from paper import SQUARE, Gltf, binary_stl, load, mtl_square

CORNERS = "0 0 0\n1 0 0\n0 1 0\n"
OBJ = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
FACET = "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
XYZ = "element vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
FACES = "element face 1\nproperty list uchar int vertex_indices\n"


def ply(header=XYZ + FACES, data=CORNERS + "3 0 1 2\n", encoding="ascii"):
    return f"ply\nformat {encoding} 1.0\n{header}end_header\n".encode() + (
        data if isinstance(data, bytes) else data.encode())


def binary_ply(*faces, tail=b""):
    records = b"".join(struct.pack(f"<B{len(face)}i", len(face), *face) for face in faces)
    return ply(XYZ + FACES.replace("1", str(len(faces) + bool(tail))), SQUARE[:3].tobytes() + records + tail,
               "binary_little_endian")


def pcd(lines="", data="ascii\n" + CORNERS):
    return f"FIELDS x y z\nPOINTS 3\n{lines}DATA ".encode() + (data if isinstance(data, bytes) else data.encode())


def lzf_pcd(packed, size=36):
    return pcd(data=b"binary_compressed\n" + struct.pack("<II", len(packed), size) + packed)


def glb(version=2, kind=b"JSON", text=b"{}  ", length=4):
    return b"glTF" + struct.pack("<III", version, 20 + len(text), length) + kind + text


REFUSED = [
    ("a.obj", OBJ + "f 1 2", "line 5: expected another corner"),
    ("a.obj", OBJ + "f 1 2 3x\n", 'line 5: expected a vertex index, but found "3x"'),
    ("a.obj", OBJ + "vt 0 0\nf 1/1 2/2 3/1\n", "line 6: texture coordinate index 2 .* there are 1"),
    ("a.obj", OBJ + "f 1//-1 2 3\nvn 0 0 1\n", "line 5: normal index -1 .* there are 0"),
    ("a.obj", OBJ + "\x01\x02\n", "line 5: there is binary data"),
    ("a.obj", OBJ.replace("1 0 0", "1e101 0 0"), "1e100"),
    ("a.obj", "v 1e101 0 0\np 1\n", "from zero"),
    ("a.obj", "v 0 0 0\nv 1e-101 0 0\nl 1 2\n", "1e-100"),
    ("a.obj", b"PK\x03\x04" + bytes(30), "ZIP archive; unpack it first"),
    ("a.obj.gz", gzip.compress(b""), "holds is empty"),
    ("a.stl", "solid\n" + FACET.replace("vertex 1 0 0\n", ""), "line 7: this facet has 2 vertices"),
    ("a.stl", "solid\n" + FACET.replace("vertex 1 0 0", "vertex 1 0"), "line 5: expected a number"),
    ("a.stl", "solid\n" + FACET.replace("endfacet", "facet"), 'line 8: expected "vertex" or "endfacet"'),
    ("a.stl", "solid\n" + FACET + "vertex\n", 'line 9: expected "facet" or "endsolid"'),
    ("a.stl", "solid\n" + FACET + "end solid\nvertex\n", 'line 10: expected "solid"'),
    ("a.stl", "solid\n" + FACET[:-9], "the rest of a facet"),
    ("a.stl", binary_stl(b"", count=3), "declares 3 facets, but has room for only 2"),
    ("a.off", "OFF BINARY\n", "binary OFF"),
    ("a.off", "nOFF\n4\n3 0 0\n" + CORNERS, "4 dimensions"),
    ("a.off", "nOFF\n1\n3 0 0\n" + CORNERS, "1 dimensions"),
    ("a.off", "OFF\n-3 0 0\n" + CORNERS, "line 2: expected the number of vertices"),
    ("a.off", "OFF\n3.5 0 0\n" + CORNERS, "line 2: expected the number of vertices"),
    ("a.off", "OFF\n6 6 0\n" + CORNERS, "6 vertices and 6 faces, more than"),
    ("a.off", "OFF\n3 1 0\n" + CORNERS + "3 0 -1 2\n", "line 6: vertex index -1"),
    ("a.off", "OFF\n3 1 0\n" + CORNERS + "3 0 1 2 red\n", "line 6: expected a colour"),
    ("a.off", "STOFF\n3 0 0\n" + CORNERS, "line 3: expected a vertex's next number"),
    ("a.ply", ply(encoding="morse"), "line 2: expected ascii"),
    ("a.ply", b"ply\n" + XYZ.encode() + b"end_header\n", "no format line"),
    ("a.ply", ply("property float x\n"), "line 3: this property belongs to no element"),
    ("a.ply", ply(XYZ.replace("3", "-3")), "line 3: expected the element's count"),
    ("a.ply", ply(XYZ.replace("float y", "real y")), "line 5: expected a type"),
    ("a.ply", ply(XYZ + XYZ), "line 7: there is a second vertex element"),
    ("a.ply", ply(XYZ.replace(" x\n", " w\n")), "no x and y"),
    ("a.ply", ply(XYZ.replace(" y\n", " w\n")), "no x and y"),
    ("a.ply", ply(XYZ + FACES.replace("vertex_indices", "corners")), "line 7: the faces have no vertex_indices"),
    ("a.ply", ply(XYZ + "element tristrips 1\nproperty int vertex_indices\n"), "no vertex_indices list"),
    ("a.ply", ply(XYZ + FACES.replace("1", "8")), 'line 7: it declares 8 "face" elements'),
    ("a.ply", ply(data=CORNERS + "3 0 1.5 2\n"), "line 13: vertex index 1.5"),
    ("a.ply", ply(data=CORNERS + "3 0 -1 2\n"), "line 13: vertex index -1"),
    ("a.ply", ply(data=CORNERS + "-3 0 1 2\n"), "line 13: a list of -3 values"),
    ("a.ply", ply(data=CORNERS + "30 0 1 2\n"), "line 13: a list of 30 values"),
    ("a.ply", binary_ply((0, 1, 2), tail=b"\3" + bytes(11)), "offset 218: the file ends inside"),
    *(("a.ply", binary_ply((0, 1, 2), np.roll((3, 1, 2), i)), "offset 218: vertex index 3") for i in range(3)),
    ("a.pcd", b"FIELDS x y z\n", 'expected "DATA"'),
    ("a.pcd", pcd("WIDTH -1\n"), "line 3: expected a count"),
    ("a.pcd", pcd("COUNT 1 1 2000000\n"), "line 3: 2000000 is past the limit"),
    ("a.pcd", pcd("TYPE F F S\n"), "line 3: expected a type"),
    ("a.pcd", pcd("SIZE 4 2 4\n"), "field 2 has a SIZE"),
    ("a.pcd", pcd("SIZE 4 4 3\nTYPE F F I\n"), "field 3 has a SIZE"),
    ("a.pcd", pcd("COUNT 0 1 1\n"), "field 1 has a SIZE"),
    ("a.pcd", pcd("FIELDS x y rgb\nSIZE 4 4 2\nTYPE F F U\n"), "field 3 has a SIZE"),
    ("a.pcd", pcd("FIELDS x z\n"), "no x and y"),
    ("a.pcd", pcd("FIELDS y z\n"), "no x and y"),
    ("a.pcd", pcd(data="zip\n"), 'its DATA is "zip"'),
    ("a.pcd", pcd(data=b"binary\n" + bytes(35)), "3 points, more than"),
    ("a.pcd", lzf_pcd(b"\0\0\xe0\x1a\0", size=35), "offset 45: the sizes"),
    ("a.pcd", lzf_pcd(b"\0\0\xe0\x1a\0")[:-1], "offset 45: the sizes"),
    *(("a.pcd", lzf_pcd(packed), "offset 45: its compressed data is damaged") for packed in [
        b"\0\0\xe0\x1a\1", b"\0\0\xe0\x1b\0", b"\0\0\xe0\x19\0", b"\0\0\xe0\x1a", b"\0\0\xe0\x18\0\1\0",
        b"\0\0\xe0\x19\0\1\0\0"]),
    ("a.xyz", "title\n" * 101 + CORNERS, "none of its first lines"),
    ("a.xyz", "1 2\n3 4\n", "none of its first lines"),
    ("a.glb", glb()[:19], "cut off within its header"),
    ("a.glb", glb(version=3), "GLB of version 3"),
    ("a.glb", glb(kind=b"BIN\0"), "first chunk is not JSON"),
    ("a.glb", glb(length=5), "JSON chunk has 4 of its 5 bytes"),
    ("a.glb", glb(text=b"[]  "), "not an object"),
    ("a.glb", glb(), "asset: it is missing"),
]


@pytest.mark.parametrize("name, content, message", REFUSED, ids=[row[2] for row in REFUSED])
def test_a_bad_file_is_refused(name, content, message):
    with pytest.raises(rs.Error, match=f"{name}.*{message}"):
        load(name, content)


PASSED_OVER = [
    ("a.stl", binary_stl(b"", count=0), "so the 2 that its size implies"),
    ("a.stl", binary_stl(b"", count=1), "the 50 bytes after"),
    ("a.stl", "solid\n" + FACET + "color 1 0 0\n", 'no "endsolid"'),
    ("a.off", "OFF 3 1 0\n" + CORNERS + "3 0 1 2\n3 2 1 0\n", "line 6: what follows"),
    ("a.off", "OFF 3 0 0\n" + CORNERS.replace("1", "0,5"), "comma"),
    ("a.ply", ply() + b"3 2 1 0\n", "what follows"),
    ("a.ply", ply(data=CORNERS.replace("1 0 0", "1 0 0 7") + "3 0 1 2 7\n"), "line 11 has more values"),
    ("a.ply", ply(data=CORNERS.replace("1", "0,5") + "3 0 1 2\n"), "comma"),
    ("a.pcd", pcd() + b"1 1 1\n", "line 7: what follows"),
    ("a.pts", "2\n0 0 0\n1 1 1\n4\n" + CORNERS, "declares 6 points and has 5"),
    ("a.obj", "mtllib folder\nusemtl m\n" + OBJ, "folder"),
    ("a.obj", "usemtl m\n" + OBJ, 'material "m" is not defined'),
    ("a.obj", OBJ + "f 1 2\nf 1\n", "line 5: a face with fewer"),
    ("a.obj", OBJ + "vp 1\ncurv 1\nsurf 1\n", 'line 6: "curv" is not supported'),
    ("a.obj", OBJ[:-8], "shown as points"),
    ("a.obj", OBJ + "v 1.#INF 0 0\nf 1 2 4\n", "finite"),
]


@pytest.mark.parametrize("name, content, message", PASSED_OVER, ids=[row[2] for row in PASSED_OVER])
def test_what_is_passed_over_is_one_warning(name, content, message):
    Path("folder").mkdir()
    with pytest.warns(UserWarning, match=message) as told:
        load(name, content)
    assert len(told) == 1


@pytest.mark.parametrize("line, message", [
    ("Kd 1 x 1", "line 2: expected a number"), ("Kd 1 1", "line 2: expected a number"), ("d nan", "line 2"),
    ("Pcr high", "line 2"), ("d 0", "is invisible"), ("Tr 1", "read as opaque"), ("map_Kd none.png", "none.png")])
def test_a_bad_line_of_a_material_is_one_warning(line, message):
    with pytest.warns(UserWarning, match=message) as told:
        mtl_square(line)
    assert len(told) == 1


@pytest.mark.parametrize("name, content", [
    ("a.ply", ply() + b"\n\n"), ("a.ply", binary_ply((0, 1, 2)) + bytes(3)), ("a.pcd", lzf_pcd(b"\0\0\xe0\x1a\0")),
    ("a.ply", ply(XYZ + FACES + "property list uchar float texcoord\nelement edge 0\n")),
    ("a.stl", "solid\n" + FACET + "end solid\n"), ("a.off", "3e0 1.0 0\n" + CORNERS + "3 0 1 2\n"),
    ("a.obj", "usemtl (null)\nusemtl None\n" + OBJ + "f 1/1 2/2 3/3\nvn 0 0 1\nf 1//0 2//1 3//1\n"),
    ("a.pts", "3\n" + CORNERS + "// the end\n"),
], ids=lambda value: value[:5] if len(value) == 5 else "")
def test_what_is_harmless_is_no_warning(name, content):
    assert load(name, content).info["objects"] == 1


@pytest.mark.parametrize("name, text", [
    ("a.obj", OBJ + "vt 0 1\nvn 0 0 1\nl 1 2\np 3\n"), ("a.stl", f"solid\n{FACET}endsolid\n"),
    ("a.off", "COFF\n3 1\n" + CORNERS.replace("\n", " 1 1 1\n") + "3 0 1 2 1 0 0\n"),
    ("a.ply", ply().decode().replace(" 1.0", "")), ("a.pcd", pcd("SIZE 4 4 4\n").decode()),
    ("a.csv", "x,y,z\n0,0,0\n1,0,0\n0,1,0\n")], ids=lambda value: value[:5])
def test_a_word_in_place_of_any_number_is_refused_at_its_line(name, text):
    for number in re.finditer(r"\d", text):
        line = text.count("\n", 0, number.start()) + 1
        with pytest.raises(rs.Error, match=f'line {line}: .*"oops"'):
            load(name, text[:number.start()] + "oops" + text[number.end():])


def full_gltf():
    """Every member is one that is read."""
    gltf = Gltf(JOINTS_0=np.zeros((4, 4), np.uint8), WEIGHTS_0=[[1, 0, 0, 0]] * 4)
    gltf.material.update(alphaMode="MASK", alphaCutoff=0.5, doubleSided=True, pbrMetallicRoughness={
        "baseColorTexture": gltf.texture([1, 2, 3], texCoord=0), "baseColorFactor": [1, 1, 1, 1]})
    gltf.json["textures"][0]["sampler"] = gltf.add("samplers", {"wrapS": 10497})
    gltf.json["accessors"][0].update(byteOffset=0, normalized=False, sparse={
        "count": 1, "indices": {"bufferView": gltf.view(np.uint32([2])), "componentType": 5125},
        "values": {"bufferView": gltf.view(SQUARE[2])}})
    gltf.primitive.update(mode=4, targets=[{"POSITION": 0}])
    gltf.node.update(scale=[1, 1, 1], children=[gltf.add("nodes", {"camera": 0})], skin=gltf.add(
        "skins", {"joints": [1], "inverseBindMatrices": gltf.accessor([np.eye(4).ravel()], type="MAT4")}))
    gltf.add("cameras", {"type": "perspective", "perspective": {"yfov": 1}})
    gltf.animate("translation", [0, 1], SQUARE[:2])
    gltf.json.update(scene=gltf.add("scenes", {"nodes": [0]}))
    return gltf


def places(value, path=()):
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield path + (key,)
            yield from places(value[key], path + (key,))


def with_value(path, value, gltf=None):
    gltf = copy.deepcopy(gltf or full_gltf())
    owner = gltf.json
    for key in path[:-1]:
        owner = owner[key]
    owner[path[-1]] = value
    return gltf


def test_any_member_of_a_gltf_with_the_wrong_type_is_refused_by_its_path():
    gltf = full_gltf()
    assert gltf.load().info["faces"] == 2
    for path in set(places(gltf.json)) - {("asset", "version")}:
        named = path[:-1] if isinstance(path[-1], int) else path
        spelled = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in named)[1:]
        with pytest.raises(rs.Error, match=re.escape(spelled + ": ")):
            with_value(path, 7 if path[-1] in ("doubleSided", "normalized") else True, gltf).load()


@pytest.mark.parametrize("path, value, message", [
    ("asset version", "3.0", '"3.0", and 2.0 is expected'),
    ("accessors 0 count", None, "it is missing"),
    *(("accessors 0 count", count, "not a whole number") for count in (-1, 1.5, 2 ** 41)),
    ("accessors 0 count", 2 ** 31, "more than the limit"),
    ("accessors 0 byteOffset", 4, "end at byte 52, past the 48"),
    ("accessors 0 componentType", 5124, "not a type of component"),
    *(("accessors 0 type", shape, "wrong type") for shape in ("VEC2", "VEC4")),
    ("accessors 0 type", "VEC9", "not a value that it can have"),
    ("accessors 1 count", 3, "3 elements, and there are 4"),
    ("accessors 4 componentType", 5122, "must be unsigned"),
    *((f"accessors 0 sparse {part}", None, "needs both") for part in ("indices", "values")),
    ("accessors 0 sparse values bufferView", None, "it is missing"),
    ("accessors 0 sparse indices componentType", 5126, "must be unsigned"),
    ("accessors 0 count", 2, "index 2 is out of range: there are 2 elements"),
    ("accessors 5 count", 0, "there are 0 for 1 joints"),
    ("accessors 7 count", 1, "its 2 keys need 2"),
    *(("bufferViews 0 byteStride", stride, "does not suit") for stride in (8, 65536)),
    ("bufferViews 0 byteOffset", 1, "49"),
    ("buffers 0 byteLength", 49, "48 of its 49 bytes"),
    ("buffers 0 uri", None, "has no uri"),
    ("buffers 0 uri", "data:", "no comma"),
    ("buffers 0 uri", "data:;base64,AA*A", "character 2 of its data"),
    *(("buffers 0 uri", uri, "is a URL") for uri in ("ftp:a.bin", "//host/a.bin")),
    *(("buffers 0 uri", uri, "no regular file") for uri in ("c:/a.bin", "/a.bin", "a/b.bin")),
    ("meshes 0 primitives 0 mode", 7, "7 is not a mode"),
    *(("nodes 0 mesh", index, "out of range: there are 1 meshes") for index in (-1, 0.5, 1)),
    ("nodes 0 scale", [1, 1], "not 3 numbers"),
    ("nodes 0 scale", [1, 1, -1e39], "too large"),
    ("nodes 1 children", [0], "cycle"),
    ("skins 0 joints", [], "there are none"),
    ("animations 0 channels 0 sampler", 1, "there are 1 samplers"),
], ids=lambda value: str(value)[:30])
def test_a_gltf_with_a_bad_value_is_refused(path, value, message):
    with pytest.raises(rs.Error, match=message):
        with_value([int(key) if key.isdigit() else key for key in path.split()], value).load()


@pytest.mark.parametrize("rows, message", [((2, 3), "3 elements, and another has 2"), ((0, 2), "no elements")])
def test_the_attributes_of_copies_must_be_as_long(rows, message):
    gltf = Gltf()
    attributes = {name: gltf.accessor(SQUARE, count=count) for name, count in zip(("TRANSLATION", "SCALE"), rows)}
    gltf.node.update(extensions={"EXT_mesh_gpu_instancing": {"attributes": attributes}})
    with pytest.raises(rs.Error, match=message):
        gltf.load()


@pytest.mark.parametrize("mode, kind, count, stride, is_allowed", [
    ("ATTRIBUTES", "NONE", 4, 12, True), ("ATTRIBUTES", "NONE", 4, 6, False), ("ATTRIBUTES", "NONE", 4, 0, False),
    ("ATTRIBUTES", "EXPONENTIAL", 4, 260, False), ("ATTRIBUTES", "OCTAHEDRAL", 4, 4, True),
    ("ATTRIBUTES", "OCTAHEDRAL", 4, 8, True), ("ATTRIBUTES", "OCTAHEDRAL", 4, 12, False),
    ("ATTRIBUTES", "QUATERNION", 4, 8, True), ("ATTRIBUTES", "QUATERNION", 4, 4, False),
    ("TRIANGLES", "NONE", 6, 2, True), ("TRIANGLES", "NONE", 4, 2, False), ("TRIANGLES", "NONE", 6, 8, False),
    ("INDICES", "NONE", 4, 4, True), ("INDICES", "OCTAHEDRAL", 4, 4, False)])
def test_meshopt_is_given_only_what_its_extension_allows(mode, kind, count, stride, is_allowed):
    gltf = Gltf()
    gltf.json["bufferViews"][0]["extensions"] = {"EXT_meshopt_compression": {
        "buffer": 0, "byteLength": 48, "mode": mode, "filter": kind, "count": count, "byteStride": stride}}
    with pytest.raises(rs.Error, match="data is damaged" if is_allowed else "do not allow"):
        gltf.load()


@pytest.mark.parametrize("damage, message", [
    (lambda g: g.json["images"][0].update(uri="http://localhost:1/t.png"), "it is a URL"),
    (lambda g: g.json["images"][0].update(uri="data:,"), "it has no data"),
    (lambda g: g.animate("scale", [1, 0], SQUARE[:2]), "not in order"),
    (lambda g: g.animate("scale", [0, np.inf], SQUARE[:2]), "not in order"),
    *((lambda g, name=name: g.json.update(extensionsRequired=[name]), f"{name} adds is not drawn")
      for name in ("KHR_materials_volume", "EXT_texture_avif", "KHR_lights_punctual")),
])
def test_a_gltf_opens_without_what_cannot_be_used(damage, message):
    gltf = full_gltf()
    damage(gltf)
    with pytest.warns(UserWarning, match=message):
        assert gltf.load().info["faces"] == 2


@pytest.mark.parametrize("content, message", [
    (b"v/1\x01", "OpenEXR"), (b"#?\nFORMAT=32-bit_rle_xyze\n\n", "32-bit_rle_xyze"),
    *((b"#?\r\n\r\n" + size + b"\n", "expected a size")
      for size in (b"-Y 1 +Y 1", b"-Y 1", b"Y 1 +X 1", b"-Z 1 +X 1", b"-Y 0 +X 1")),
    *((b"#?\n\n" + size + b"\n", "too large") for size in (b"-Y 8193 +X 1", b"+X 16385 -Y 1")),
    (b"#?\n\n-Y 1 +X 8\n\2\2\0\11", "has 9 pixels, and the header 8"),
    *((b"#?\n\n-Y 1 +X 8\n" + row, "scanline 1: a run")
      for row in (b"\2\2\0\10\0\0", b"\2\2\0\10\x84\0\x85\0", b"abcd\1\1\1\10", b"abcd" + b"\1\1\1\0" * 3)),
    (b"#?\n\n-Y 2 +X 8\nabcd\1\1\1\7abcd", "scanline 2: it is cut short"),
])
def test_a_bad_environment_is_refused(renderer, content, message):
    Path("a.hdr").write_bytes(content)
    with pytest.raises(rs.Error, match=message):
        renderer.render(load("a.obj", OBJ), None, 1, environment="a.hdr")
