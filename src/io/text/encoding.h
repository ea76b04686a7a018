/* The one place that knows how text is encoded. */
#pragma once

#include "base/array.h"
#include "io/span.h"

/* Drops a byte-order mark. UTF-16 and UTF-32, marked or not, become UTF-8 in `storage`, which the
   caller releases. False if memory runs out. */
bool text_decode(Span *text, Bytes *storage);

/* Reads one character and moves past it. A byte that is not UTF-8 is taken as Windows-1252. */
uint32_t text_next_character(Span *text);

/* A valid UTF-8 copy, by the rule above, for the caller to free. NULL if memory runs out. */
char *text_to_utf8(Span text);

/* Writes one to four bytes, and returns how many. */
size_t utf8_encode(uint32_t character, char *bytes);

/* Holds no control characters but those that lay text out. */
bool text_is_plain(Span text);
