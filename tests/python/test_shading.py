"""Seeded materials and lights, against the formulas of the glTF specification and the manual."""
from pathlib import Path

import numpy as np
import pytest

import rasterscope as rs
from paper import FACING, SQUARE, VIEW, Gltf, assert_bytes, linear, srgb, unit

SEEDS = pytest.mark.parametrize("seed", range(12))
LAMP = {**FACING, "shading": "pbr", "ambient": 0, "tone_map": "none"}
TO_EYE = np.array([0, 0, 1])
MATT = {"pbrMetallicRoughness": {"metallicFactor": 0}, "extensions": {"KHR_materials_specular": {"specularFactor": 0}}}


def ggx(n, light, roughness):
    """π times the specular BRDF, without its Fresnel term."""
    a2, n_l, n_v, n_h = roughness ** 4, n @ light, n @ TO_EYE, n @ unit(light + TO_EYE)
    visibility = 0.5 / (n_l * np.sqrt(a2 + (1 - a2) * n_v ** 2) + n_v * np.sqrt(a2 + (1 - a2) * n_l ** 2))
    return a2 / (n_h ** 2 * (a2 - 1) + 1) ** 2 * visibility


def schlick(f0, f90, cosine):
    return f0 + (f90 - f0) * (1 - cosine) ** 5


def tilted_square(random):
    """With a light that is up to 150° from the eye, so that grazing angles count."""
    turn, away = random.uniform(0, 2 * np.pi), random.uniform(0.2, 2.6)
    light = np.array([np.cos(turn) * np.sin(away), np.sin(turn) * np.sin(away), np.cos(away)])
    return Gltf(NORMAL=[unit(unit(light + TO_EYE) + random.uniform(-0.12, 0.12, 3))] * 4), light


def assert_lit(renderer, gltf, light, formula):
    """The exposure brings the brightest channel to a half, where a byte tells most."""
    scene = gltf.load()
    expected = formula(renderer.render(scene, None, 1, "normals", **FACING).normals[0, 0].astype(float))
    gain = 0.5 / expected.max()
    assert_bytes(renderer.render(scene, None, 1, light=light, exposure=np.log2(gain), **LAMP).color,
                 srgb(expected * gain))


@SEEDS
def test_every_factor_and_map_of_a_coated_surface(renderer, seed):
    random = np.random.default_rng(seed)
    gltf, light = tilted_square(random)
    base, tint, glow = random.uniform(0.1, 1, (3, 3))
    metallic, roughness, specular, coat, coat_roughness = random.uniform(0.55, 1, 5)
    ior, texels = random.uniform(1.2, 2.5), random.integers(170, 256, (7, 4))
    maps = [gltf.texture(texel) for texel in texels]
    gltf.material.update(
        pbrMetallicRoughness={"baseColorFactor": [*base, 1], "baseColorTexture": maps[0], "metallicFactor": metallic,
                              "roughnessFactor": roughness, "metallicRoughnessTexture": maps[1]},
        emissiveFactor=glow, emissiveTexture=maps[2], extensions={
            "KHR_materials_emissive_strength": {"emissiveStrength": 0.1},
            "KHR_materials_ior": {"ior": ior},
            "KHR_materials_specular": {"specularFactor": specular, "specularTexture": maps[3],
                                       "specularColorFactor": tint, "specularColorTexture": maps[4]},
            "KHR_materials_clearcoat": {"clearcoatFactor": coat, "clearcoatTexture": maps[5],
                                        "clearcoatRoughnessFactor": coat_roughness,
                                        "clearcoatRoughnessTexture": maps[6]}})
    colors, numbers = linear(texels[:, :3]), texels / 255

    def formula(n):
        v_h, albedo, f90 = unit(light + TO_EYE) @ TO_EYE, base * colors[0], specular * numbers[3, 3]
        lobe = ggx(n, light, roughness * numbers[1, 1])
        fresnel = schlick(((ior - 1) / (ior + 1)) ** 2 * tint * colors[4] * f90, f90, v_h)
        dielectric, metal = (1 - fresnel.max()) * albedo + fresnel * lobe, schlick(albedo, 1, v_h) * lobe
        below = (dielectric + (metal - dielectric) * metallic * numbers[1, 2]) * (n @ light) + 0.1 * glow * colors[2]
        above = ggx(n, light, coat_roughness * numbers[6, 1]) * (n @ light)
        return below + (above - below) * coat * numbers[5, 0] * schlick(0.04, 1, n @ TO_EYE)

    assert_lit(renderer, gltf, light, formula)


