#include "stats/test.h"

#include "base/arena.h"
#include "stats/rank.h"

#include <math.h>

enum { TRUSTED_DIGITS = 13 };

TestResult test_undefined(size_t n) {
    return (TestResult){.n = n,
                        .statistic = NAN,
                        .p_value = NAN,
                        .freedom = NAN,
                        .error_freedom = NAN,
                        .effect = NAN};
}

void test_differences(const double *a, const double *b, size_t count, double *differences) {
    double largest = 1;
    for (size_t i = 0; i < count; i++)
        if (a[i] != rint(a[i]) || b[i] != rint(b[i]))
            largest = fmax(largest, fmax(fabs(a[i]), fabs(b[i])));
    const double scale = pow(10, fmax(0, TRUSTED_DIGITS - ceil(log10(largest))));
    for (size_t i = 0; i < count; i++) {
        const double difference = a[i] - b[i];
        differences[i] =
            difference == rint(difference) ? difference : round(difference * scale) / scale;
    }
}

void test_holm(double *p_values, size_t count) {
    Arena arena = {0};
    const Placed *order = rank_order(&arena, p_values, count);
    size_t family = 0;
    while (family < count && !isnan(order[family].value))
        family++;
    double highest = 0;
    for (size_t i = 0; i < family; i++) {
        highest = fmax(highest, (double)(family - i) * order[i].value);
        p_values[order[i].place] = fmin(1, highest);
    }
    arena_free(&arena);
}
