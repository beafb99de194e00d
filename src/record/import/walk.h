// Finds the files that an import should look at.
#pragma once

#include "base/text.h"

// Adds `path` itself, or the regular files under it if it is a folder. Hidden entries of folders
// are left out, and so are the files of `avoided`, under any name.
bool walk_files(Arena *arena, const char *path, TextList avoided, TextList *files, Error *error);
// Puts 2 before 10, so that instances get the same numbers however their files were listed.
void walk_sort(TextList files);
