#include "search/kernel.h"

#include "base/suggest.h"

#include <stdlib.h>

static const char *const NAMES[KERNEL_COUNT] = {"plain", "portable", "avx2", "avx512"};

const char *kernel_name(Kernel kernel) {
    return NAMES[kernel];
}

bool kernel_available(Kernel kernel) {
#ifdef __x86_64__
    if (kernel == KERNEL_AVX2)
        return __builtin_cpu_supports("avx2");
    if (kernel == KERNEL_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
#endif
    return kernel == KERNEL_PLAIN || kernel == KERNEL_PORTABLE;
}

bool kernel_choose(Kernel *kernel, Error *error) {
    const char *wanted = getenv("ACODB_KERNEL");
    const bool forced = wanted && *wanted;
    for (int candidate = KERNEL_COUNT - 1; candidate >= 0; candidate--) {
        *kernel = (Kernel)candidate;
        if (forced ? text_equal(wanted, NAMES[candidate]) : kernel_available(*kernel))
            return kernel_available(*kernel) ||
                   error_set(error, "ACODB_KERNEL: this processor has no '%s'", wanted);
    }
    const char *names[] = {NAMES[0], NAMES[1], NAMES[2], NAMES[3]};
    suggest_error(error, ERROR_USAGE, "kernel", wanted, (TextList){names, KERNEL_COUNT});
    return error_prefix(error, "ACODB_KERNEL");
}