@SEEDS
def test_sheen_on_black_cloth(renderer, seed):
    random = np.random.default_rng(seed)
    gltf, light = Gltf(NORMAL=[unit([random.uniform(0.5, 3), 0, 1])] * 4), unit(random.uniform(0.1, 1, 3))
    color, roughness, texel = random.uniform(0.2, 1, 3), random.uniform(0.8, 1), random.integers(200, 256, 4)
    gltf.material.update(pbrMetallicRoughness={"metallicFactor": 0, "baseColorFactor": [0, 0, 0, 1]}, extensions={
        **MATT["extensions"], "KHR_materials_sheen": {
            "sheenColorFactor": color, "sheenColorTexture": gltf.texture(texel),
            "sheenRoughnessFactor": roughness, "sheenRoughnessTexture": gltf.texture(texel)}})

    def formula(n):
        n_l, n_v, inverse = n @ light, n @ TO_EYE, (roughness * texel[3] / 255) ** -2
        charlie = (2 + inverse) * (1 - (n @ unit(light + TO_EYE)) ** 2) ** (inverse / 2) / 2
        return color * linear(texel[:3]) * charlie / (4 * (n_l + n_v - n_l * n_v)) * n_l

    assert_lit(renderer, gltf, light, formula)


@pytest.mark.parametrize("moves", [False, True], ids=["baked", "instance"])
@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize("hand", [1, -1])
def test_a_normal_map_lies_by_the_files_tangents(renderer, hand, mirror, moves):
    """The tangent is +y, which the UVs would not give, and the node's quarter turn takes it to -x."""
    gltf = Gltf(NORMAL=[TO_EYE] * 4, TANGENT=[[0, 1, 0, hand]] * 4)
    gltf.node.update(rotation=[0, 0, 0.5 ** 0.5, 0.5 ** 0.5], scale=[mirror, 1, 1])
    gltf.material.update(MATT, normalTexture=gltf.texture([204, 51, 230], scale=0.7))
    if moves:
        gltf.animate("translation", [0, 1], [[0, 0, 0], [0, 0, 1]])
    along, across, out = (np.array([204, 51, 230]) / 127.5 - 1) * [0.7, 0.7, 1]
    normal, light = unit([-along, -across * hand * mirror, out]), unit([1, 2, 3])
    assert_bytes(renderer.render(gltf.load(), None, 1, light=light, **LAMP).color, srgb(normal @ light))


def test_occlusion_dims_the_surroundings_and_not_the_lamp(renderer):
    gltf = Gltf()
    gltf.material.update(MATT, occlusionTexture=gltf.texture([51, 255, 255], strength=0.5))
    frame = renderer.render(gltf.load(), None, 1, light=(4, 0, 3), **{**LAMP, "ambient": 0.5})
    assert_bytes(frame.color, srgb(0.5 * (1 + 0.5 * (0.2 - 1)) + 0.6))


def test_each_map_has_its_own_uv_set_and_transform(renderer):
    gltf = Gltf(TEXCOORD_1=(SQUARE[:, 1::-1] * [-1, 1] + 1) / 2)
    red, green = [[[0, 0, 0], [255, 0, 0]]], [[[0, 0, 0], [0, 255, 0]]]
    gltf.material.update(
        MATT, emissiveFactor=[1, 1, 1], emissiveTexture=gltf.texture(green, texCoord=1),
        pbrMetallicRoughness={"metallicFactor": 0, "baseColorTexture": gltf.texture(
            red, extensions={"KHR_texture_transform": {"offset": [0.5, 0]}})})
    assert_bytes(renderer.render(gltf.load(), None, 2, light=TO_EYE, **LAMP).color,
                 [[[255, 0, 0], [0, 0, 0]], [[255, 255, 0], [0, 255, 0]]])


def test_a_shader_reads_a_map_anywhere(renderer):
    Path("far.c").write_text("""#include <rasterscope/shader.h>
        Colors shade(const Fragment *f) {
            return map_color_at(f, MAP_BASE_COLOR, (Footprint){.u = 1 - uv(f).u, .v = uv(f).v + 3});
        }""")
    gltf, texels = Gltf(), np.arange(12).reshape(2, 2, 3) * 20
    gltf.material.update(pbrMetallicRoughness={"baseColorTexture": gltf.texture(texels)})
    assert_bytes(renderer.render(gltf.load(), None, 2, **{**VIEW, "shading": "file"}, shader="far.c").color,
                 texels[:, ::-1])


@pytest.mark.parametrize("shading", ["phong", "flat", "gouraud"])
@pytest.mark.parametrize("seed", range(3))
def test_a_highlight_in_perspective(renderer, seed, shading):
    """The view spans the square exactly, so Gouraud's corners are the picture's."""
    random = np.random.default_rng(seed)
    diffuse, specular = random.uniform(0.1, 0.45, (2, 3))
    exponent, light = random.uniform(3, 20), unit([*random.uniform(-0.7, 0.7, 2), 1])
    Path("a.mtl").write_text("newmtl m\nKd {} {} {}\nKs {} {} {}\nNs {}\n".format(*diffuse, *specular, exponent))
    Path("a.obj").write_text("mtllib a.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv -1 1 0\nf 1 2 3\n")
    frame = renderer.render(rs.load("a.obj"), rs.Camera.look_at(TO_EYE, (0, 0, 0), fov=90), 8, light=light,
                            ambient=0.2, shading=shading)

    def formula(x, y):
        halfway = unit(light + unit([-x, -y, 1]))
        return diffuse * (0.2 + light[2]) + specular * halfway[2] ** exponent

    for row, column in (7, 0), (6, 4), (3, 1):
        u, v = (column + 0.5) / 8, 1 - (row + 0.5) / 8
        at_corners = (1 - u - v) * formula(-1, -1) + u * formula(1, -1) + v * formula(-1, 1)
        assert_bytes(frame.color[row, column],
                     srgb(at_corners if shading == "gouraud" else formula(2 * u - 1, 2 * v - 1)))


