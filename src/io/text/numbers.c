/* strtod depends on the locale, needs a NUL at the end, and is five times as slow as this. */
#include <math.h>

#include "base/scalar.h"
#include "io/text/scanner.h"

/* A mantissa below this takes another digit without overflow. Later digits are beyond a double. */
#define MANTISSA_ROOM UINT64_C(1000000000000000000)

/* Powers up to 1e22 are exact, so with up to 15 digits the result is correctly rounded. */
static double scale_by_ten(double mantissa, int64_t exponent) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (exponent <= 0 && exponent >= -22) return mantissa / powers[-exponent];
    if (exponent > 0 && exponent <= 22) return mantissa * powers[exponent];
    return mantissa == 0 ? 0 : mantissa * pow(10, (double)exponent);
}

/* "nan", "-inf", and Microsoft's "-nan(ind)", "1.#QNAN" and "1.#INF". */
static bool read_special(Scanner *scanner, const char *at, double sign, double *value) {
    Span word = {at, at};
    while (word.end < scanner->end && !is_blank(*word.end) && !is_line_end(*word.end)) word.end++;
    const bool infinite = span_is_one_of(word, "inf infinity") || span_starts_with(word, "1.#inf");
    if (!infinite && !span_is_one_of(word, "nan nanq") && !span_starts_with(word, "nan(") &&
        !span_starts_with(word, "1.#"))
        return false;
    *value = infinite ? sign * HUGE_VAL : NAN;
    scanner->at = word.end;
    return true;
}

static const char *read_sign(const char *at, const char *end, double *sign) {
    static const char typographic_minus[] = "\xe2\x88\x92";
    *sign = 1;
    if (at == end) return at;
    /* No branch: half of all coordinates are negative. */
    *sign = 1 - 2 * (*at == '-');
    at += (*at == '-') | (*at == '+');
    if (at == end || *at != typographic_minus[0] || !span_starts_with((Span){at, end}, typographic_minus)) return at;
    *sign = -1;
    return at + strlen(typographic_minus);
}

bool scanner_number(Scanner *scanner, double *value) {
    scanner_skip_blanks(scanner);
    double sign;
    const char *const end = scanner->end, *const first = read_sign(scanner->at, end, &sign), *at = first;
    uint64_t mantissa = 0;
    int64_t exponent = 0;
    for (; at < end && ascii_is_digit(*at); at++) {
        if (mantissa < MANTISSA_ROOM) mantissa = mantissa * 10 + (uint64_t)(*at - '0');
        else exponent++;
    }
    bool has_digits = at > first;
    const bool has_comma = end - at > 1 && *at == ',' && ascii_is_digit(at[1]);
    if (has_comma || (at < end && *at == '.')) {
        const char *const fraction = ++at;
        for (; at < end && ascii_is_digit(*at) && mantissa < MANTISSA_ROOM; at++)
            mantissa = mantissa * 10 + (uint64_t)(*at - '0');
        exponent -= at - fraction;
        while (at < end && ascii_is_digit(*at)) at++;
        has_digits |= at > fraction;
    }
    if (!has_digits || (at < end && *at == '#' && at[-1] == '.')) return read_special(scanner, first, sign, value);

    Scanner after = {.at = at, .end = end};
    if (at<end && * at> ' ') {
        int64_t written = 0;
        after.at++;
        /* Fortran writes D. */
        if ((ascii_lower(*at) != 'e' && ascii_lower(*at) != 'd') || !scanner_digits(&after, &written)) after.at--;
        exponent += written;
        /* A comma and then a blank separates a list. */
        if (after.at < end && *after.at == ',') after.at++;
    }
    if (!scanner_at_boundary(&after)) return false;
    *value = sign * scale_by_ten((double)mantissa, exponent);
    scanner->at = after.at;
    scanner->saw_decimal_comma |= has_comma;
    return true;
}

bool scanner_whole_number(Scanner *scanner, int64_t *value) {
    scanner_skip_blanks(scanner);
    Scanner ahead = *scanner;
    if (!scanner_digits(&ahead, value) || !scanner_at_boundary(&ahead)) {
        double number = 0; /* Such as 3.0 or 1e3. */
        ahead = *scanner;
        if (!scanner_number(&ahead, &number) || number != floor(number) || fabs(number) > 1e17) return false;
        *value = (int64_t)number;
    }
    *scanner = ahead;
    return true;
}

int scanner_numbers(Scanner *scanner, double *values, int most) {
    int count = 0;
    while (count < most && !scanner_line_is_done(scanner) && scanner_number(scanner, &values[count])) count++;
    return count;
}
