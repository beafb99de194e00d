// An instance being read. Numbers go in as written, and are scaled to common decimals.
#pragma once

#include "formats/instances/document.h"

typedef enum {
    FIELD_PROCESSING,
    FIELD_DUE,
    FIELD_WEIGHT,
    FIELD_EARLY_WEIGHT,
    FIELD_SETUP, // its index is previous × jobs + job
} Field;

typedef struct {
    const Document *document;
    const Grid *grid; // that the numbers come from
    Instance *instance;
    int line;
} Draft;

// "due date", and so on.
const char *field_name(Field field);

// Every weight starts as 1, and all else as 0. Call draft_free afterwards, whatever happens.
bool draft_start(Draft *draft, const Document *document, int line, int64_t jobs, Error *error);
bool draft_add_setups(Draft *draft, int line, Error *error);
bool draft_put(Draft *draft, int line, Field field, int64_t index, const char *text, Error *error);
// `previous` is the number of jobs for an initial setup. Whatever is on the diagonal is ignored.
bool draft_put_setup(Draft *draft, int line, int32_t previous, int32_t job, const char *text,
                     Error *error);
bool draft_name_job(Draft *draft, int line, int32_t job, const char *name, Error *error);
// Adds the options' setups, seals the instance and moves it to the file. `name` may be NULL.
bool draft_finish(Draft *draft, const char *name, InstanceFile *file, Error *error);
void draft_free(Draft *draft);
