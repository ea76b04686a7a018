#include "io/text/encoding.h"

#include "base/scalar.h"

enum { REPLACEMENT = 0xfffd, BYTE_ORDER_MARK = 0xfeff, UNITS_EXAMINED = 48 };

typedef struct {
    size_t width;
    bool big_endian;
} Units;

size_t utf8_encode(uint32_t character, char *bytes) {
    static const uint32_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    const size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6) bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(leads[length] | character);
    return length;
}

static bool is_character(uint32_t value) { return value <= 0x10ffff && (value < 0xd800 || value > 0xdfff); }

static uint32_t unit_at(Span text, Units units, size_t index) {
    uint32_t value = 0;
    for (size_t i = 0; i < units.width; i++)
        value = value << 8 | (uint8_t)text.begin[index * units.width + (units.big_endian ? i : units.width - 1 - i)];
    return value;
}

static bool is_layout(uint32_t c) { return (c >= '\t' && c <= '\r') || c == 0x1a; }

/* Without a mark, a model's text still starts with mostly ASCII. */
static bool is_encoded_as(Span text, Units units) {
    const size_t count = size_min(span_length(text) / units.width, UNITS_EXAMINED);
    if (count > 0 && unit_at(text, units, 0) == BYTE_ORDER_MARK) return true;
    size_t ascii = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = unit_at(text, units, i);
        if (unit < ' ' && !is_layout(unit)) return false;
        ascii += unit < 0x80;
    }
    return count >= 4 && ascii * 2 > count;
}

static bool transcode(Span *text, Units units, Bytes *storage) {
    const size_t count = span_length(*text) / units.width;
    if (!ARRAY_RESERVE(*storage, 4 * count)) return false;
    char *begin = (char *)storage->items, *end = begin;
    for (size_t i = 0; i < count; i++) {
        uint32_t value = unit_at(*text, units, i);
        if (value >> 10 == 0xd800 >> 10 && i + 1 < count && unit_at(*text, units, i + 1) >> 10 == 0xdc00 >> 10)
            value = 0x10000 + ((value & 0x3ff) << 10 | (unit_at(*text, units, ++i) & 0x3ff));
        end += utf8_encode(is_character(value) ? value : REPLACEMENT, end);
    }
    *text = (Span){begin, end};
    return true;
}

bool text_decode(Span *text, Bytes *storage) {
    /* The wider first, since UTF-32's mark starts with UTF-16's. */
    static const Units wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (!is_encoded_as(*text, wide[i])) continue;
        if (!transcode(text, wide[i], storage)) return false;
        break;
    }
    while (span_starts_with(*text, "\xef\xbb\xbf")) text->begin += 3;
    return true;
}

uint32_t text_next_character(Span *text) {
    static const uint16_t windows_1252[32] = {0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
                                              0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
                                              0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                              0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)*text->begin++;
    const size_t following = lead >= 0xf8 ? 0 : lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
    uint32_t value = lead & (0x3fU >> following);
    size_t read = 0;
    for (; read < following && read < span_length(*text) && (text->begin[read] & 0xc0) == 0x80; read++)
        value = value << 6 | (text->begin[read] & 0x3f);
    if (following > 0 && read == following && value >= least[following] && is_character(value)) {
        text->begin += following;
        return value;
    }
    return lead >= 0x80 && lead < 0xa0 ? windows_1252[lead - 0x80] : lead;
}

char *text_to_utf8(Span text) {
    char *copy = ALLOCATE(char, 3 * span_length(text) + 1);
    for (char *end = copy; copy && !span_is_empty(text);) end += utf8_encode(text_next_character(&text), end);
    return copy;
}

bool text_is_plain(Span text) {
    for (const char *at = text.begin; at < text.end; at++)
        if ((uint8_t)*at < ' ' && !is_layout((uint8_t)*at)) return false;
    return true;
}
