// Setups from a second file: a matrix, or from,to,time rows.
#pragma once

#include "formats/instances/draft.h"

// Reads the file that the document's options name into the draft.
bool setups_read(Draft *draft, InstanceFile *file, Error *error);
