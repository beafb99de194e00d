// Finds the files that an import should look at.
#pragma once

#include "base/text.h"

// Adds `path` itself, or the regular files under it if it is a folder, in natural order (2 before
// 10). In a folder, hidden entries and the files of `avoided` are left out, under any name.
bool walk_files(Arena *arena, const char *path, TextList avoided, TextList *files, Error *error);
