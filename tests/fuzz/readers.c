/* The libFuzzer target. FUZZ_READER names the reader that a build of it drives. */
#include "tests/support/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error;
    exercise_reader((Span){(const char *)data, (const char *)data + size}, "no-such-folder/model." FUZZ_READER, &error);
    return 0;
}
