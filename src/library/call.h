/* What every call into the library does on its way in and out. */
#pragma once

#include "library/rasterscope.h"
#include "options/options.h"

#include <locale.h>

typedef struct {
    Error error;
    locale_t own_locale, host_locale;
} Call;

/* Flags and JSON have decimal points in any language, so until call_end this thread alone is in the C locale. */
void call_begin(Call *call);
/* Returns `status`, and tells `error` of it. */
rs_status call_end(Call *call, Status status, rs_error *error);

bool check_given(const void *pointer, const char *name, Error *error);
bool check_reserved(const uint64_t reserved[8], Error *error);
/* A count of 0 stands for the default. */
bool check_threads(int32_t threads, Error *error);

static inline Status status_out_of_memory(Error *error) {
    out_of_memory(error);
    return STATUS_FAILED;
}
