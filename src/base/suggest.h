// "Did you mean" for mistyped names.
#pragma once

#include "base/text.h"

// The candidate nearest to `word` by edit distance, or NULL if none is close.
const char *suggest_nearest(const char *word, TextList candidates);

// Sets "unknown WHAT 'word'; did you mean 'x'? (valid: a, b, c)" and returns false.
// The list is left out when it is long.
bool suggest_error(Error *error, ErrorKind kind, const char *what, const char *word,
                   TextList candidates);
