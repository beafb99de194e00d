// A file that is written bit by bit, and takes the place of the old one only when it is complete.
#pragma once

#include "base/arena.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *path;
    const char *temporary; // NULL if the path is not a regular file, and so is written in place
} Draft;

bool draft_open(Arena *arena, const char *path, Draft *draft, Error *error);
// Keeps what was written if `ok`, else discards it and leaves the error. Gives the outcome.
bool draft_close(Draft *draft, bool ok, Error *error);
