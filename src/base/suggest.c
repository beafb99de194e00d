#include "base/suggest.h"

#include "base/buffer.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_WORD = 64, LONGEST_LIST = 30 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// Insertions, deletions, replacements and swaps of neighbours, ignoring case.
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = strnlen(a, LONGEST_WORD), columns = strnlen(b, LONGEST_WORD);
    size_t d[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            d[i][j] = least(least(d[i - 1][j], d[i][j - 1]) + 1,
                            d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[rows][columns];
}

const char *suggest_nearest(const char *word, TextList candidates) {
    const size_t length = strnlen(word, LONGEST_WORD), tolerated = 1 + length / 3;
    const char *nearest = NULL;
    size_t nearest_distance = SIZE_MAX;
    for (size_t i = 0; i < candidates.count; i++) {
        const size_t distance = edit_distance(word, candidates.items[i]);
        const bool abbreviated = length >= 3 && text_starts_with(candidates.items[i], word);
        if (distance < nearest_distance && (distance <= tolerated || abbreviated)) {
            nearest = candidates.items[i];
            nearest_distance = distance;
        }
    }
    return nearest;
}

bool suggest_error(Error *error, ErrorKind kind, const char *what, const char *word,
                   TextList candidates) {
    Buffer message = {0};
    buffer_printf(&message, "unknown %s '%.200s'", what, word);
    const char *nearest = suggest_nearest(word, candidates);
    if (nearest)
        buffer_printf(&message, "; did you mean '%s'?", nearest);
    if (candidates.count <= LONGEST_LIST)
        for (size_t i = 0; i < candidates.count; i++)
            buffer_printf(&message, "%s%s%s", i ? ", " : " (valid: ", candidates.items[i],
                          i + 1 == candidates.count ? ")" : "");
    error_format(error, kind, "%s", buffer_text(&message));
    buffer_free(&message);
    return false;
}
