// Markdown, in GitHub's dialect. This is the one place where it is escaped.
#pragma once

#include "base/buffer.h"

void markdown_add_text(Buffer *out, const char *text);
