// What the writers of the benchmark formats share.
#pragma once

#include "formats/instance_file.h"

enum { HOLDS_SETUPS = 1, HOLDS_WEIGHTS = 2, HOLDS_EARLINESS = 4 };

// Refuses an instance that has decimals, or anything that the format does not hold.
bool writing_check(const char *format, int holds, const Instance *instance, Error *error);
// The values with `separator` between them, then a line end. NULL stands for zeros.
void writing_put_line(Buffer *out, const int64_t *values, int32_t count, char separator);
