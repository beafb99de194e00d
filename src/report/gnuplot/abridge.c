#include "report/gnuplot/abridge.h"

#include "base/buffer.h"

#include <string.h>

static const char SEPARATORS[] = ",: ";

static bool has_word(const char *text, const char *word, size_t length) {
    for (const char *at = text; *at; at += strspn(at, SEPARATORS)) {
        const size_t size = strcspn(at, SEPARATORS);
        if (size == length && memcmp(at, word, length) == 0)
            return true;
        at += size;
    }
    return false;
}

static bool is_shared_setting(TextList texts, const char *word, size_t length) {
    bool shared = length > 2 && memchr(word, '=', length);
    for (size_t t = 0; shared && t < texts.count; t++)
        shared = has_word(texts.items[t], word, length);
    return shared;
}

static const char *abridge(Arena *arena, const char *text, TextList peers) {
    Buffer out = {0};
    bool skipping = false;
    for (const char *at = text; *at;) {
        const size_t gap = strspn(at, SEPARATORS), length = strcspn(at + gap, SEPARATORS);
        const bool shared = is_shared_setting(peers, at + gap, length);
        if (!shared || !skipping)
            buffer_add(&out, at, shared ? gap : gap + length);
        if (shared && !skipping)
            buffer_add_text(&out, "…");
        skipping = shared;
        at += gap + length;
    }
    return buffer_finish(&out, arena);
}

TextList abridge_settings(Arena *arena, TextList texts, size_t longest) {
    TextList peers = {0}, result = {0};
    for (size_t t = 0; t < texts.count; t++)
        if (texts.items[t] && strlen(texts.items[t]) > longest)
            text_list_add(arena, &peers, texts.items[t]);
    for (size_t t = 0; t < texts.count; t++) {
        const char *text = texts.items[t];
        const bool is_long = peers.count > 1 && text && strlen(text) > longest;
        text_list_add(arena, &result, is_long ? abridge(arena, text, peers) : text);
    }
    return result;
}
