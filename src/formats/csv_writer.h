// Writes CSV cells. This is the one place where text is made safe for spreadsheets.
#pragma once

#include "base/buffer.h"

// Start one as `CsvWriter csv = {.out = &buffer}`.
typedef struct {
    Buffer *out;
    bool in_row;
} CsvWriter;

// A text cell, quoted where needed; NULL is empty. Text that a spreadsheet would run as a
// formula gets an apostrophe in front.
void csv_put_text(CsvWriter *csv, const char *text);
// A cell that is already a number, written as it is.
void csv_put_number(CsvWriter *csv, const char *number);
void csv_end_row(CsvWriter *csv);
// Undoes the apostrophe, for readers.
const char *csv_unguard(const char *text);
