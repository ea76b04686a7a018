#include "io/image_decode.h"

#include <SDL_image.h>
#include <png.h>

#include "io/binary.h"
#include "io/foreign.h"
#include "io/mapped_file.h"
#include "scene/texture.h"

/* The first segment whose marker is from `first` to `last`, with at least 10 bytes; NULL if there is none. */
static const char *jpeg_segment(Span bytes, uint8_t first, uint8_t last) {
    if (!span_starts_with(bytes, "\xff\xd8")) return NULL;
    for (size_t at = 2; at + 10 <= span_length(bytes) && (uint8_t)bytes.begin[at] == 0xff;
         at += 2U + read_u16(bytes.begin + at + 2, true))
        if ((uint8_t)bytes.begin[at + 1] >= first && (uint8_t)bytes.begin[at + 1] <= last) return bytes.begin + at;
    return NULL;
}

static const char *jpeg_frame(Span bytes) { return jpeg_segment(bytes, 0xc0, 0xc2); }

/* SDL hands over the inks where blue, green, red and alpha would be. Adobe's files, which have a segment of their own,
   store the light that each ink lets through. */
static void convert_inks(const Image *image, bool is_adobe) {
    for (size_t i = 0; i < image_area(image); i++) {
        const Pixel passed = is_adobe ? image->pixels[i] : ~image->pixels[i];
        const uint32_t black = pixel_alpha(passed);
        image->pixels[i] =
            pixel_pack((pixel_blue(passed) * black + 127) / 255, (pixel_green(passed) * black + 127) / 255,
                       (pixel_red(passed) * black + 127) / 255, 255);
    }
}

/* A few compressed kilobytes can ask for gigabytes, so the size is read before the pixels. */
static bool declared_size_is_allowed(Span bytes, Error *error) {
    if (span_length(bytes) >= 24 && span_starts_with(bytes, "\x89PNG"))
        return texture_size_is_allowed(read_u32(bytes.begin + 16, true), read_u32(bytes.begin + 20, true), error);
    if (span_length(bytes) >= 26 && span_starts_with(bytes, "BM") && read_u32(bytes.begin + 14, false) >= 40)
        return texture_size_is_allowed(read_u32(bytes.begin + 18, false),
                                       (uint32_t)llabs((int32_t)read_u32(bytes.begin + 22, false)), error);
    const char *frame = jpeg_frame(bytes);
    return !frame || texture_size_is_allowed(read_u16(frame + 7, true), read_u16(frame + 5, true), error);
}

/* TGA has no signature, so it is known by a header that makes sense. */
static bool looks_like_tga(Span bytes) {
    if (span_length(bytes) < 18) return false;
    const uint8_t has_palette = (uint8_t)bytes.begin[1], type = (uint8_t)bytes.begin[2] & 0xf7;
    const size_t width = read_u16(bytes.begin + 12, false), height = read_u16(bytes.begin + 14, false);
    /* Run lengths pack at most 128 pixels into two bytes. */
    return has_palette <= 1 && type >= 1 && type <= 3 && width * height <= 64 * span_length(bytes);
}

/* A fourth byte is padding unless the header gives it bits, or there is an extension area that calls it alpha. */
static bool tga_has_padding(Span bytes) {
    enum { FOOTER_BYTES = 26, ATTRIBUTES_TYPE_AT = 494, USEFUL_ALPHA = 3 };
    const size_t size = span_length(bytes);
    const bool has_footer =
        size >= FOOTER_BYTES && span_starts_with((Span){bytes.end - 18, bytes.end}, "TRUEVISION-XFILE");
    const size_t extension = has_footer ? read_u32(bytes.end - FOOTER_BYTES, false) : 0;
    if (bytes.begin[16] != 32) return false;
    if (extension && extension + ATTRIBUTES_TYPE_AT < size)
        return (uint8_t)bytes.begin[extension + ATTRIBUTES_TYPE_AT] < USEFUL_ALPHA;
    return (bytes.begin[17] & 15) == 0;
}