@pytest.mark.parametrize("shading", ["phong", "flat", "gouraud"])
def test_the_key_light_stays_in_the_scene(renderer, shading):
    """The other lights follow the camera, so two places of the key differ by its own share alone."""
    Path("a.mtl").write_text("newmtl m\nKd 0.5 0.5 0.5\nKs 0 0 0\n")
    Path("a.obj").write_text("mtllib a.mtl\nusemtl m\nv -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n")
    camera = rs.Camera.look_at((2, 1, 3), (0, 0, 0))
    away, slanted, square = (linear(renderer.render(rs.load("a.obj"), camera, 1, key_light=key, shading=shading).color)
                             for key in ((0, 0, -1), (0, 4, 3), (0, 0, 1)))
    assert np.allclose((slanted - away) / (square - away), 0.6, atol=0.02)


@SEEDS
def test_glass_passes_what_it_and_its_coat_do_not_reflect(renderer, seed):
    """Polished, lit from behind, and before a white background."""
    random = np.random.default_rng(seed)
    tint, (transmission, metallic, coat) = random.uniform(0.3, 1, 3), random.uniform(0.3, 0.7, 3)
    normal = unit([random.uniform(0, 2.5), 0, 1])
    gltf = Gltf(NORMAL=[normal] * 4)
    gltf.material.update(
        pbrMetallicRoughness={"baseColorFactor": [*tint, 1], "metallicFactor": metallic, "roughnessFactor": 0},
        extensions={"KHR_materials_transmission": {"transmissionFactor": transmission},
                    "KHR_materials_clearcoat": {"clearcoatFactor": coat}})
    fresnel = schlick(0.04, 1, normal @ TO_EYE)
    assert_bytes(renderer.render(gltf.load(), None, 1, background="ffffff", light=-normal, **LAMP).color,
                 srgb(tint * transmission * (1 - metallic) * (1 - fresnel) * (1 - coat * fresnel)))


def test_the_alpha_of_vertices_is_interpolated(renderer):
    gltf = Gltf(COLOR_0=[[1, 1, 1, 0.2 if x < 0 else 0.6] for x, _, _ in SQUARE])
    gltf.material.update(alphaMode="BLEND")
    assert_bytes(renderer.render(gltf.load(), None, 4, background="transparent", **VIEW).color[..., 3],
                 255 * np.array([0.25, 0.35, 0.45, 0.55]))


@pytest.mark.parametrize("raster", ["tiled", "barycentric"])
@pytest.mark.parametrize("material, casts", [
    ({"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 0.6]}}, True),
    ({"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 0.4]}}, False),
    ({"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}}, False)])
def test_only_what_is_more_than_half_opaque_casts_a_shadow(renderer, material, casts, raster):
    gltf = Gltf()
    gltf.material.update(MATT)
    caster = gltf.add("meshes", {"primitives": [{**gltf.primitive, "material": gltf.add("materials", material)}]})
    gltf.add("nodes", {"mesh": caster, "translation": [4, 0, 3]})
    frame = renderer.render(gltf.load(), None, 9, light=(4, 0, 3), shadows="hard", raster=raster, **LAMP)
    assert_bytes(frame.color[4, 4], 0 if casts else srgb(0.6))


def test_a_coat_has_its_own_normal_map(renderer):
    gltf, light = Gltf(), unit([1, 0.5, 2])
    gltf.material.update(pbrMetallicRoughness={"metallicFactor": 0, "baseColorFactor": [0, 0, 0, 1]}, extensions={
        **MATT["extensions"], "KHR_materials_clearcoat": {
            "clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.5,
            "clearcoatNormalTexture": gltf.texture([160, 150, 250], scale=0.5)}})
    n = unit((np.array([160, 150, 250]) / 127.5 - 1) * [0.5, 0.5, 1])
    assert_lit(renderer, gltf, light, lambda _: ggx(n, light, 0.5) * (n @ light) * schlick(0.04, 1, n @ TO_EYE))


@pytest.mark.parametrize("around, above, light", [(250, -30, 0.1 + 0.07 / 3), (75, 25, 0.23), (125, 42, 0.23 + 3.3)],
                         ids=["floor", "wall", "key box"])
def test_the_studio_is_a_dim_room_with_soft_boxes(renderer, around, above, light):
    around, above = np.radians([around, above])
    toward = [np.cos(around) * np.cos(above), np.sin(above), np.sin(around) * np.cos(above)]
    frame = renderer.render(Gltf().load(), rs.Camera.look_at((0, 0, 0), toward, fov=1), 1, hide=0, tone_map="none",
                            background="environment", exposure=np.log2(0.5 / light))
    assert_bytes(frame.color[0, 0, 0], srgb(0.5))
