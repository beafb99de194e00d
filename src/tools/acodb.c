// The front end: `acodb TOOL ...` runs acodb-TOOL from beside this program, or from the PATH.
#include "base/file.h"
#include "base/suggest.h"
#include "tools/cli/help.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *name, *summary;
} TOOLS[] = {
    {"import", "add instances, published values, solutions or runs"},
    {"generate", "draw random instances as the papers do"},
    {"run", "run solvers or a study, and log every run"},
    {"solve", "solve one instance file, without a database"},
    {"report", "make tables and charts"},
    {"best", "show the best known values and their history"},
    {"list", "list sets, instances, solvers, sources or runs"},
    {"export", "write instances, records, runs or models to files"},
    {"retract", "withdraw a source's claims"},
    {"remove", "remove the runs of a label"},
    {"check", "verify every schedule and the database"},
    {"merge", "add shards or other databases to this one"},
    {"irace", "serve as irace's target runner"},
};

static void print_help(FILE *out) {
    fputs("acodb - experiments in single-machine scheduling\n\n"
          "Usage:\n  acodb TOOL [ARGUMENT...]\n  acodb TOOL --help\n  acodb --version\n\nTools:\n",
          out);
    for (size_t i = 0; i < COUNT_OF(TOOLS); i++)
        fprintf(out, "  %-10s%s\n", TOOLS[i].name, TOOLS[i].summary);
    fputs("\nExamples:\n"
          "  acodb import path/to/wtsds\n"
          "  acodb run aco-ap --set wtsds --runs 10\n"
          "  acodb report deviation aco-ap --set wtsds --against bkc --format latex\n",
          out);
}

// Returns only if the tool could not be started.
static void start_tool(Arena *arena, const char *name, char **argv, Error *error) {
    char self[PATH_MAX] = "";
    argv[0] = text_format(arena, "acodb-%s", name);
    errno = ENOENT;
    if (!strchr(name, '/')) {
        if (readlink("/proc/self/exe", self, sizeof self - 1) > 0)
            execv(path_join(arena, path_folder(arena, self), argv[0]), argv);
        if (errno == ENOENT)
            execvp(argv[0], argv);
    }
    // A folder on the PATH that cannot be searched also gives EACCES.
    if (errno != ENOENT && errno != EACCES) {
        error_set(error, "cannot run '%s': %s", argv[0], strerror(errno));
        return;
    }
    TextList names = {0};
    for (size_t i = 0; i < COUNT_OF(TOOLS); i++)
        text_list_add(arena, &names, TOOLS[i].name);
    suggest_error(error, ERROR_USAGE, "tool", name, names);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return ERROR_USAGE;
    }
    if (text_equal(argv[1], "--version")) {
        help_print_version();
        return 0;
    }
    const bool help =
        text_equal(argv[1], "help") || text_equal(argv[1], "--help") || text_equal(argv[1], "-h");
    if (help && argc == 2) {
        print_help(stdout);
        return 0;
    }
    Arena arena = {0};
    Error error;
    if (help)
        start_tool(&arena, argv[2], (char *[]){NULL, "--help", NULL}, &error);
    else if (argv[1][0] == '-')
        error_usage(&error, "the tool's name comes first, before '%s'; see 'acodb --help'",
                    argv[1]);
    else
        start_tool(&arena, argv[1], argv + 1, &error);
    fprintf(stderr, "acodb: %s\n", error.message);
    arena_free(&arena);
    return (int)error.kind;
}
