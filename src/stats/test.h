// What the hypothesis tests share. All of them are two-sided. Samples that are tied throughout
// give a p-value of 1.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const double *items;
    size_t count;
} Values;

typedef struct {
    size_t n; // the observations, pairs or blocks that the test used
    double statistic, p_value;
    double freedom, error_freedom; // NAN where the test has none
    double effect;                 // between two samples, negative if the first is lower
    bool exact;                    // the p-value counts permutations
} TestResult;

// A result in which nothing is defined.
TestResult test_undefined(size_t n);

// a − b, pair by pair. Rounding errors are cleared, so that 0.3 − 0.1 ties with 0.4 − 0.2.
void test_differences(const double *a, const double *b, size_t count, double *differences);

// Holm's step-down correction, in place. A NAN is no part of the family, and stays.
void test_holm(double *p_values, size_t count);
