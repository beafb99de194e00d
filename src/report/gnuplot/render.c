// Runs gnuplot, without a shell, in a scratch folder.
#include "report/gnuplot/render.h"

#include "base/buffer.h"
#include "base/file.h"
#include "report/gnuplot/script.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ENDING_SIZE = 16 };

static const char LOG_NAME[] = "log";

// A file that cannot be read is empty.
static ChartFile read_back(Arena *arena, const char *folder, const char *name) {
    Buffer content = {0};
    FILE *file = fopen(path_join(arena, folder, name), "rbe");
    if (file) {
        char chunk[16384];
        for (size_t size; (size = fread(chunk, 1, sizeof chunk, file)) > 0;)
            buffer_add(&content, chunk, size);
        if (ferror(file))
            buffer_clear(&content);
        fclose(file);
    }
    const size_t size = content.size;
    return (ChartFile){name, buffer_finish(&content, arena), size};
}

// Gives 0 or an errno.
static int start_gnuplot(const char *folder, char *script, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, LOG_NAME, O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    char *const arguments[] = {"gnuplot", "--default-settings", script, NULL};
    const int failure = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool gnuplot_failed(Arena *arena, const char *folder, const char *what, Error *error) {
    const char *log = text_trim(arena, read_back(arena, folder, LOG_NAME).data);
    const char *last_line = strrchr(log, '\n');
    return error_set(error, "gnuplot could not draw '%s'%s%s", what, *log ? ": " : "",
                     last_line ? last_line + 1 : log);
}

// Gnuplot reports success even if it could not write all of a picture.
static bool is_complete(const ChartFile *picture) {
    const char *ending = text_ends_with(picture->name, ".pdf")   ? "%%EOF"
                         : text_ends_with(picture->name, ".svg") ? "</svg>"
                                                                 : "IEND";
    const size_t tail = picture->size < ENDING_SIZE ? picture->size : ENDING_SIZE;
    return memmem(picture->data + picture->size - tail, tail, ending, strlen(ending)) != NULL;
}

// The names of all files are in place; this fills in the pictures.
static bool draw(Arena *arena, const char *folder, ChartFiles *files, Error *error) {
    for (const ChartFile *file = files->items; file < files->items + CHART_SOURCE_FILES; file++)
        if (!file_write(path_join(arena, folder, file->name), file->data, file->size, error))
            return false;
    pid_t child;
    const int failure = start_gnuplot(folder, path_join(arena, ".", files->items[0].name), &child);
    if (failure == ENOENT)
        return true;
    if (failure)
        return error_set(error, "cannot start gnuplot: %s", strerror(failure));
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    for (size_t f = CHART_SOURCE_FILES; f < files->count; f++) {
        files->items[f] = read_back(arena, folder, files->items[f].name);
        if (status != 0)
            return gnuplot_failed(arena, folder, files->items[f].name, error);
        if (!is_complete(&files->items[f]))
            return error_set(
                error,
                "gnuplot left '%s' incomplete; is there room in '%s'? TMPDIR names another folder",
                files->items[f].name, path_folder(arena, folder));
    }
    files->drawn = true;
    return true;
}

static void add_file(Arena *arena, ChartFiles *files, const char *stem, const char *extension,
                     const char *text) {
    files->items[files->count++] =
        (ChartFile){text_format(arena, "%s.%s", stem, extension), text, strlen(text)};
}

bool chart_render(Arena *arena, const Chart *chart, const char *stem, ChartFormats formats,
                  ChartFiles *files, Error *error) {
    const char *script, *data;
    script_write(arena, chart, stem, formats, &script, &data);
    *files = (ChartFiles){0};
    add_file(arena, files, stem, "gp", script);
    add_file(arena, files, stem, "dat", data);
    for (ChartFormats format = CHART_PDF; format <= CHART_PNG; format <<= 1)
        if (formats & format)
            add_file(arena, files, stem, chart_format_extension(format), "");

    const char *scratch = getenv("TMPDIR");
    scratch = scratch && *scratch ? scratch : "/tmp";
    char *folder = path_join(arena, scratch, "acodb-chart-XXXXXX");
    if (!mkdtemp(folder))
        return error_set(error, "cannot create a folder in '%s': %s; set TMPDIR", scratch,
                         strerror(errno));
    const bool ok = draw(arena, folder, files, error);
    for (size_t f = 0; f < files->count; f++)
        unlink(path_join(arena, folder, files->items[f].name));
    unlink(path_join(arena, folder, LOG_NAME));
    rmdir(folder);
    if (!files->drawn)
        files->count = CHART_SOURCE_FILES;
    return ok;
}
