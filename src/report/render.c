#include "report/render.h"

#include "base/suggest.h"

const TableFormat table_formats[] = {
    {"text", "txt", render_text, true},
    {"csv", "csv", render_csv, false},
    {"json", "json", render_json, true},
    {0},
};

const TableFormat *table_format_find(const char *name, Error *error) {
    for (const TableFormat *format = table_formats; format->name; format++)
        if (!name || text_equal(format->name, name))
            return format;
    Arena arena = {0};
    TextList names = {0};
    for (const TableFormat *format = table_formats; format->name; format++)
        text_list_add(&arena, &names, format->name);
    suggest_error(error, ERROR_USAGE, "format", name, names);
    arena_free(&arena);
    return NULL;
}
