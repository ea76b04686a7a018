/* What Bambu Studio, OrcaSlicer and PrusaSlicer keep beside the model: names, filaments, and the printed volumes. */
#pragma once

#include "io/3mf/xml.h"

/* An object, or a volume within one. */
typedef struct {
    uint32_t id;                            /* Of the object, or of the one that is this volume's mesh. */
    uint32_t first_triangle, last_triangle; /* PrusaSlicer's volumes are ranges of one mesh. */
    uint32_t extruder;                      /* From 1; 0 if it is not said. */
    uint32_t volume_count;                  /* An object's volumes follow it. */
    bool is_left_out;                       /* It cuts, modifies or guides supports. */
    char *name;                             /* Or NULL. */
} SlicerEntry;

typedef struct {
    ARRAY(SlicerEntry) entries;
    NameTable numbers; /* Of entries, by id. Objects have scope 0, and volumes their object's number + 1. */
    Indices filaments; /* Pixel, or 0 for one with no colour. */
} Slicer;

/* The model shows without them, so settings that cannot be read are only a warning. */
bool slicer_read(Slicer *slicer, Archive *archive);
void slicer_release(Slicer *slicer);

/* These are NULL if there is none. Volumes that share a mesh share its id, and are told apart by their place. */
const SlicerEntry *slicer_object(const Slicer *slicer, uint32_t id);
const SlicerEntry *slicer_volume(const Slicer *slicer, const SlicerEntry *object, uint32_t id, uint32_t place);

/* 0 if it is not known. */
static inline Pixel slicer_filament(const Slicer *slicer, uint32_t extruder) {
    return extruder - 1 < slicer->filaments.count ? slicer->filaments.items[extruder - 1] : 0;
}
