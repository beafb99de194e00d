// Fills the templates of reports/.
#pragma once

#include "base/buffer.h"

// Appends the asset with {{title}} and {{body}} replaced. Both must already be escaped.
void template_fill(Buffer *out, const char *path, const char *title, const char *body);
// A name that is safe as a file name, a LaTeX label or an HTML anchor.
const char *template_slug(Arena *arena, const char *name);