/* Through SDL, libpng would print its complaints about colour profiles to standard error. */
static bool png_decode(Image *image, Span bytes, Error *error) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&png, bytes.begin, span_length(bytes))) return FAIL(error, "%s", png.message);
    png.format = SDL_BYTEORDER == SDL_LIL_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    const bool decoded = (image_resize(image, (int)png.width, (int)png.height) || out_of_memory(error)) &&
                         (png_image_finish_read(&png, NULL, image->pixels, 0, NULL) || FAIL(error, "%s", png.message));
    png_image_free(&png);
    if (!decoded) image_release(image);
    return decoded;
}

/* libpng's simple interface always applies it, so it is given the file without that chunk. */
static bool png_decode_without_gamma(Image *image, Span bytes, Error *error) {
    enum { SIGNATURE_BYTES = 8, FRAME_BYTES = 12 }; /* A chunk is framed by its length, its name and a checksum. */
    const size_t size = span_length(bytes);
    for (size_t at = SIGNATURE_BYTES, end = 0; at + FRAME_BYTES <= size; at = end) {
        end = at + FRAME_BYTES + read_u32(bytes.begin + at, true);
        if (end > size || memcmp(bytes.begin + at + 4, "gAMA", 4) != 0) continue;
        Bytes rest = {0};
        const bool decoded = ARRAY_APPEND(rest, bytes.begin, at) && ARRAY_APPEND(rest, bytes.begin + end, size - end)
                                 ? png_decode(image, span_at(rest.items, rest.count), error)
                                 : out_of_memory(error);
        free(rest.items);
        return decoded;
    }
    return png_decode(image, bytes, error);
}

void image_prepare_decoders(void) { IMG_Init(IMG_INIT_JPG | IMG_INIT_WEBP); }

bool image_decode(Image *image, Span bytes, Gamma gamma, Error *error) {
    if (span_length(bytes) > INT32_MAX) return FAIL(error, "it is larger than 2 GB");
    if (!foreign_check_picture(bytes, "PNG or JPEG", error) || !declared_size_is_allowed(bytes, error)) return false;
    if (span_starts_with(bytes, "\x89PNG"))
        return (gamma == GAMMA_IGNORED ? png_decode_without_gamma : png_decode)(image, bytes, error);
    SDL_Surface *decoded = IMG_LoadTyped_RW(SDL_RWFromConstMem(bytes.begin, (int)span_length(bytes)), SDL_TRUE,
                                            looks_like_tga(bytes) ? "TGA" : NULL);
    const bool is_inked = decoded && decoded->format->Amask && jpeg_frame(bytes);
    SDL_Surface *converted = decoded ? SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_ARGB8888, 0) : NULL;
    SDL_FreeSurface(decoded);
    if (!converted) return FAIL(error, "%s", SDL_GetError());
    const bool allocated = image_resize(image, converted->w, converted->h);
    for (int y = 0; allocated && y < image->height; y++)
        memcpy(image_row(image, y), (const char *)converted->pixels + (size_t)y * (size_t)converted->pitch,
               (size_t)image->width * sizeof(Pixel));
    SDL_FreeSurface(converted);
    if (allocated && is_inked) convert_inks(image, jpeg_segment(bytes, 0xee, 0xee));
    if (allocated && looks_like_tga(bytes) && tga_has_padding(bytes))
        for (size_t i = 0; i < image_area(image); i++) image->pixels[i] |= PIXEL_OPAQUE;
    return allocated || out_of_memory(error);
}

bool image_load(Image *image, const char *path, Gamma gamma, Error *error) {
    MappedFile file;
    if (!file_map(&file, path, error)) return false;
    const bool decoded = image_decode(image, file.bytes, gamma, error);
    file_unmap(&file);
    return decoded;
}
