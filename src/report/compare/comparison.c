#include "report/compare/comparison.h"

#include "report/compare/caveats.h"
#include "report/compare/names.h"

#include <string.h>

static bool has_any(const Subject *subject, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (subject->samples[i].count > 0)
            return true;
    return false;
}

const char *comparison_set_names(Arena *arena, InstanceList list) {
    TextList sets = {0};
    for (size_t i = 0; i < list.count; i++)
        if (!text_list_has(sets, list.items[i].set))
            text_list_add(arena, &sets, list.items[i].set);
    return text_join(arena, sets, ", ");
}

static long long failed_runs(const Subject *subject, size_t count) {
    size_t failed = 0;
    for (size_t i = 0; i < count; i++)
        failed += subject->samples[i].failed;
    return (long long)failed;
}

static bool refuse_empty(Report *report, InstanceList list, const Subject *subject, Error *error) {
    const char *sets = comparison_set_names(report->arena, list);
    if (failed_runs(subject, list.count))
        return report_nothing(report, error,
                              "no run of '%s' on %s succeeded; 'acodb list runs' says why",
                              subject->name, sets);
    if (subject->is_best)
        return report_nothing(report, error,
                              "'%s' has no value on the chosen instances of %s; name another "
                              "reference with --against",
                              subject->name, sets);
    return report_nothing(report, error, "'%s' has no result on the chosen instances of %s",
                          subject->name, sets);
}

// Names that the user did not spell out are passed over if they have no results here.
static bool load_all(Report *report, InstanceList list, TextList names, TextList spelled,
                     Subject **subjects, size_t *count, Error *error) {
    for (size_t i = 0; i < names.count; i++) {
        Subject subject;
        if (!subject_load(report, list, names.items[i], &subject, error))
            return false;
        if (has_any(&subject, list.count))
            *ARENA_PUSH(report->arena, *subjects, *count) = subject;
        else if (text_list_has(spelled, names.items[i]))
            return refuse_empty(report, list, &subject, error);
        else if (failed_runs(&subject, list.count))
            report_note(report, "%s is left out: its %lld runs all failed.", subject.title,
                        failed_runs(&subject, list.count));
    }
    return true;
}

// A kind's own default gives way to the best known values where it has none.
static bool load_references(Report *report, InstanceList list, unsigned flags,
                            Comparison *comparison, Error *error) {
    TextList against = request_all(report->request, "against");
    if (flags & LOAD_ONE_REFERENCE && against.count > 1)
        return error_usage(error, "the %s report takes one reference; A+B is the lower of two",
                           report->request->kind->name);
    const char *usual = report->request->kind->reference;
    if (against.count == 0 && usual) {
        const bool ok = load_all(report, list, (TextList){&usual, 1}, (TextList){0},
                                 &comparison->references, &comparison->reference_count, error);
        if (!ok || comparison->reference_count > 0)
            return ok;
    }
    if (against.count == 0)
        text_list_add(report->arena, &against, "best");
    return load_all(report, list, against, against, &comparison->references,
                    &comparison->reference_count, error);
}

static bool load_subjects(Report *report, InstanceList list, unsigned flags, Comparison *comparison,
                          Error *error) {
    TextList names;
    if (!names_of_subjects(report, &names, error) ||
        !load_all(report, list, names, names_spelled(report), &comparison->subjects,
                  &comparison->subject_count, error))
        return false;
    if (comparison->subject_count == 0)
        return report_nothing(report, error,
                              "there are no runs to report on %s; make some with 'acodb run', or "
                              "name a source from 'acodb list sources'",
                              comparison_set_names(report->arena, list));
    for (size_t s = 0; s < comparison->subject_count; s++)
        if (flags & LOAD_RUNS_ONLY && !comparison->subjects[s].has_runs)
            return report_nothing(report, error,
                                  "the %s report needs runs, and '%s' has only values",
                                  report->request->kind->name, comparison->subjects[s].name);
    return !(flags & LOAD_REFERENCES) || load_references(report, list, flags, comparison, error);
}

size_t comparison_party_count(const Comparison *comparison) {
    return comparison->subject_count + comparison->reference_count;
}

Subject *comparison_party(const Comparison *comparison, size_t index) {
    return index < comparison->subject_count
               ? &comparison->subjects[index]
               : &comparison->references[index - comparison->subject_count];
}

static void keep_samples(Subject *subject, const bool *keep, size_t count) {
    for (size_t i = 0, kept = 0; i < count; i++)
        if (keep[i])
            subject->samples[kept++] = subject->samples[i];
    for (size_t p = 0; p < subject->part_count; p++)
        keep_samples(&subject->parts[p], keep, count);
}

