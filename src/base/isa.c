#include "base/isa.h"

const char *isa_name(Isa isa) {
    static const char *const names[ISA_COUNT] = {"portable", "avx2", "avx512"};
    return names[isa];
}

bool isa_is_supported(Isa isa) {
#ifdef __x86_64__
    if (isa == ISA_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
    if (isa == ISA_AVX512)
        return isa_is_supported(ISA_AVX2) && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
#endif
    return isa == ISA_PORTABLE;
}

Isa isa_best(void) {
    return isa_is_supported(ISA_AVX512) ? ISA_AVX512 : isa_is_supported(ISA_AVX2) ? ISA_AVX2 : ISA_PORTABLE;
}
