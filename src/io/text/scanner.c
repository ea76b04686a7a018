#include "io/text/scanner.h"

#include "base/memory.h"

Scanner scanner_begin(Span text) {
    while (text.end > text.begin && (text.end[-1] == '\0' || text.end[-1] == 0x1a)) text.end--;
    return (Scanner){.at = text.begin, .end = text.end, .line = 1};
}

/* `at` is on a line end. CR CR LF is what two conversions in a row leave. */
static void pass_line_end(Scanner *scanner, const char *at) {
    const Span rest = {at, scanner->end};
    scanner->at = at + (*at == '\n'                        ? 1
                        : span_starts_with(rest, "\r\n")   ? 2
                        : span_starts_with(rest, "\r\r\n") ? 3
                                                           : 1);
    scanner->line++;
}

bool scanner_skip_rare_blank(Scanner *scanner) {
    /* No-break spaces, an ideographic space, and the byte-order mark of a file that was joined on. */
    static const char *const blanks[] = {"\xc2\xa0", "\xe2\x80\xaf", "\xe3\x80\x80", "\xef\xbb\xbf"};
    if (*scanner->at == '\\') {
        const char *after = scanner->at + 1;
        while (after < scanner->end && is_blank(*after)) after++;
        if (after == scanner->end || !is_line_end(*after)) return false;
        pass_line_end(scanner, after);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(blanks); i++)
        if (span_starts_with((Span){scanner->at, scanner->end}, blanks[i])) {
            scanner->at += strlen(blanks[i]);
            return true;
        }
    return false;
}

bool scanner_at_rare_boundary(const Scanner *scanner) {
    Scanner ahead = *scanner;
    return is_blank(*scanner->at) || *scanner->at == '#' || scanner_skip_rare_blank(&ahead);
}

/* Eight bytes at a time while none is as low as a line end. */
static const char *find_line_end(const char *at, const char *end) {
    const uint64_t ones = 0x0101010101010101;
    for (uint64_t bytes; end - at >= 8; at += 8) {
        memcpy(&bytes, at, sizeof bytes);
        const uint64_t low = (bytes - ones * ('\r' + 1)) & ~bytes & ones * 0x80;
        if (!low) continue;
        /* The lowest bit marks the first such byte, if the first is the least significant. */
        if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) at += __builtin_ctzll(low) / 8;
        break;
    }
    while (at < end && !is_line_end(*at)) at++;
    return at;
}

void scanner_next_line(Scanner *scanner) {
    for (bool continued = true; continued;) {
        const char *begin = scanner->at, *line_end = find_line_end(begin, scanner->end), *last = line_end;
        if (line_end == scanner->end) {
            scanner->at = line_end;
            return;
        }
        while (last > begin && is_blank(last[-1])) last--;
        /* A comment may well end in a backslash: it is often a folder's path. */
        continued = last > begin && last[-1] == '\\' && !memchr(begin, '#', (size_t)(last - begin));
        pass_line_end(scanner, line_end);
    }
}

Span scanner_rest(Scanner *scanner) {
    scanner_skip_blanks(scanner);
    Span rest = {scanner->at, find_line_end(scanner->at, scanner->end)};
    scanner->at = rest.end;
    for (const char *at = rest.begin; at + 2 < rest.end; at++)
        if (is_blank(at[0]) && at[1] == '#' && is_blank(at[2])) rest.end = at;
    while (rest.end > rest.begin && is_blank(rest.end[-1])) rest.end--;
    if (span_length(rest) >= 2 && *rest.begin == '"' &&
        memchr(rest.begin + 1, '"', span_length(rest) - 1) == rest.end - 1)
        return (Span){rest.begin + 1, rest.end - 1};
    return rest;
}

bool scanner_expected(const Scanner *scanner, const char *what, Error *error) {
    Scanner ahead = *scanner;
    const Span found = scanner_word(&ahead);
    if (!span_is_empty(found))
        return FAIL(error, "line %zu: expected %s, but found \"%.*s\"", ahead.line, what, SPAN_QUOTED(found));
    return FAIL(error, "line %zu: expected %s, but the %s", ahead.line, what,
                ahead.at == ahead.end ? "file ends there" : "line ends");
}
