#include "runner/study/section.h"

#include "base/buffer.h"
#include "base/number.h"
#include "base/suggest.h"

const SectionEntry *section_find(const Section *section, const char *key) {
    for (size_t i = 0; i < section->count; i++)
        if (text_equal(section->entries[i].key, key))
            return &section->entries[i];
    return NULL;
}

const char *section_text(const Section *section, const char *key) {
    const SectionEntry *entry = section_find(section, key);
    return entry ? entry->value : NULL;
}

void section_put(Arena *arena, Section *section, SectionEntry entry) {
    const SectionEntry *old = section_find(section, entry.key);
    if (old)
        section->entries[old - section->entries] = entry;
    else
        *ARENA_PUSH(arena, section->entries, section->count) = entry;
}

bool section_integer(const Section *section, const char *key, int64_t min, int64_t max,
                     int64_t *value, Error *error) {
    const char *text = section_text(section, key);
    return !text || (number_parse_integer(text, value) && *value >= min && *value <= max) ||
           section_refuse(section, key, error, "takes a whole number from %lld to %lld, not '%s'",
                          (long long)min, (long long)max, text);
}

bool section_real(const Section *section, const char *key, double min, double max, double *value,
                  Error *error) {
    const char *text = section_text(section, key);
    return !text || (number_parse_real(text, value) && *value >= min && *value <= max) ||
           section_refuse(section, key, error, "takes a number from %g to %g, not '%s'", min, max,
                          text);
}

bool section_allow(const Section *section, const char *keys, Error *error) {
    Arena arena = {0};
    const TextList allowed = text_split(&arena, keys, ' ');
    bool ok = true;
    for (size_t i = 0; ok && i < section->count; i++) {
        const char *key = section->entries[i].key;
        if (!text_list_has(allowed, key)) {
            suggest_error(error, ERROR_FAILED, "key", key, allowed);
            ok = section_blame(section, key, error);
        }
    }
    arena_free(&arena);
    return ok;
}

bool section_forbid(const Section *section, const char *keys, const char *complaint, Error *error) {
    Arena arena = {0};
    const TextList forbidden = text_split(&arena, keys, ' ');
    bool ok = true;
    for (size_t i = 0; ok && i < section->count; i++)
        if (text_list_has(forbidden, section->entries[i].key))
            ok = section_refuse(section, section->entries[i].key, error, "%s", complaint);
    arena_free(&arena);
    return ok;
}

bool section_blame_line(const Section *section, int line, Error *error) {
    if (!section->file)
        return false;
    error->kind = ERROR_FAILED;
    return error_prefix(error, "%s:%d", section->file, line);
}

bool section_blame(const Section *section, const char *key, Error *error) {
    const SectionEntry *entry = section_find(section, key);
    return section_blame_line(section, entry ? entry->line : section->line, error);
}

bool section_refuse(const Section *section, const char *key, Error *error, const char *format,
                    ...) {
    Buffer complaint = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&complaint, format, arguments);
    va_end(arguments);
    error_format(error, ERROR_USAGE, section->file ? "'%s' %s" : "--%s %s", key,
                 buffer_text(&complaint));
    buffer_free(&complaint);
    return section_blame(section, key, error);
}
