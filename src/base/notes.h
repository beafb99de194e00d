// How library code tells the user something that is not an error, without printing.
#pragma once

#include "base/error.h"

typedef struct {
    void (*say)(void *context, const char *line);
    void *context;
} Notes;

// `notes` may be NULL, for silence.
PRINTF_LIKE(2) void note(const Notes *notes, const char *format, ...);
