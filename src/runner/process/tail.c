#include "runner/process/tail.h"

#include "base/text.h"

#include <string.h>

void tail_add(Tail *tail, const char *bytes, size_t size) {
    const size_t added = size < TAIL_BYTES ? size : TAIL_BYTES;
    const size_t kept = tail->size < TAIL_BYTES - added ? tail->size : TAIL_BYTES - added;
    memmove(tail->bytes, tail->bytes + tail->size - kept, kept);
    memcpy(tail->bytes + kept, bytes + size - added, added);
    tail->size = kept + added;
}

// The length of the well-formed, printable character at `text`, or 0 (RFC 3629, section 4).
static size_t character_length(const unsigned char *text) {
    const unsigned char lead = text[0];
    if (lead < 0x80)
        return (lead >= ' ' && lead != 0x7f) || lead == '\n' || lead == '\t';
    const unsigned char low = lead == 0xe0 || lead == 0xc2 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    const unsigned char high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    if (lead < 0xc2 || lead > 0xf4 || text[1] < low || text[1] > high)
        return 0;
    const size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (size_t i = 2; i < length; i++)
        if ((text[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

char *tail_text(Arena *arena, const Tail *tail) {
    char *text = text_slice(arena, tail->bytes, tail->size);
    for (size_t at = 0; at < tail->size;) {
        const size_t length = character_length((unsigned char *)text + at);
        if (length == 0)
            text[at] = text[at] == '\r' ? ' ' : '?';
        at += length ? length : 1;
    }
    return text;
}
