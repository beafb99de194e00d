// A matrix over jobs, such as a colony's trails, in shades of grey.
#pragma once

#include "report/value/chart.h"
#include "solvers/solver.h"

// The number by which people know a row: its position or job, or 0 for the start of a schedule.
int32_t matrix_row_number(const TrailView *matrix, int32_t row);
// "Position" or "Previous job".
const char *matrix_row_label(Arena *arena, const TrailView *matrix);
// A large matrix is drawn as the means of square blocks.
Chart *matrix_chart(Arena *arena, const char *name, const char *caption, const TrailView *matrix,
                    const char *shade);
