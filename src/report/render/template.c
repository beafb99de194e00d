#include "report/render/template.h"

#include "base/asset.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_SLUG = 100 };

void template_fill(Buffer *out, const char *path, const char *title, const char *body) {
    for (const char *at = asset_get(path)->text; *at;) {
        const char *filling = text_starts_with(at, "{{title}}")  ? title
                              : text_starts_with(at, "{{body}}") ? body
                                                                 : NULL;
        if (filling) {
            buffer_add_text(out, filling);
            at = strchr(at, '}') + 2;
        } else {
            buffer_add_char(out, *at++);
        }
    }
}

const char *template_slug(Arena *arena, const char *name) {
    char *slug = text_slice(arena, name, strnlen(name, LONGEST_SLUG));
    size_t length = 0;
    for (const char *at = slug; *at; at++) {
        if (isalnum((unsigned char)*at) || *at == '_')
            slug[length++] = *at;
        else if (length > 0 && slug[length - 1] != '-')
            slug[length++] = '-';
    }
    slug[length - (length > 0 && slug[length - 1] == '-')] = '\0';
    return *slug ? slug : "report";
}
