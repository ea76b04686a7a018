"""The colours and names that 3MF's properties and the slicers' settings give to one triangle."""
import io
import json
import zipfile

import numpy as np
import pytest
from PIL import Image

import rasterscope as rs
from paper import VIEW, assert_bytes, linear, srgb

GREY, PLAIN = [176] * 3, [16, 32, 48]
ORANGE, BLUE = np.array([250, 128, 10]), np.array([60, 90, 240])
PROPERTIES = """<basematerials id="11"><base displaycolor="#fa800a"/><base displaycolor="#3C5AF0"/></basematerials>
    <colorgroup id="12"><note/><color color="#fa800a"/><color color="#3C5AF066"/><color color="#3C5AF0"/></colorgroup>
    <texture2d id="13" path="/t.png" filter="nearest" tilestyleu="mirror" tilestylev="clamp"/>
    <texture2dgroup id="14" texid="13"><tex2coord u="1.75" v="1.25"/></texture2dgroup>"""


def mesh(number=1, triangles=("",)):
    return (f'<object id="{number}"><mesh><vertices><vertex x="-9" y="-9" z="0"/><vertex x="9" y="-9" z="0"/>'
            '<vertex x="0" y="9" z="0"/></vertices><triangles>' +
            "".join(f'<triangle v1="0" v2="1" v3="2" {more}/>' for more in triangles) + "</triangles></mesh></object>")


def project(resources, items='<item objectid="1"/>', root="model", **settings):
    picture = io.BytesIO()
    Image.fromarray(np.uint8([[[*BLUE, 102], [0, 255, 0, 255]], [[255, 0, 0, 255]] * 2])).save(picture, "png")
    with zipfile.ZipFile("a.3mf", "w") as archive:
        archive.writestr("3D/3dmodel.model",
                         f"<{root}><resources>{resources}</resources><build>{items}</build></{root}>")
        archive.writestr("t.png", picture.getvalue())
        for name, text in settings.items():
            archive.writestr(f"Metadata/{name}.{'gcode' if name == 'plate_1' else 'config'}", text)
    return rs.load("a.3mf")


def color_of(renderer, scene):
    return renderer.render(scene, None, 1, color="102030", background="000000", **VIEW).color


def layers(ids, indices, methods=""):
    return (f'<multiproperties id="20" pids="{ids}" blendmethods="{methods}"><multi pindices="{indices}"/>'
            "</multiproperties>")


def mixture(values, indices="0 1", bases=11):
    return (f'<compositematerials id="20" matid="{bases}" matindices="{indices}"><composite values="{values}"/>'
            "</compositematerials>")


MIXED, MULTIPLIED = srgb(0.6 * linear(ORANGE) + 0.4 * linear(BLUE)), srgb(linear(ORANGE) * linear(BLUE))


@pytest.mark.parametrize("group, expected", [
    (layers("12 12", "0 1"), MIXED), (layers("12 12", "0 1", "mix"), MIXED), (layers("12 12", "0 2"), BLUE),
    (layers("12 12", "0 2", "multiply"), MULTIPLIED), (layers("11 12", "0 1", "multiply"), MIXED),
    (layers("11 12 12", "1 0 2", "mix multiply"), MULTIPLIED), (layers("11 14", "0 0"), MIXED),
    (layers("12 14", "0 0", "multiply"), MULTIPLIED), (layers("11 14 14", "0 0 0"), MIXED),
    (mixture("3 2"), MIXED), (mixture("1", "2"), GREY), (mixture("1", "-1"), GREY), (mixture("1", "0", 12), GREY),
    (mixture("1", "0", 99), GREY), ('<basematerials id="20"><base displaycolor="#3C5AF000"/></basematerials>', BLUE),
    ('<basematerials id="20"><base displaycolor="#3C5AF066"/></basematerials>', srgb(0.4 * linear(BLUE))),
    *((f'<texture2dgroup id="20" texid="{image}"><tex2coord u="0" v="0"/></texture2dgroup>', GREY)
      for image in (11, 99)),
])
def test_properties(renderer, group, expected):
    assert_bytes(color_of(renderer, project(PROPERTIES + group + mesh(triangles=['pid=" +20 " p1="0"']))), expected)


