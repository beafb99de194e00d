// Tail probabilities and critical values. NAN gives NAN, and infinite statistics are allowed.
#pragma once

// P(|Z| ≥ |z|) and P(|T| ≥ |t|).
double normal_two_sided(double z);
double student_two_sided(double t, double freedom);
// The t whose two-sided probability is `alpha`.
double student_critical(double alpha, double freedom);

// P(X ≥ x).
double chi_squared_upper(double x, double freedom);
double fisher_upper(double x, double freedom, double error_freedom);
// Of the range of `count` standard normal values: the studentized range with infinite freedom.
double range_upper(double x, int count);
double range_critical(double alpha, int count);
