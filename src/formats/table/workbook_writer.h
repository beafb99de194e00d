// Writes a workbook of one sheet. Start one as `WorkbookWriter workbook = {0}`.
#pragma once

#include "base/buffer.h"

typedef struct {
    Buffer rows;
    bool in_row;
} WorkbookWriter;

void workbook_put(WorkbookWriter *workbook, const char *text, bool is_number);
void workbook_end_row(WorkbookWriter *workbook);
// Appends the file's bytes and frees the writer. Refuses a sheet too large to be read again.
bool workbook_finish(WorkbookWriter *workbook, Buffer *out, Error *error);
