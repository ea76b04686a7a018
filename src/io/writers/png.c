/* PNG's three chunks around libdeflate, which compresses several times as fast as libpng's zlib. */
#include <libdeflate.h>

#include "io/writers/picture.h"

enum { COMPRESSION_LEVEL = 1, COLOR_RGB = 2, COLOR_RGBA = 6, FILTER_UP = 2, CHUNK_OVERHEAD = 12, HEADER_BYTES = 13 };

static void put_u32(uint8_t *at, uint32_t value) {
    for (int i = 0; i < 4; i++) at[i] = (uint8_t)(value >> (24 - 8 * i));
}

static uint8_t *chunk_data(const Bytes *file) { return file->items + file->count + 8; }

/* Wraps the `length` bytes that are already at chunk_data. */
static void close_chunk(Bytes *file, const char type[4], size_t length) {
    uint8_t *chunk = file->items + file->count;
    put_u32(chunk, (uint32_t)length);
    memcpy(chunk + 4, type, 4);
    put_u32(chunk + 8 + length, libdeflate_crc32(0, chunk + 4, length + 4));
    file->count += length + CHUNK_OVERHEAD;
}

/* Each byte less the one above it. A fourth byte is always written, and the next pixel's first
   overwrites it if there is no alpha. */
static void filter_rows(const Image *image, size_t channels, uint8_t *to) {
    for (int y = 0; y < image->height; y++) {
        const Pixel *row = image_row(image, y), *above = image_row(image, int_max(y - 1, 0));
        *to++ = y ? FILTER_UP : 0;
        for (int x = 0; x < image->width; x++, to += channels) {
            const Pixel tops = 0x80808080, under = y ? above[x] : 0;
            const Pixel change = ((row[x] | tops) - (under & ~tops)) ^ ((row[x] ^ ~under) & tops);
            memcpy(to,
                   (const uint8_t[]){pixel_red(change), pixel_green(change), pixel_blue(change), pixel_alpha(change)},
                   4);
        }
    }
}

static void write_header(Bytes *file, const Image *image, size_t channels) {
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    memcpy(file->items, signature, sizeof signature);
    file->count = sizeof signature;
    uint8_t *header = chunk_data(file);
    put_u32(header, (uint32_t)image->width);
    put_u32(header + 4, (uint32_t)image->height);
    memcpy(header + 8, (const uint8_t[]){8, channels == 4 ? COLOR_RGBA : COLOR_RGB, 0, 0, 0}, 5);
    close_chunk(file, "IHDR", HEADER_BYTES);
}

bool png_encode(const Image *image, Bytes *file) {
    const size_t channels = image_is_opaque(image) ? 3 : 4,
                 filtered_size = image_area(image) * channels + (size_t)image->height;
    uint8_t *filtered = ALLOCATE(uint8_t, filtered_size + 1);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    const size_t room = compressor ? libdeflate_zlib_compress_bound(compressor, filtered_size) : 0;
    const bool allocated =
        filtered && compressor && ARRAY_RESERVE(*file, room + HEADER_BYTES + 4 * (size_t)CHUNK_OVERHEAD);
    if (allocated) {
        write_header(file, image, channels);
        filter_rows(image, channels, filtered);
        close_chunk(file, "IDAT",
                    libdeflate_zlib_compress(compressor, filtered, filtered_size, chunk_data(file), room));
        close_chunk(file, "IEND", 0);
    }
    libdeflate_free_compressor(compressor);
    free(filtered);
    return allocated;
}
