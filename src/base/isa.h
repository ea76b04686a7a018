/* The instruction sets that the vector kernels are built for. */
#pragma once

#include <stdbool.h>

typedef enum { ISA_PORTABLE, ISA_AVX2, ISA_AVX512, ISA_COUNT } Isa;

const char *isa_name(Isa isa);
bool isa_is_supported(Isa isa);
Isa isa_best(void);
