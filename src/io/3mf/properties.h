/* 3MF's properties: groups of materials, colours and texture coordinates that triangles pick from, and their layers. */
#pragma once

#include "io/3mf/xml.h"

#define NO_ID UINT32_MAX

enum { MOST_LAYERS = 8 };

typedef enum { GROUP_MATERIALS, GROUP_COLORS, GROUP_UVS, GROUP_LAYERS, GROUP_IMAGE } GroupKind;

/* An image is no group, but its id is one of theirs. */
typedef struct {
    GroupKind kind;
    uint32_t count;
    Indices values; /* A Pixel for each item, or its index in each layer. */
    Uvs uvs;
    uint32_t layers[MOST_LAYERS], layer_count; /* Numbers of groups. A mixture's are the Pixels that it mixes. */
    uint32_t multiplied;                       /* A bit for each layer that is not mixed in by its alpha. */
    uint32_t model_part, image_id;             /* Of a group of UVs. */
    uint32_t image_part;
    Sampling sampling;
} PropertyGroup;

typedef struct {
    ARRAY(PropertyGroup) groups;
    NameTable numbers; /* By id, in the scope of a model's part. */
} Properties;

/* What a corner looks like: its image laid over `underlay`, times its colour. */
typedef struct {
    Pixel color;
    uint32_t image; /* A group's number, or NO_ID. */
    Pixel underlay; /* 0 if the image is taken as opaque. */
    Uv uv;
} Appearance;

/* `element` is a resource. `*group` is NO_ID if it is not one of these. */
bool properties_begin_group(Properties *properties, const Archive *archive, uint32_t part, const XmlElement *element,
                            uint32_t *group);
bool properties_add_item(PropertyGroup *group, const XmlElement *element, const Source *source);
void properties_release(Properties *properties);

/* NULL if there is none. */
const PropertyGroup *properties_find(const Properties *properties, uint32_t part, uint32_t id);

/* False if the index is out of range. */
bool properties_look_up(const Properties *properties, const PropertyGroup *group, uint32_t index,
                        Appearance *appearance);

/* #RRGGBB or #RRGGBBAA. */
bool color_parse(Span text, Pixel *color);

static inline Span id_key(const uint32_t *id) { return span_at(id, sizeof *id); }