static void keep_instances(Comparison *comparison, const bool *keep) {
    const size_t count = comparison->instance_count;
    for (size_t p = 0; p < comparison_party_count(comparison); p++)
        keep_samples(comparison_party(comparison, p), keep, count);
    comparison->instance_count = 0;
    for (size_t i = 0; i < count; i++)
        if (keep[i])
            comparison->instances[comparison->instance_count++] = comparison->instances[i];
}

// Without --set, the sets that no subject has touched are of no interest.
static void drop_untouched_sets(Arena *arena, Comparison *comparison) {
    TextList touched = {0};
    for (size_t i = 0; i < comparison->instance_count; i++)
        for (size_t s = 0; s < comparison->subject_count; s++)
            if (comparison->subjects[s].samples[i].count > 0 &&
                !text_list_has(touched, comparison->instances[i].set))
                text_list_add(arena, &touched, comparison->instances[i].set);
    bool *keep = ARENA_NEW(arena, bool, comparison->instance_count);
    for (size_t i = 0; i < comparison->instance_count; i++)
        keep[i] = text_list_has(touched, comparison->instances[i].set);
    keep_instances(comparison, keep);
}

static bool keep_shared(Report *report, Comparison *comparison, Error *error) {
    Arena *arena = report->arena;
    const size_t count = comparison->instance_count;
    bool *keep = memset(ARENA_NEW(arena, bool, count), true, count);
    TextList gaps = {0};
    for (size_t p = 0; p < comparison_party_count(comparison); p++) {
        const Subject *party = comparison_party(comparison, p);
        size_t missing = 0;
        for (size_t i = 0; i < count; i++) {
            missing += party->samples[i].count == 0;
            keep[i] &= party->samples[i].count > 0;
        }
        if (missing)
            text_list_add(arena, &gaps, text_format(arena, "%s lacks %zu", party->title, missing));
    }
    keep_instances(comparison, keep);
    if (comparison->instance_count == 0)
        return report_nothing(
            report, error,
            "none of the %zu instances has all the results (%s); name fewer subjects, or a set",
            count, text_join(arena, gaps, "; "));
    const size_t left_out = count - comparison->instance_count;
    if (left_out)
        report_note(report, "%zu of %zu instances %s left out for want of a result: %s.", left_out,
                    count, left_out == 1 ? "is" : "are", text_join(arena, gaps, "; "));
    return true;
}

// Every --name must be for something in the database. A study may name what has yet to be run.
static bool check_names(Report *report, Error *error) {
    const TextList names = request_all(report->request, "name");
    for (size_t n = 0; n < names.count; n++) {
        bool known = false;
        for (const char *at = names.items[n]; !known && (at = strchr(at, '=')); at++) {
            Subject subject;
            Report probe = {report->db, report->arena, .request = report->request};
            const char *name =
                text_slice(report->arena, names.items[n], (size_t)(at - names.items[n]));
            known = subject_load(&probe, (InstanceList){0}, name, &subject, error);
        }
        if (!known && report->request->scope.count == 0)
            return error_usage(error,
                               "'%s' is not a solver label or source, an equals sign and a name",
                               names.items[n]);
    }
    return true;
}

bool comparison_load(Report *report, unsigned flags, Comparison *comparison, Error *error) {
    const Selection selection = request_selection(report->request);
    InstanceList list;
    *comparison = (Comparison){0};
    if (!selection_resolve(report->db, report->arena, selection, &list, error) ||
        !check_names(report, error) || !load_subjects(report, list, flags, comparison, error))
        return false;
    comparison->instances = list.items;
    comparison->instance_count = list.count;
    if (!selection.sets)
        drop_untouched_sets(report->arena, comparison);
    caveats_note_missing(report, comparison);
    if (!keep_shared(report, comparison, error))
        return false;
    list.count = comparison->instance_count;
    comparison->sets = comparison_set_names(report->arena, list);
    comparison->several_sets = !text_equal(list.items[0].set, list.items[list.count - 1].set);
    Comparison seen = *comparison;
    if (flags & LOAD_QUIET_REFERENCES)
        seen.reference_count = 0;
    caveats_note_shared(report, &seen);
    return groups_split(report, list, &comparison->groups, &comparison->group_count, error);
}

size_t comparison_statistics(const Report *report, Statistic statistics[STATISTIC_COUNT]) {
    const TextList names = request_all(report->request, "statistic");
    statistics[0] = STATISTIC_MEAN;
    for (size_t i = 0; i < names.count; i++)
        for (Statistic s = 0; s <= STATISTIC_WORST; s++)
            if (text_equal(names.items[i], statistic_name(s)))
                statistics[i] = s;
    return names.count ? names.count : 1;
}
