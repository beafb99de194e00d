// The end of a stream of bytes. Start one as `Tail tail = {0}`.
#pragma once

#include "base/arena.h"

enum { TAIL_BYTES = 2048 };

typedef struct {
    char bytes[TAIL_BYTES];
    size_t size;
} Tail;

void tail_add(Tail *tail, const char *bytes, size_t size);
// As UTF-8, with '?' for each byte that is not, and for control characters but tab and line feed.
char *tail_text(Arena *arena, const Tail *tail);
