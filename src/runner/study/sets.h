// Brings a study's sets into the database.
#pragma once

#include "runner/study/study.h"

// Inside a transaction, imports and generates the sets. One whose files are missing is left out
// of the study's batches, with a note of where to get them. Without `writing` the sets must be
// there already.
bool study_prepare_sets(Db *db, Arena *arena, Study *study, bool writing, const Notes *notes,
                        Error *error);
