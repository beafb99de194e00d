#include "formats/csv_writer.h"

#include <string.h>

static bool needs_guard(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@\t\r", *text);
}

void csv_put_number(CsvWriter *csv, const char *number) {
    if (csv->in_row)
        buffer_add_char(csv->out, ',');
    csv->in_row = true;
    buffer_add_text(csv->out, number);
}

void csv_put_text(CsvWriter *csv, const char *text) {
    if (!text)
        text = "";
    const bool quoted =
        *text && (strpbrk(text, ",;\"\t\r\n") || text[0] == ' ' || text[strlen(text) - 1] == ' ');
    csv_put_number(csv, quoted ? "\"" : "");
    if (needs_guard(text))
        buffer_add_char(csv->out, '\'');
    for (; *text; text++) {
        if (*text == '"')
            buffer_add_char(csv->out, '"');
        buffer_add_char(csv->out, *text);
    }
    if (quoted)
        buffer_add_char(csv->out, '"');
}

void csv_end_row(CsvWriter *csv) {
    buffer_add_char(csv->out, '\n');
    csv->in_row = false;
}

const char *csv_unguard(const char *text) {
    return *text == '\'' && needs_guard(text) ? text + 1 : text;
}
