// Writes a table in each format. A renderer knows no report, and escapes text in one place.
#pragma once

#include "base/buffer.h"
#include "report/table.h"

typedef void TableRenderer(const Table *table, Buffer *out);

// Aligned columns, with the title above and the notes below.
TableRenderer render_text;
// A header and the rows; no title or notes.
TableRenderer render_csv;
// {"title": ..., "rows": [{column: value, ...}, ...], "notes": [...]}
TableRenderer render_json;

typedef struct {
    const char *name;      // as --format takes it; NULL ends the list
    const char *extension; // without the dot
    TableRenderer *render;
    bool has_notes; // else the caller should show them some other way
} TableFormat;

extern const TableFormat table_formats[];

// A usage error, with the nearest name, if there is no such format. NULL gives text.
const TableFormat *table_format_find(const char *name, Error *error);
