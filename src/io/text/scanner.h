/* The scanner that all text formats share. It takes any line end, tabs and no-break spaces, lines
   continued with a backslash, comments from '#', and numbers however they are spelled. */
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "io/span.h"

typedef struct {
    const char *at, *end;
    size_t line; /* From 1. */
    bool saw_decimal_comma;
} Scanner;

/* Ignores the padding that some systems leave at the end of a file. */
Scanner scanner_begin(Span text);

/* The rare blanks: those of more than one byte, and a backslash at the end of a line. */
bool scanner_skip_rare_blank(Scanner *scanner);

static inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
static inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

static inline void scanner_skip_blanks(Scanner *scanner) {
    while (scanner->at < scanner->end) {
        const char c = *scanner->at;
        if (is_blank(c)) scanner->at++;
        else if ((c != '\\' && (uint8_t)c < 0x80) || !scanner_skip_rare_blank(scanner)) return;
    }
}

/* Skips blanks, and says whether only a comment is left of the line. */
static inline bool scanner_line_is_done(Scanner *scanner) {
    scanner_skip_blanks(scanner);
    return scanner->at == scanner->end || is_line_end(*scanner->at) || *scanner->at == '#';
}

/* Moves to the start of the next line. */
void scanner_next_line(Scanner *scanner);

/* Moves past blank lines and comments. False at the end of the text. */
static inline bool scanner_find_statement(Scanner *scanner) {
    while (scanner_line_is_done(scanner) && scanner->at < scanner->end) scanner_next_line(scanner);
    return scanner->at < scanner->end;
}

/* Whether a word or number may end here. */
bool scanner_at_rare_boundary(const Scanner *scanner);

static inline bool scanner_at_boundary(const Scanner *scanner) {
    if (scanner->at == scanner->end) return true;
    const char c = *scanner->at;
    return c == ' ' || is_line_end(c) ||
           ((c < '0' || c == '\\' || (uint8_t)c >= 0x80) && scanner_at_rare_boundary(scanner));
}

/* Empty at the end of the line. */
static inline Span scanner_word(Scanner *scanner) {
    scanner_skip_blanks(scanner);
    const char *begin = scanner->at;
    while (!scanner_at_boundary(scanner)) scanner->at++;
    return (Span){begin, scanner->at};
}

/* A name that may hold spaces: the rest of the line, without quotes or a comment after a blank. */
Span scanner_rest(Scanner *scanner);

/* These two do not move if there is no number here. NaN and infinity are numbers. */
bool scanner_number(Scanner *scanner, double *value);
bool scanner_whole_number(Scanner *scanner, int64_t *value);

/* Up to `most` numbers; returns how many. */
int scanner_numbers(Scanner *scanner, double *values, int most);

/* A sign and digits, whatever follows them. Saturates far above any count. */
static inline bool scanner_digits(Scanner *scanner, int64_t *value) {
    const char *at = scanner->at;
    const bool negative = at < scanner->end && *at == '-';
    at += negative || (at < scanner->end && *at == '+');
    const char *first = at;
    int64_t sum = 0;
    for (; at < scanner->end && ascii_is_digit(*at); at++) sum = sum < INT64_MAX / 100 ? sum * 10 + (*at - '0') : sum;
    if (at == first) return false;
    scanner->at = at;
    *value = negative ? -sum : sum;
    return true;
}

/* Sets "line N: expected WHAT, but found ..." and returns false. */
bool scanner_expected(const Scanner *scanner, const char *what, Error *error);
