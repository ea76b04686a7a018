/* Files that real exporters write and assimp refuses or misreads, mended in memory. */
#include <assimp/version.h>

#include "io/assimp/child/importer.h"
#include "io/text/encoding.h"

static void put(Bytes *text, Span part) { require(ARRAY_APPEND(*text, part.begin, span_length(part))); }

/* The tag that `inside` is in. */
static Span tag_around(Span text, const char *inside) {
    const char *begin = inside, *end = memchr(inside, '>', (size_t)(text.end - inside));
    while (begin > text.begin && *begin != '<') begin--;
    return (Span){begin, end ? end + 1 : text.end};
}

/* assimp refuses every COLLADA <morph>, for three reasons. It looks for the targets in the controller's first
   child, so their <input> is copied there. It looks for the weights in a source with no name, so one is
   added; with several morphs the last one counts for all. And versions 5.1 and 5.2 look the mesh up with the '#' of its
   reference still on. */
static Span mend_morph(Span text, const char *morph, Bytes *mended) {
    const Span rest = {morph, text.end}, tag = tag_around(text, morph);
    const char *targets = span_find(rest, "\"MORPH_TARGET\""), *hash = memchr(tag.begin, '#', span_length(tag));
    put(mended, (Span){text.begin, morph});
    while (targets && !span_starts_with(tag_around(rest, targets), "<input"))
        targets = span_find((Span){targets + 1, text.end}, "\"MORPH_TARGET\"");
    if (targets) put(mended, tag_around(rest, targets));
    const bool drops_hash = hash && aiGetVersionMajor() == 5 && (aiGetVersionMinor() == 1 || aiGetVersionMinor() == 2);
    put(mended, (Span){tag.begin, drops_hash ? hash : tag.end});
    if (drops_hash) put(mended, (Span){hash + 1, tag.end});
    const char *weights = span_find(rest, "<float_array"),
               *id = weights ? span_find(tag_around(rest, weights), "id=\"") : NULL;
    const char *id_end = id ? memchr(id + 4, '"', (size_t)(text.end - id - 4)) : NULL;
    put(mended, span_of("<source id=''><technique_common><accessor source=\"#"));
    if (id_end) put(mended, (Span){id + 4, id_end});
    put(mended, span_of("\"/></technique_common></source>"));
    return (Span){tag.end, text.end};
}

/* It then cuts as many letters off a channel's target as the clip's name has, before it looks for these words. */
static Span mend_morph_channel(Span text, const char *words, Bytes *mended) {
    put(mended, (Span){text.begin, words});
    for (int i = 0; i < 512; i++) put(mended, span_of("-"));
    put(mended, (Span){words, words + 1});
    return (Span){words + 1, text.end};
}

static Span put_first_child(Span text, const char *element, const char *child, Bytes *mended) {
    const Span tag = tag_around(text, element);
    put(mended, (Span){text.begin, tag.end});
    if (!span_find(tag, "/>")) put(mended, span_of(child));
    return (Span){tag.end, text.end};
}

/* And it writes that channel's values into the node's first transform too, so that is made one that ignores them. */
static Span mend_node(Span text, const char *node, Bytes *mended) {
    return put_first_child(text, node, "<rotate>0 0 1 0</rotate>", mended);
}

/* A skin with no such matrix gets one of zeros. Its own comes later, and so wins. */
static Span mend_skin(Span text, const char *skin, Bytes *mended) {
    return put_first_child(text, skin, "<bind_shape_matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>",
                           mended);
}

/* It does not read the lens of a camera that has no name. Of two names, the first counts. */
static Span mend_camera(Span text, const char *camera, Bytes *mended) {
    const Span tag = tag_around(text, camera);
    put(mended, (Span){text.begin, tag.end - 1});
    put(mended, span_of(span_find(tag, "/>") ? ">" : " name=''>"));
    return (Span){tag.end, text.end};
}

/* And it takes a vertical angle only with an aspect ratio and no horizontal angle. That angle is all we need. */
static Span mend_lens(Span text, const char *lens, Bytes *mended) {
    const char *end = span_find((Span){lens, text.end}, "</perspective>"),
               *angle = end ? span_find((Span){lens, end}, "<yfov") : NULL,
               *angle_end = angle ? span_find((Span){angle, end}, "</yfov>") : NULL;
    const Span rest = put_first_child(text, lens, "<aspect_ratio>1</aspect_ratio>", mended);
    if (!angle_end) return rest;
    put(mended, (Span){angle, angle_end + strlen("</yfov>")});
    return (Span){end, text.end};
}

/* assimp takes the outline of a polygon with holes, and then refuses the holes. */
static Span drop_hole(Span text, const char *hole, Bytes *mended) {
    const char *end = span_find((Span){hole, text.end}, "</h>");
    put(mended, (Span){text.begin, hole});
    return (Span){end ? end + strlen("</h>") : text.end, text.end};
}

/* Points `text` at a copy in which every `mark` has been mended, if there is one. */
static void mend_each(Span *text, const char *mark, Span (*mend)(Span text, const char *at, Bytes *mended),
                      Bytes *storage) {
    Bytes mended = {0};
    for (const char *at; (at = span_find(*text, mark));) *text = mend(*text, at, &mended);
    if (mended.count == 0) return;
    put(&mended, *text);
    free(storage->items);
    *storage = mended;
    *text = span_at(mended.items, mended.count);
}

static void mend_collada(Span *text, Bytes *storage, Error *warning) {
    if (span_find(*text, "<h>"))
        error_format(warning, "the holes in its polygons are filled; export it as triangles to keep them");
    mend_each(text, "<h>", drop_hole, storage);
    mend_each(text, "<camera ", mend_camera, storage);
    mend_each(text, "<perspective>", mend_lens, storage);
    mend_each(text, "<skin ", mend_skin, storage);
    mend_each(text, "<morph ", mend_morph, storage);
    mend_each(text, "morph-weights(", mend_morph_channel, storage);
    if (span_find(*text, "morph-weights(")) mend_each(text, "<node ", mend_node, storage);
}

Bytes repair_model(Span bytes, const char *format, Error *warning) {
    const bool is_collada = strcmp(format, "dae") == 0;
    Bytes storage = {0}, mended = {0};
    if (is_collada || strcmp(format, "gltf") == 0) require(text_decode(&bytes, &storage));
    if (is_collada) mend_collada(&bytes, &storage, warning);
    if (storage.items) put(&mended, bytes);
    free(storage.items);
    return mended;
}
