#include "report/compare/subject.h"

#include "base/suggest.h"
#include "report/compare/names.h"
#include "sql/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// The reference of Anghinolfi and Paolucci: the best known values of Cicirello.
static const char BKC[] = "cicirello2005+cicirello2006";
enum { LAST_YEAR = 9999 };

static int by_value(const void *left, const void *right) {
    const Result *a = left, *b = right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static Result read_run(const Query *row) {
    return (Result){
        .run_id = query_int(row, 0),
        .seed = query_int(row, 1),
        .value = query_int(row, 3),
        .verified = query_int(row, 4),
        .cpu_seconds = query_real(row, 5),
        .best_seconds = query_real(row, 6),
        .local_search_seconds = query_real(row, 7),
        .iterations = query_real(row, 8),
        .evaluations = query_real(row, 9),
        .local_searches = query_real(row, 10),
        .environment_id = query_int(row, 11),
    };
}

static void load_runs(Report *report, InstanceList list, int64_t configuration, Subject *subject) {
    const int64_t limit = request_integer(report->request, "seeds", -1);
    for (size_t i = 0; i < list.count; i++) {
        Arena scratch = {0};
        Result *results = NULL;
        Sample *sample = &subject->samples[i];
        for (Query row =
                 db_query(report->db, SQL_REPORT_RUNS,
                          DB_ARGS(DB_INT(configuration), DB_INT(list.items[i].id), DB_INT(limit)));
             query_next(&row);) {
            if (query_int(&row, 2))
                *ARENA_PUSH(&scratch, results, sample->count) = read_run(&row);
            else
                sample->failed++;
        }
        sample->results = arena_copy(report->arena, results, sample->count * sizeof *results);
        qsort(sample->results, sample->count, sizeof *results, by_value);
        arena_free(&scratch);
    }
}

static bool load_label(Report *report, InstanceList list, const char *label, Subject *subject) {
    Query row = db_query(report->db, SQL_REPORT_CONFIGURATION, DB_ARGS(DB_STR(label)));
    if (!query_next(&row))
        return false;
    const int64_t id = query_int(&row, 0);
    subject->has_runs = true;
    subject->is_builtin = text_equal(query_text(&row, 1), "builtin");
    subject->solver = text_copy(report->arena, query_text(&row, 2));
    subject->parameters = text_copy(report->arena, query_text(&row, 3));
    query_end(&row);
    load_runs(report, list, id, subject);
    return true;
}

static void read_claim(Arena *arena, const Query *row, Sample *sample) {
    Result result = {.value = query_int(row, 0)};
    result.cpu_seconds = result.best_seconds = result.local_search_seconds = NAN;
    result.iterations = result.evaluations = result.local_searches = NAN;
    sample->results = arena_copy(arena, &result, sizeof result);
    sample->count = 1;
    sample->holder = text_copy(arena, query_text(row, 1));
    sample->method = text_copy(arena, query_text(row, 2));
    sample->refuted = query_int(row, 3);
    sample->optimal = query_int(row, 4);
}

// `sql` takes a problem and `argument`. Its first claim counts whose source is not passed over.
static void load_claims(Report *report, InstanceList list, const char *sql, int64_t argument,
                        TextList passed_over, Subject *subject) {
    for (size_t i = 0; i < list.count; i++) {
        Sample *sample = &subject->samples[i];
        for (Query row = db_query(report->db, sql,
                                  DB_ARGS(DB_INT(list.items[i].problem_id), DB_INT(argument)));
             query_next(&row);) {
            if (sample->count == 0 && !text_list_has(passed_over, query_text(&row, 1)))
                read_claim(report->arena, &row, sample);
        }
    }
}

// Runs without a schedule set no record, but where there is none they are all there is to go by.
static void fill_from_runs(Report *report, InstanceList list, Subject *subject) {
    for (size_t i = 0; i < list.count; i++) {
        Sample *sample = &subject->samples[i];
        if (sample->count > 0)
            continue;
        for (Query row =
                 db_query(report->db, SQL_REPORT_LOWEST_RUN, DB_ARGS(DB_INT(list.items[i].id)));
             query_next(&row);) {
            read_claim(report->arena, &row, sample);
            sample->unrecorded = true;
        }
    }
}

static bool load_source(Report *report, InstanceList list, const char *key, Subject *subject) {
    const int64_t id = db_int(report->db, SQL_REPORT_SOURCE, DB_ARGS(DB_STR(key)), 0);
    if (!id)
        return false;
    load_claims(report, list, SQL_REPORT_PRINTED, id, (TextList){0}, subject);
    for (size_t i = 0; i < list.count; i++)
        subject->samples[i].retracted =
            subject->samples[i].count == 0 &&
            db_int(report->db, SQL_REPORT_RETRACTED,
                   DB_ARGS(DB_INT(list.items[i].problem_id), DB_INT(id)), 0);
    return true;
}

// The labels and sources behind the subjects: "a@best+b" has the results of a and of b.
static TextList own_names(Report *report) {
    TextList subjects, names = {0};
    Error ignored; // the subjects are loaded too, and then it is reported
    names_of_subjects(report, &subjects, &ignored);
    for (size_t s = 0; s < subjects.count; s++) {
        const char *name = strcasecmp(subjects.items[s], "bkc") == 0 ? BKC : subjects.items[s];
        const bool whole = text_list_has(names_stored(report), name);
        const TextList parts = whole ? (TextList){&name, 1} : text_split(report->arena, name, '+');
        for (size_t p = 0; p < parts.count; p++) {
            const char *part = names_resolve(report, parts.items[p]);
            text_list_add(report->arena, &names,
                          whole ? part : text_slice(report->arena, part, strcspn(part, "@")));
        }
    }
    return names;
}

static bool load_best(Report *report, InstanceList list, const char *name, Subject *subject) {
    int64_t year = LAST_YEAR;
    const bool others = text_equal(name, "others");
    if (text_equal(name, "best"))
        subject->title = "best known";
    else if (others)
        subject->title = "others' best";
    else if (text_starts_with(name, "best@") && number_parse_integer(name + strlen("best@"), &year))
        subject->title = text_format(report->arena, "%lld best known", (long long)year);
    else
        return false;
    subject->is_best = true;
    load_claims(report, list, SQL_REPORT_BEST, year, others ? own_names(report) : (TextList){0},
                subject);
    if (text_equal(name, "best"))
        fill_from_runs(report, list, subject);
    return true;
}

static bool load_pinned(Report *report, InstanceList list, const char *name, Subject *subject) {
    const char *at = strrchr(name, '@');
    for (Statistic s = 0; at && s <= STATISTIC_WORST; s++) {
        const char *label = text_slice(report->arena, name, (size_t)(at - name));
        if (text_equal(at + 1, statistic_name(s)) && load_label(report, list, label, subject)) {
            subject->is_pinned = true;
            subject->pinned = s;
            subject->title = text_format(report->arena, "%s (%s)", label, at + 1);
            return true;
        }
    }
    return false;
}

static bool load(Report *report, InstanceList list, const char *name, Subject *subject,
                 const char **unknown);

// Labels of one solver that share no instance, as with a budget for each size, count as one label.
static void join_labels(Subject *sum, size_t instances) {
    const Subject *a = &sum->parts[0], *b = &sum->parts[1];
    if (!a->has_runs || !b->has_runs || a->is_pinned || b->is_pinned ||
        !text_equal(a->solver, b->solver))
        return;
    for (size_t i = 0; i < instances; i++)
        if (a->samples[i].count > 0 && b->samples[i].count > 0)
            return;
    sum->has_runs = true;
    sum->is_builtin = a->is_builtin;
    sum->solver = a->solver;
    sum->parameters = a->parameters;
    for (size_t i = 0; i < instances; i++)
        sum->samples[i].failed = a->samples[i].failed + b->samples[i].failed;
}

// A label may itself hold a plus, so each one is tried as the end of the first part.
static bool load_sum(Report *report, InstanceList list, const char *name, Subject *subject,
                     const char **unknown) {
    Subject *parts = ARENA_NEW(report->arena, Subject, 2);
    for (const char *plus = strchr(name, '+'); plus; plus = strchr(plus + 1, '+')) {
        if (!load(report, list, text_slice(report->arena, name, (size_t)(plus - name)), &parts[0],
                  NULL))
            continue;
        if (!load(report, list, plus + 1, &parts[1], unknown))
            return false;
        subject->parts = parts;
        subject->part_count = 2;
        for (size_t i = 0; i < list.count; i++)
            subject->samples[i] = *subject_sample(subject, i, STATISTIC_MEAN);
        join_labels(subject, list.count);
        return true;
    }
    *unknown = text_slice(report->arena, name, strcspn(name, "+"));
    return false;
}

// With `unknown` NULL, the name is not split at a plus.
static bool load(Report *report, InstanceList list, const char *name, Subject *subject,
                 const char **unknown) {
    name = names_resolve(report, name);
    *subject = (Subject){name, name, .samples = ARENA_NEW(report->arena, Sample, list.count)};
    for (size_t i = 0; i < list.count; i++)
        subject->samples[i].decimals = list.items[i].cost_decimals;
    if (load_best(report, list, name, subject) || load_label(report, list, name, subject) ||
        load_source(report, list, name, subject) || load_pinned(report, list, name, subject))
        return true;
    const char *missing;
    if (strcasecmp(name, "bkc") == 0 && load_sum(report, list, BKC, subject, &missing)) {
        subject->title = "BKC";
        report_note(report, "BKC is the lower of cicirello2005 and cicirello2006.");
        return true;
    }
    return unknown && load_sum(report, list, name, subject, unknown);
}

bool subject_load(Report *report, InstanceList list, const char *name, Subject *subject,
                  Error *error) {
    const char *unknown = name;
    if (load(report, list, name, subject, &unknown)) {
        const char *title = names_title(report, subject->name);
        subject->title = title ? title : subject->title;
        return true;
    }
    if (strcasecmp(unknown, "bkc") == 0)
        return error_set(error, "'bkc' needs the published values: run 'acodb import --published'");
    TextList known = names_stored(report);
    text_list_add(report->arena, &known, "best");
    text_list_add(report->arena, &known, "bkc");
    return suggest_error(error, ERROR_FAILED, "solver label or source", unknown, known);
}

// The part that has the lowest score on the instance, the first on a tie.
static const Subject *lowest_part(const Subject *subject, size_t instance, Statistic statistic) {
    const Subject *lowest = subject;
    for (size_t p = 0; p < subject->part_count; p++) {
        const Subject *part = lowest_part(&subject->parts[p], instance, statistic);
        if (p == 0 || lowest->samples[instance].count == 0 ||
            (part->samples[instance].count > 0 &&
             score_compare(subject_score(part, instance, statistic),
                           subject_score(lowest, instance, statistic)) < 0))
            lowest = part;
    }
    return lowest;
}

const Sample *subject_sample(const Subject *subject, size_t instance, Statistic statistic) {
    return &lowest_part(subject, instance, statistic)->samples[instance];
}

Score subject_score(const Subject *subject, size_t instance, Statistic statistic) {
    const Subject *part = lowest_part(subject, instance, statistic);
    return sample_score(&part->samples[instance], part->is_pinned ? part->pinned : statistic);
}

bool subject_varies(const Subject *subject) {
    for (size_t p = 0; p < subject->part_count; p++)
        if (subject_varies(&subject->parts[p]))
            return true;
    return subject->has_runs && !subject->is_pinned;
}

const char *subject_parameter(Arena *arena, const Subject *subject, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = subject->parameters; at && *at; at += *at == ',') {
        const char *end = strchrnul(at, ',');
        if (strncmp(at, name, length) == 0 && at[length] == '=')
            return text_slice(arena, at + length + 1, (size_t)(end - at) - length - 1);
        at = end;
    }
    return NULL;
}
