#include "library/call.h"

#include "base/pool.h"

#include <stdio.h>

_Static_assert(RS_FAILED == (int)STATUS_FAILED && RS_BAD_ARGUMENT == (int)STATUS_BAD_USAGE,
               "a status is the program's exit status");

const char *rs_version(void) { return RASTERSCOPE_VERSION; }

void call_begin(Call *call) {
    call->own_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    call->host_locale = uselocale(call->own_locale);
}

rs_status call_end(Call *call, Status status, rs_error *error) {
    uselocale(call->host_locale);
    if (call->own_locale) freelocale(call->own_locale);
    if (error && status != STATUS_DONE) {
        error->status = (rs_status)status;
        snprintf(error->message, sizeof error->message, "%s", call->error.message);
    }
    return (rs_status)status;
}

bool check_given(const void *pointer, const char *name, Error *error) {
    return pointer || FAIL(error, "%s is NULL", name);
}

bool check_reserved(const uint64_t reserved[8], Error *error) {
    for (int i = 0; i < 8; i++)
        if (reserved[i])
            return FAIL(error, "a reserved field is not zero: the struct was not cleared, or is of a release "
                               "after " RASTERSCOPE_VERSION);
    return true;
}

bool check_threads(int32_t threads, Error *error) {
    return (threads >= 0 && threads <= POOL_MAX_THREADS) ||
           FAIL(error, "threads takes a number from 0 to %d, not %d", POOL_MAX_THREADS, threads);
}
