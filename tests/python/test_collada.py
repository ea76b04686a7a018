"""What comes through assimp, against the same said in another way."""
import numpy as np
import pytest
from PIL import Image

import rasterscope as rs
from paper import VIEW, assert_bytes, load, mtl_square
from textured import CENTRES, COLORS, nearest


def collada(effect="", node="", camera=""):
    def source(name, values, axes):
        return (f'<source id="{name}"><float_array id="{name}-" count="{4 * len(axes)}">{values}</float_array>'
                f'<technique_common><accessor source="#{name}-" count="4" stride="{len(axes)}">' +
                "".join(f'<param name="{axis}" type="float"/>' for axis in axes) +
                "</accessor></technique_common></source>")

    Image.fromarray(COLORS).save("c.png")
    return load("a.dae", f"""<COLLADA version="1.4.1">
        <library_cameras><camera id="lens"><optics><technique_common>{camera}</technique_common></optics></camera>
        </library_cameras><library_images><image id="i"><init_from>c.png</init_from></image></library_images>
        <library_effects><effect id="e"><profile_COMMON><technique sid="t"><blinn>{effect}</blinn></technique>
        </profile_COMMON></effect></library_effects>
        <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
        <library_geometries><geometry id="g"><mesh>{source("p", "-1 -1 0 1 -1 0 1 1 0 -1 1 0", "XYZ")}
        {source("uv", "0 0 1 0 1 1 0 1", "ST")}<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <triangles count="2" material="s"><input semantic="VERTEX" source="#v" offset="0"/>
        <input semantic="TEXCOORD" source="#uv" offset="0"/><p>0 1 2 0 2 3</p></triangles></mesh></geometry>
        </library_geometries><library_visual_scenes><visual_scene id="all"><node id="square">
        <instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="s" target="#m"/>
        </technique_common></bind_material></instance_geometry></node>{node}</visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#all"/></scene></COLLADA>""")


def test_a_collada_texture_is_scaled_turned_and_moved(renderer):
    placing = {"repeatU": 2, "repeatV": 4, "offsetU": 0.25, "offsetV": 0.5, "rotateUV": np.pi / 2}
    scene = collada('<diffuse><texture texture="i" texcoord="0"><extra><technique profile="MAYA">' +
                    "".join(f"<{key}>{value}</{key}>" for key, value in placing.items()) +
                    "</technique></extra></texture></diffuse>")
    uvs = (CENTRES * [2, 4] - 0.5) @ [[0, 1], [-1, 0]] + 0.5 + [0.25, 0.5]
    assert_bytes(renderer.render(scene, None, 16, texture="nearest", **VIEW).color, nearest(COLORS, uvs))


def test_a_collada_material_is_as_the_same_in_mtl(renderer):
    scene = collada("<emission><color>0.1 0 0.2 1</color></emission><diffuse><color>0.2 0.4 0.1 1</color></diffuse>"
                    "<specular><color>0.5 0.3 0.2 1</color></specular><shininess><float>12</float></shininess>"
                    "<transparent><color>1 1 1 0.6</color></transparent><transparency><float>1</float></transparency>")
    same = mtl_square("Ke 0.1 0 0.2\nKd 0.2 0.4 0.1\nKs 0.5 0.3 0.2\nNs 12\nd 0.6")
    for shading in "phong", "pbr":
        assert_bytes(*(renderer.render(shown, None, 8, light=(1, 1, 3), shading=shading, eye=(0, 0, 3)).color
                       for shown in (scene, same)))


@pytest.mark.parametrize("lens", ["<xfov>90</xfov><aspect_ratio>2</aspect_ratio>", "<xfov>53.1301</xfov>",
                                  "<yfov>53.1301</yfov>", "<xfov>90</xfov><yfov>53.1301</yfov>",
                                  "<yfov sid='a'>53.1301</yfov><aspect_ratio>2</aspect_ratio>"])
def test_a_collada_camera_sees_what_it_says(renderer, lens):
    scene = collada(camera=f"<perspective>{lens}</perspective>",
                    node='<node id="eye"><translate>1 0.5 4</translate><rotate>0 1 0 30</rotate>'
                         '<instance_camera url="#lens"/></node>')
    same = rs.Camera.look_at((1, 0.5, 4), (0.5, 0.5, 4 - 0.75 ** 0.5), fov=np.degrees(2 * np.arctan(0.5)))
    own, expected = (renderer.render(scene, camera, 16, "depth").depth for camera in (0, same))
    assert own.any() and np.allclose(own, expected, atol=1e-4)
