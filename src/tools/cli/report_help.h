// The options and the description of acodb report, gathered from the kinds of report.
#pragma once

#include "tools/cli/tool.h"

// The tool's own options, then those that kinds share, then those of each kind.
const Option *report_tool_options(Arena *arena, const Option *own, size_t own_count);
const char *report_tool_description(Arena *arena);
