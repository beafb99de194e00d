// Reads back the best-known table of export_best, in which one row may credit three sources: the
// first to reach the value, the one that proved it, and the one whose schedule is given.
#pragma once

#include "record/import/importer.h"

bool best_table_detect(const Input *input);
bool best_table_store(Importer *importer, const Input *input, Error *error);
