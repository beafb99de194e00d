#include "record/import/walk.h"

#include "base/file.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static int in_natural_order(const void *a, const void *b) {
    return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

void walk_sort(TextList files) {
    if (files.count > 0)
        qsort((void *)files.items, files.count, sizeof *files.items, in_natural_order);
}

static bool is_among(const struct stat *file, TextList paths) {
    struct stat other;
    for (size_t i = 0; i < paths.count; i++)
        if (stat(paths.items[i], &other) == 0 && other.st_dev == file->st_dev &&
            other.st_ino == file->st_ino)
            return true;
    return false;
}

// __MACOSX is what unpacking a zip file from a Mac leaves.
static bool is_hidden(const FTSENT *entry) {
    return entry->fts_level > FTS_ROOTLEVEL &&
           (entry->fts_name[0] == '.' || text_equal(entry->fts_name, "__MACOSX"));
}

bool walk_files(Arena *arena, const char *path, TextList avoided, TextList *files, Error *error) {
    if (text_equal(path, "-") || !path_is_folder(path)) {
        struct stat status;
        if (stat(path, &status) != 0 || !is_among(&status, avoided))
            text_list_add(arena, files, path);
        return true;
    }
    char *roots[] = {text_copy(arena, path), NULL};
    FTS *tree = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, NULL);
    if (!tree)
        return error_set(error, "cannot read '%s': %s", path, strerror(errno));
    bool ok = true;
    for (FTSENT *entry; ok && (entry = fts_read(tree));) {
        const int kind = entry->fts_info;
        if (is_hidden(entry))
            fts_set(tree, entry, FTS_SKIP);
        else if (kind == FTS_DNR || kind == FTS_ERR || kind == FTS_NS)
            ok = error_set(error, "cannot read '%s': %s", entry->fts_path,
                           strerror(entry->fts_errno));
        else if (kind == FTS_F && !is_among(entry->fts_statp, avoided))
            text_list_add(arena, files, text_copy(arena, entry->fts_path));
    }
    fts_close(tree);
    return ok;
}
