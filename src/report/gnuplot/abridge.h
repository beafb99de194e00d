// Long names that list settings, such as those of a grid, mostly repeat each other.
#pragma once

#include "base/text.h"

// In texts of more than `longest` bytes, puts "…" for the key=value words that all of those have.
// A text may be NULL.
TextList abridge_settings(Arena *arena, TextList texts, size_t longest);
