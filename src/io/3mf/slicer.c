#include "io/3mf/slicer.h"

#include <jansson.h>

#include "io/3mf/properties.h"
#include "io/text/scanner.h"

enum { MOST_FILAMENTS = 256 };

typedef struct {
    Slicer *slicer;
    const Source *source;
    uint32_t object; /* The entry of the one that is open, or NAME_ABSENT. */
} Reading;

static bool add_entry(Reading *job, const XmlElement *element) {
    Slicer *slicer = job->slicer;
    const Span subtype = xml_text(element, "subtype");
    const SlicerEntry entry = {xml_index_or(element, "id", NO_ID), xml_index_or(element, "firstid", NO_ID),
                               xml_index_or(element, "lastid", NO_ID),
                               .is_left_out =
                                   !span_is_empty(subtype) && !span_is_one_of(subtype, "normal_part ModelPart")};
    const uint32_t number = (uint32_t)slicer->entries.count, scope = element->depth == 1 ? 0 : job->object + 1;
    if (element->depth == 1) job->object = number;
    else slicer->entries.items[job->object].volume_count++;
    return ARRAY_PUSH(slicer->entries, entry) &&
           (name_table_find(&slicer->numbers, scope, id_key(&entry.id)) != NAME_ABSENT ||
            name_table_set(&slicer->numbers, scope, id_key(&entry.id), number));
}

static bool read_metadata(SlicerEntry *entry, Span key, Span value) {
    if (span_is(key, "extruder")) xml_index(value, &entry->extruder);
    if (span_is_one_of(key, "volume_type part_type"))
        entry->is_left_out = !span_is_one_of(value, "ModelPart normal_part");
    if (span_is(key, "modifier")) entry->is_left_out |= span_is(value, "1");
    if (!span_is(key, "name") || entry->name || span_is_empty(value)) return true;
    entry->name = memory_copy_text(value.begin, span_length(value));
    return entry->name;
}

/* Objects are at depth 1 and their volumes at depth 2, and either may hold metadata. */
static bool visit_setting(void *context, const XmlElement *element) {
    Reading *job = context;
    if (element->depth == 1) {
        job->object = NAME_ABSENT;
        return !span_is(element->name, "object") || add_entry(job, element) || source_out_of_memory(job->source);
    }
    if (job->object == NAME_ABSENT) return true;
    if (element->depth == 2 && span_is_one_of(element->name, "part volume"))
        return add_entry(job, element) || source_out_of_memory(job->source);
    if (!span_is(element->name, "metadata") || !span_is_one_of(element->parent, "object part volume")) return true;
    SlicerEntry *entry =
        element->depth == 2 ? &job->slicer->entries.items[job->object] : &ARRAY_LAST(job->slicer->entries);
    return read_metadata(entry, xml_text(element, "key"), xml_text(element, "value")) ||
           source_out_of_memory(job->source);
}

/* A colour that is missing leaves the one that was there. */
static bool set_filament(Slicer *slicer, size_t index, Span text) {
    Pixel color = 0;
    if (index >= MOST_FILAMENTS || !color_parse(text, &color)) return true;
    if (!attribute_pad(&slicer->filaments, index + 1, 0)) return false;
    slicer->filaments.items[index] = color | PIXEL_OPAQUE;
    return true;
}

static bool read_json_colors(Slicer *slicer, Span text, Error *error) {
    json_error_t problem;
    json_t *settings = json_loadb(text.begin, span_length(text), JSON_DISABLE_EOF_CHECK, &problem);
    bool read = settings || FAIL(error, "Metadata/project_settings.config: line %d: %s", problem.line, problem.text);
    const json_t *colors = json_object_get(settings, "filament_colour");
    for (size_t i = 0; read && i < json_array_size(colors); i++) {
        const char *color = json_string_value(json_array_get(colors, i));
        read = !color || set_filament(slicer, i, span_of(color)) || out_of_memory(error);
    }
    json_decref(settings);
    return read;
}

/* The lines are like "; filament_colour = #FF8000;#2040FF". An extruder's own colour comes before its filament's. */
static bool read_ini_colors(Slicer *slicer, Span text, Error *error) {
    static const char *const keys[] = {" filament_colour = ", " extruder_colour = "};
    for (size_t k = 0; k < COUNT_OF(keys); k++) {
        const char *at = span_find(text, keys[k]);
        if (at) at += strlen(keys[k]);
        for (size_t i = 0; at; i++) {
            Span color = {at, at};
            while (color.end < text.end && *color.end != ';' && !is_line_end(*color.end)) color.end++;
            at = color.end < text.end && *color.end == ';' ? color.end + 1 : NULL;
            if (span_length(color) > 2 && *color.begin == '"') color = (Span){color.begin + 1, color.end - 1};
            if (!set_filament(slicer, i, color)) return out_of_memory(error);
        }
    }
    return true;
}

static const struct {
    const char *objects, *colors;
    bool (*read_colors)(Slicer *slicer, Span text, Error *error);
} DIALECTS[] = {{"Metadata/model_settings.config", "Metadata/project_settings.config", read_json_colors},
                {"Metadata/Slic3r_PE_model.config", "Metadata/Slic3r_PE.config", read_ini_colors}};

bool slicer_read(Slicer *slicer, Archive *archive) {
    const Source *source = archive->source;
    for (size_t i = 0; i < COUNT_OF(DIALECTS); i++) {
        uint32_t objects = NO_PART, colors = NO_PART;
        if (!archive_find(archive, span_of(DIALECTS[i].objects), &objects) ||
            !archive_find(archive, span_of(DIALECTS[i].colors), &colors))
            return false;
        Bytes text = {0};
        const bool read = (objects == NO_PART ||
                           xml_read(archive, objects, visit_setting, &(Reading){slicer, source, NAME_ABSENT})) &&
                          (colors == NO_PART ||
                           (archive_read_all(archive, colors, &text) &&
                            DIALECTS[i].read_colors(slicer, span_at(text.items, text.count), source->work.error)));
        free(text.items);
        if (!read) SOURCE_WARN(source, "some of the slicer's settings are left out: %s", source->work.error->message);
    }
    return true;
}

void slicer_release(Slicer *slicer) {
    for (size_t i = 0; i < slicer->entries.count; i++) free(slicer->entries.items[i].name);
    free(slicer->entries.items);
    name_table_release(&slicer->numbers);
    free(slicer->filaments.items);
}

static const SlicerEntry *find_entry(const Slicer *slicer, uint32_t scope, uint32_t id) {
    const uint32_t number = name_table_find(&slicer->numbers, scope, id_key(&id));
    return number == NAME_ABSENT ? NULL : &slicer->entries.items[number];
}

const SlicerEntry *slicer_object(const Slicer *slicer, uint32_t id) { return find_entry(slicer, 0, id); }

const SlicerEntry *slicer_volume(const Slicer *slicer, const SlicerEntry *object, uint32_t id, uint32_t place) {
    if (!object) return NULL;
    if (place < object->volume_count && object[1 + place].id == id) return &object[1 + place];
    return find_entry(slicer, (uint32_t)(object - slicer->entries.items) + 1, id);
}
