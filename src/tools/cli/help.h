// The text of --help and --version.
#pragma once

#include "tools/cli/tool.h"

void help_print(const Tool *tool);
void help_print_version(void);
