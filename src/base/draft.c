#include "base/draft.h"

#include "base/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_write(const char *path, Error *error) {
    return error_set(error, "cannot write '%s': %s", path, strerror(errno));
}

bool draft_open(Arena *arena, const char *path, Draft *draft, Error *error) {
    struct stat status;
    *draft = (Draft){.path = path};
    if (lstat(path, &status) != 0 || S_ISREG(status.st_mode))
        draft->temporary = text_format(arena, "%s.%d.tmp", path, (int)getpid());
    draft->stream = fopen(draft->temporary ? draft->temporary : path, "wbe");
    return draft->stream || cannot_write(path, error);
}

bool draft_close(Draft *draft, bool ok, Error *error) {
    const bool written = !ferror(draft->stream), closed = fclose(draft->stream) == 0;
    if (ok &&
        !(written && closed && (!draft->temporary || rename(draft->temporary, draft->path) == 0)))
        ok = cannot_write(draft->path, error);
    if (!ok && draft->temporary)
        unlink(draft->temporary);
    return ok;
}
