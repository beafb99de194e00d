#include "report/output.h"

#include "base/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void output_add(Output *output, const char *name, Buffer *content) {
    const size_t size = content->size;
    *ARENA_PUSH(output->arena, output->files, output->count) =
        (OutputFile){name, buffer_finish(content, output->arena), size};
}

bool output_add_chart(Output *output, const Chart *chart, const char *stem, ChartFormats formats,
                      Error *error) {
    ChartFiles files;
    if (!chart_render(output->arena, chart, stem, formats, &files, error))
        return false;
    output->lacks_gnuplot |= !files.drawn;
    for (size_t i = 0; i < files.count; i++)
        *ARENA_PUSH(output->arena, output->files, output->count) =
            (OutputFile){files.items[i].name, files.items[i].data, files.items[i].size};
    return true;
}

static bool write_draft(const OutputFile *file, const char *path, const char *draft, Error *error) {
    if (path_is_folder(path))
        return error_set(error, "cannot write '%s': it is a folder", path);
    FILE *stream = fopen(draft, "wbe");
    const bool written = stream && fwrite(file->data, 1, file->size, stream) == file->size;
    return (stream && fclose(stream) == 0 && written) ||
           error_set(error, "cannot write '%s': %s", path, strerror(errno));
}

bool output_commit(const Output *output, const char *folder, Error *error) {
    Arena *arena = output->arena;
    TextList paths = {0}, drafts = {0};
    bool ok = file_make_folder(folder, error);
    for (size_t i = 0; ok && i < output->count; i++) {
        text_list_add(arena, &paths, path_join(arena, folder, output->files[i].name));
        text_list_add(arena, &drafts, text_format(arena, "%s/.acodb-%d-%zu", folder, getpid(), i));
        ok = write_draft(&output->files[i], paths.items[i], drafts.items[i], error);
    }
    for (size_t i = 0; i < drafts.count; i++) {
        if (ok && rename(drafts.items[i], paths.items[i]) != 0)
            ok = error_set(error, "cannot write '%s': %s", paths.items[i], strerror(errno));
        if (!ok)
            unlink(drafts.items[i]);
    }
    return ok;
}
