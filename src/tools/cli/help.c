#include "tools/cli/help.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 30, HELP_WIDTH = 100 };

static void print_section(const char *title, const char *lines) {
    printf("\n%s:\n", title);
    while (*lines) {
        const char *end = strchrnul(lines, '\n');
        printf("%s%.*s\n", end > lines ? "  " : "", (int)(end - lines), lines);
        lines = *end ? end + 1 : end;
    }
}

static void print_option(const Option *option) {
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s%s%s", option->name, option->value ? " " : "",
                    option->value ? option->value : "");
    width += printf("%*s", width + 2 < HELP_COLUMN ? HELP_COLUMN - width : 2, "");
    const char *help = option->help, *space;
    while (width < HELP_WIDTH && (int)strlen(help) > HELP_WIDTH - width &&
           (space = memrchr(help, ' ', (size_t)(HELP_WIDTH - width)))) {
        printf("%.*s\n%*s", (int)(space - help), help, HELP_COLUMN, "");
        help = space + 1;
        width = HELP_COLUMN;
    }
    puts(help);
}

void help_print(const Tool *tool) {
    printf("acodb %s - %s\n", tool->name, tool->summary);
    print_section("Usage", tool->usage);
    if (tool->description)
        print_section("Description", tool->description);
    printf("\nOptions:\n");
    for (const Option *option = tool->options; option->name; option++)
        print_option(option);
    print_option(&(Option){.name = "help", .help = "show this help", .letter = 'h'});
    print_section("Examples", tool->examples);
}

void help_print_version(void) {
    puts("acodb " ACODB_VERSION);
}
