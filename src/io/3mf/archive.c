#include "io/3mf/archive.h"

#include "io/path.h"

/* Small enough to be parsed while it is still in the cache. */
enum { PIECE_BYTES = 1 << 18 };
/* So that the sizes of 2^24 parts, whatever they declare, add up without overflow. */
static const size_t LARGEST_COUNTED_PART = INT64_MAX >> 24;

/* For the caller to free. */
static char *plain_name(Span name) {
    while (!span_is_empty(name) && (*name.begin == '/' || *name.begin == '\\')) name.begin++;
    char *plain = memory_copy_text(name.begin, span_length(name));
    if (plain) percent_decode(plain);
    for (char *at = plain; at && *at; at++) *at = (char)(*at == '\\' ? '/' : ascii_lower(*at));
    return plain;
}

static bool list_parts(Archive *archive) {
    archive->part_count = (uint32_t)zip_get_num_entries(archive->zip, 0);
    for (uint32_t part = 0; part < archive->part_count; part++) {
        zip_stat_t status;
        if (zip_stat_index(archive->zip, part, 0, &status) == 0)
            archive->inflated_in_all += size_min(status.size, LARGEST_COUNTED_PART);
        char *name = plain_name(span_of(archive_part_name(archive, part)));
        const bool listed = name && name_table_set(&archive->parts, 0, span_of(name), part);
        free(name);
        if (!listed) return source_out_of_memory(archive->source);
    }
    return true;
}

bool archive_open(Archive *archive, const Source *source) {
    *archive = (Archive){source};
    zip_error_t problem;
    zip_error_init(&problem);
    zip_source_t *bytes = zip_source_buffer_create(source->bytes.begin, span_length(source->bytes), 0, &problem);
    archive->zip = bytes ? zip_open_from_source(bytes, ZIP_RDONLY, &problem) : NULL;
    if (!archive->zip) {
        error_format(source->work.error, "its ZIP archive is damaged or cut off: %s", zip_error_strerror(&problem));
        zip_source_free(bytes);
    }
    zip_error_fini(&problem);
    return archive->zip && list_parts(archive);
}

void archive_close(Archive *archive) {
    if (archive->zip) zip_discard(archive->zip);
    name_table_release(&archive->parts);
}

bool archive_find(const Archive *archive, Span name, uint32_t *part) {
    char *plain = plain_name(name);
    if (!plain) return source_out_of_memory(archive->source);
    *part = name_table_find(&archive->parts, 0, span_of(plain));
    free(plain);
    return true;
}

const char *archive_part_name(const Archive *archive, uint32_t part) {
    const char *name = zip_get_name(archive->zip, part, ZIP_FL_ENC_RAW);
    return name ? name : "";
}

zip_file_t *archive_open_part(const Archive *archive, uint32_t part) {
    zip_stat_t status;
    if (zip_stat_index(archive->zip, part, 0, &status) == 0 && !source_may_inflate_to(archive->source, status.size))
        return NULL;
    zip_file_t *file = zip_fopen_index(archive->zip, part, 0);
    if (!file) error_format(archive->source->work.error, "it cannot be unpacked: %s", zip_strerror(archive->zip));
    return file;
}

bool archive_charge(Archive *archive, size_t bytes) {
    return source_may_inflate_to(archive->source, archive->inflated += bytes);
}

bool archive_read_some(Archive *archive, zip_file_t *file, Bytes *bytes) {
    const Source *source = archive->source;
    if (!ARRAY_RESERVE(*bytes, bytes->count + PIECE_BYTES)) return source_out_of_memory(source);
    const zip_int64_t count = zip_fread(file, bytes->items + bytes->count, PIECE_BYTES);
    if (count < 0) return SOURCE_FAIL(source, "its compressed data is damaged: %s", zip_file_strerror(file));
    bytes->count += (size_t)count;
    return archive_charge(archive, (size_t)count) &&
           work_continues(&source->work, "Reading",
                          0.5 * double_min((double)archive->inflated / (double)(archive->inflated_in_all + 1), 1));
}

bool archive_read_all(Archive *archive, uint32_t part, Bytes *bytes) {
    zip_file_t *file = archive_open_part(archive, part);
    bool read = file;
    for (size_t before = SIZE_MAX; read && bytes->count != before;) {
        before = bytes->count;
        read = archive_read_some(archive, file, bytes);
    }
    if (file) zip_fclose(file);
    if (!read) error_prefix(archive->source->work.error, archive_part_name(archive, part));
    return read;
}
