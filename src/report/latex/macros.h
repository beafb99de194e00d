// The macro file, which lets a paper's prose take its numbers from the database.
#pragma once

#include "base/buffer.h"
#include "report/value/table.h"

// One definition for each number of the table's data, under the key ID/KEY COLUMNS.../COLUMN.
void macros_add_definitions(Buffer *out, const Table *table);
// The whole file around some definitions.
void macros_add_file(Buffer *out, const char *definitions);
