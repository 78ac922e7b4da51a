/* On x86 the hot functions are built twice, and the processor decides. Lanes never mix, so both agree.
 *
 * Only this file uses extensions of GCC and Clang. Any other compiler or processor gets one plain build. */
#pragma once
#include "common.h"

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#include <cpuid.h>

/* Not __builtin_cpu_supports, which needs a runtime library that not every toolchain has. */
static int detect_avx2(void) {
    unsigned a, b, c, d, needed = bit_OSXSAVE | bit_AVX | bit_POPCNT;
    if (!__get_cpuid(1, &a, &b, &c, &d) || (c & needed) != needed) return 0;
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    int system_saves_registers = (a & 6) == 6;
    return system_saves_registers && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX2);
}

/* Asked once, as the library loads: in a virtual machine the question is slow. */
static int has_avx2;
__attribute__((constructor)) static void note_processor(void) { has_avx2 = detect_avx2(); }

#define TWICE(name, parameters, arguments)                                                                   \
    __attribute__((flatten)) static int32_t name##_portable parameters { return name arguments; }            \
    __attribute__((flatten, target("avx2,popcnt"))) static int32_t name##_wide parameters {                  \
        return name arguments;                                                                               \
    }
#define FASTEST(name) (has_avx2 ? name##_wide : name##_portable)
#else
#define TWICE(name, parameters, arguments)
#define FASTEST(name) name
#endif
