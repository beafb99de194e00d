#include "runner/external.h"

const External *external_read(Arena *arena, const Section *section, TextList assignments,
                              Configuration *configuration, Error *error) {
    (void)arena, (void)assignments, (void)configuration;
    section_refuse(section, "exec", error, "is not built yet");
    return NULL;
}

bool external_accepts(const External *external, const Instance *instance, Error *error) {
    (void)external, (void)instance;
    return error_set(error, "external solvers are not built yet");
}

bool external_run(Arena *arena, const ExternalRun *run, RunRecord *record, Error *error) {
    (void)arena, (void)record;
    return external_accepts(run->external, run->instance, error);
}
