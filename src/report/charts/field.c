#include "report/charts/field.h"

static void add_member(Arena *arena, Field *field, const Subject *subject) {
    for (size_t m = 0; m < field->member_count; m++)
        if (text_equal(field->members[m]->name, subject->name))
            return;
    *ARENA_PUSH(arena, field->members, field->member_count) = subject;
}

static bool load(Report *report, unsigned flags, Field *field, Error *error) {
    *field = (Field){0};
    Statistic statistics[STATISTIC_COUNT];
    if (comparison_statistics(report, statistics) > 1)
        return error_usage(error, "'%s' takes one statistic", report->request->kind->name);
    field->statistic = statistics[0];
    Comparison *comparison = &field->comparison;
    if (!comparison_load(report, flags, comparison, error))
        return false;
    for (size_t s = 0; s < comparison->subject_count; s++)
        add_member(report->arena, field, &comparison->subjects[s]);
    for (size_t r = 0; r < comparison->reference_count; r++)
        add_member(report->arena, field, &comparison->references[r]);
    return true;
}

bool field_load(Report *report, Field *field, Error *error) {
    if (!request_text(report->request, "against", NULL) && report->request->subjects.count != 1) {
        if (!load(report, 0, field, error))
            return false;
        if (field->member_count > 1)
            return true;
    }
    return load(report, LOAD_REFERENCES, field, error);
}

bool field_load_against(Report *report, unsigned flags, Field *field, Error *error) {
    if (!load(report, flags | LOAD_REFERENCES, field, error))
        return false;
    return field->comparison.reference_count == 1 ||
           error_usage(error, "'%s' takes one reference", report->request->kind->name);
}

Values field_scores(Arena *arena, const Field *field, const Subject *subject, const Group *group) {
    double *scores = ARENA_NEW(arena, double, group->count);
    for (size_t m = 0; m < group->count; m++)
        scores[m] = score_real(subject_score(subject, group->members[m], field->statistic));
    return (Values){scores, group->count};
}

Values field_runs(Arena *arena, const Field *field, const Subject *subject, size_t instance) {
    if (!subject->has_runs || subject->is_pinned)
        return field_scores(arena, field, subject, &(Group){.members = &instance, .count = 1});
    const Sample *sample = &subject->samples[instance];
    double *values = ARENA_NEW(arena, double, sample->count);
    for (size_t r = 0; r < sample->count; r++)
        values[r] = score_real((Score){sample->results[r].value, 1, sample->decimals});
    return (Values){values, sample->count};
}

const Group *comparison_whole(const Comparison *comparison) {
    return &comparison->groups[comparison->group_count - 1];
}

const char *comparison_scope(Arena *arena, const Comparison *comparison) {
    if (comparison->instance_count == 1)
        return comparison->instances[0].name;
    return text_format(arena, "%zu instances of %s", comparison->instance_count, comparison->sets);
}

bool group_same_split(const Group *a, const Group *b) {
    if (a->total != b->total || a->factors.count != b->factors.count)
        return false;
    for (size_t f = 0; f < a->factors.count; f++)
        if (!text_equal(a->factors.items[f], b->factors.items[f]))
            return false;
    return true;
}

size_t comparison_parts(const Comparison *comparison) {
    return comparison->group_count > 1 ? comparison->group_count - 1 : 1;
}

const char *group_label(Arena *arena, const Group *group, const char *name) {
    return group->factors.count > 0 ? text_format(arena, "%s: %s", group->name, name) : name;
}