@pytest.mark.parametrize("group, warning, expected", [
    *((group, "not defined", PLAIN) for group in ("", '<colorgroup id="20"/>', layers("11 99", "0 0"),
                                                  layers("11 12", "0 3"), layers("11 13", "0 0"), layers("", ""))),
    *((f'<colorgroup id="20"><color color="{text}"/></colorgroup>', "no colour", GREY)
      for text in ("#12345", "1234567", "#12345g")),
    ('<texture2d id="19" path="/none"/><texture2dgroup id="20" texid="19"><tex2coord u="0" v="0"/></texture2dgroup>',
     "no such part", GREY),
])
def test_a_property_that_cannot_be_used_is_told(renderer, group, warning, expected):
    with pytest.warns(UserWarning, match=warning):
        scene = project(PROPERTIES + group + mesh(triangles=['pid="20" p1="0"']))
    assert_bytes(color_of(renderer, scene), expected)


@pytest.mark.parametrize("code, filament", [("0", 1), ("8", 2), ("0C", 3), ("2FC", 20), ("4882", 2), ("40C82", 2),
                                            ("0C4883", 2), ("1C81C11", 4)])
def test_a_painted_triangle_takes_the_filament_that_covers_most(renderer, code, filament):
    colors = json.dumps({"filament_colour": [f"#{10 * number:02x}0000" for number in range(1, 21)]})
    scene = project(mesh(triangles=[f'paint_color="{code}"']), project_settings=colors)
    assert_bytes(color_of(renderer, scene), [10 * filament, 0, 0])


def test_prusas_last_colour_may_be_quoted_and_end_the_file(renderer):
    scene = project(mesh(triangles=['mmu_segmentation="8"']), Slic3r_PE='; filament_colour = #000001;"#3C5AF0"')
    assert_bytes(color_of(renderer, scene), BLUE)


def test_a_modifier_in_the_root_part_keeps_its_numbers(renderer):
    components = '<component objectid="2"/><component objectid="3"/>'
    scene = project(mesh(2, ["", ""]) + mesh(3) + f'<object id="1"><components>{components}</components></object>',
                    model_settings='<config><plate><part id="3" subtype="negative_part"/></plate><object id="1">'
                    '<part id="3"><metadata key="name" value="kept"/><metadata key="name" value="later"/></part>'
                    '<part id="2"><metadata key="modifier" value="1"/></part></object></config>')
    assert scene.info["names"] == ["Object_2", "kept"]
    assert renderer.render(scene, None, 1, "ids", **VIEW).ids.tolist() == [[[1, 2]]]


def test_of_two_objects_with_one_id_the_first_counts():
    assert project(mesh() + mesh(1, ["", ""]) + mesh("x")).info["faces"] == 1


@pytest.mark.parametrize("arguments, settings, warning", [
    ((mesh(), '<item objectid="1"/><item objectid="2"/>'), {}, "object 2 .* is not defined"),
    ((mesh().replace("</mesh>", "<beamlattice/></mesh>"),), {}, "<beamlattice> adds is left out"),
    ((mesh(),), {"project_settings": "{\n,"}, "project_settings.config: line 2"),
])
def test_what_is_left_out_is_told(arguments, settings, warning):
    with pytest.warns(UserWarning, match=warning):
        assert project(*arguments, **settings).info["faces"] == 1


CHAIN = "".join(f'<object id="{i}"><components><component objectid="{i + 1}"/></components></object>'
                for i in range(1, 258)) + mesh(258)


@pytest.mark.parametrize("arguments, settings, message", [
    ((mesh(), ""), {}, "has no items"), ((mesh(), ""), {"plate_1": ""}, "sliced plate"),
    ((mesh(),), {"root": "scene"}, "but found <scene>"), ((CHAIN,), {}, "components are nested more than 256"),
    ((CHAIN, '<item objectid="100"/><item objectid="1"/>'), {}, "components are nested more than 256"),
    (("<a>" * 300,), {}, "elements are nested more than 256"), (("<!--" + "a" * 5000000,), {}, "more than 4 MB"),
    *(((mesh().replace(f' {axis}="', ' w="', 1),), {}, "a vertex needs") for axis in "xyz"),
    *(((mesh().replace(f'v{i + 1}="{i}"', f'v{i + 1}="{text}"'),), {}, "a triangle needs")
      for i, text in enumerate(["", "1x", "4294967298"])),
    *(((PROPERTIES.replace(f' {axis}="', ' w="'),), {}, "a texture coordinate needs") for axis in "uv"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_project_is_refused(arguments, settings, message):
    with pytest.raises(rs.Error, match=message):
        project(*arguments, **settings)
