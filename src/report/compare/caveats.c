#include "report/compare/caveats.h"

#include "base/number.h"
#include "runner/batch.h"
#include "solvers/solver.h"
#include "sql/report.h"

#include <math.h>
#include <string.h>

enum { NAMES_LISTED = 4 };

// The labels and sources in a comparison, with sums taken apart.
typedef struct {
    const Subject **items;
    size_t count;
} Leaves;

static void add_leaves(Arena *arena, Leaves *leaves, const Subject *subject) {
    const bool is_leaf = subject->part_count == 0 || subject->has_runs;
    for (size_t p = 0; !is_leaf && p < subject->part_count; p++)
        add_leaves(arena, leaves, &subject->parts[p]);
    for (size_t i = 0; i < leaves->count; i++)
        if (text_equal(leaves->items[i]->name, subject->name))
            return;
    if (is_leaf)
        *ARENA_PUSH(arena, leaves->items, leaves->count) = subject;
}

static Leaves leaves_of(Arena *arena, const Comparison *comparison) {
    Leaves leaves = {0};
    for (size_t p = 0; p < comparison_party_count(comparison); p++)
        add_leaves(arena, &leaves, comparison_party(comparison, p));
    return leaves;
}

static const char *some_of(Arena *arena, TextList names) {
    if (names.count <= NAMES_LISTED)
        return text_join(arena, names, ", ");
    return text_format(arena, "%s and %zu more",
                       text_join(arena, (TextList){names.items, NAMES_LISTED - 1}, ", "),
                       names.count - NAMES_LISTED + 1);
}

void caveats_note_missing(Report *report, const Comparison *comparison) {
    const Leaves leaves = leaves_of(report->arena, comparison);
    for (size_t s = 0; s < leaves.count; s++) {
        const Subject *subject = leaves.items[s];
        long long failed = 0, retracted = 0;
        for (size_t i = 0; i < comparison->instance_count; i++) {
            failed += (long long)subject->samples[i].failed;
            retracted += subject->samples[i].retracted;
        }
        if (failed)
            report_note(report, "Not counted: %lld failed, timed-out or invalid run%s of %s.",
                        failed, text_plural(failed), subject->title);
        if (retracted)
            report_note(report, "Not counted: %lld retracted value%s of %s.", retracted,
                        text_plural(retracted), subject->title);
    }
}

void caveats_cite(Report *report, const char *source) {
    if (!text_list_has(report->sources, source))
        text_list_add(report->arena, &report->sources, source);
}

static void note_values(Report *report, const Comparison *comparison, const Subject *subject) {
    TextList refuted = {0};
    size_t optimal = 0, unrecorded = 0;
    for (size_t i = 0; i < comparison->instance_count; i++) {
        const Sample *sample = &subject->samples[i];
        if (sample->refuted)
            text_list_add(report->arena, &refuted, comparison->instances[i].name);
        unrecorded += sample->unrecorded;
        if (sample->holder && !sample->unrecorded)
            caveats_cite(report, sample->holder);
        optimal += sample->optimal;
    }
    if (refuted.count)
        report_note(report, "%s is used as printed, with %zu refuted value%s: %s.", subject->title,
                    refuted.count, text_plural((long long)refuted.count),
                    some_of(report->arena, refuted));
    if (subject->is_best && optimal == comparison->instance_count)
        report_note(report, "The %s values are all proved optimal.", subject->title);
    else if (subject->is_best)
        report_note(report,
                    "The %s values are the lowest in the database; %zu of %zu are proved "
                    "optimal.",
                    subject->title, optimal, comparison->instance_count);
    if (unrecorded)
        report_note(report, "Unverified: on %zu instance%s, that is a run without a schedule.",
                    unrecorded, text_plural((long long)unrecorded));
}

static void note_grace(Report *report, const Comparison *comparison, const Subject *subject) {
    const char *time = subject_parameter(report->arena, subject, "time");
    double limit, latest = 0;
    if (subject->is_builtin || !time || !number_parse_real(time, &limit))
        return;
    size_t late = 0;
    for (size_t i = 0; i < comparison->instance_count; i++)
        for (size_t r = 0; r < subject->samples[i].count; r++) {
            late += subject->samples[i].results[r].best_seconds > limit;
            latest = fmax(latest, subject->samples[i].results[r].best_seconds);
        }
    if (late)
        report_note(report,
                    "In %zu run%s of %s, the schedule came in the grace after the limit of %g s, "
                    "at most %.2g s late.",
                    late, text_plural((long long)late), subject->title, limit, latest - limit);
}

static void note_reconstruction(Report *report, const Solver *solver, const Subject *subject) {
    if (solver->reconstruction)
        report_note(report, "%s is a reconstruction of the method, not its authors' program.",
                    solver->name);
    if (solver->reconstructed &&
        text_list_has(text_split(report->arena, subject->parameters, ','), solver->reconstructed))
        report_note(report, "%s of %s is a reconstruction, not its authors' program.",
                    solver->reconstructed, solver->name);
}

static void note_runs(Report *report, const Comparison *comparison, const Subject *subject) {
    size_t runs = 0, unverified = 0;
    for (size_t i = 0; i < comparison->instance_count; i++)
        for (size_t r = 0; r < subject->samples[i].count; r++, runs++)
            unverified += !subject->samples[i].results[r].verified;
    if (unverified)
        report_note(report, "Unverified: %zu of %zu runs of %s came without a schedule.",
                    unverified, runs, subject->title);
    note_grace(report, comparison, subject);
    for (const Solver *const *solver = solvers; subject->is_builtin && *solver; solver++)
        if (text_equal((*solver)->name, subject->solver))
            note_reconstruction(report, *solver, subject);
}

// Such labels usually hold copies of each other's runs, so their agreement shows nothing.
static void note_twins(Report *report, Leaves leaves) {
    bool *noted = ARENA_NEW(report->arena, bool, leaves.count);
    for (size_t s = 0; s < leaves.count; s++) {
        const Subject *first = leaves.items[s];
        TextList twins = {0};
        for (size_t t = s; t < leaves.count && first->is_builtin; t++) {
            const Subject *other = leaves.items[t];
            if (noted[t] || !other->is_builtin || other->is_pinned ||
                !text_equal(first->solver, other->solver) ||
                !text_equal(first->parameters, other->parameters))
                continue;
            noted[t] = true;
            text_list_add(report->arena, &twins, other->title);
        }
        if (twins.count > 1)
            report_note(report, "The same configuration: %s.", some_of(report->arena, twins));
    }
}

// Something that should be the same for all solver labels of a comparison.
typedef const char *Trait(Report *report, const Comparison *comparison, const Subject *subject);

static const char *run_count(Report *report, const Comparison *comparison, const Subject *subject) {
    size_t least = SIZE_MAX, most = 0;
    for (size_t i = 0; i < comparison->instance_count; i++) {
        const size_t count = subject->samples[i].count;
        least = count < least ? count : least;
        most = count > most ? count : most;
    }
    return least == most ? text_format(report->arena, "%zu", most)
                         : text_format(report->arena, "%zu to %zu", least, most);
}

static const char *budget(Report *report, const Comparison *comparison, const Subject *subject) {
    if (subject->part_count > 0)
        return text_format(report->arena, "%s / %s", budget(report, comparison, &subject->parts[0]),
                           budget(report, comparison, &subject->parts[1]));
    TextList limits = {0};
    for (const Param *param = budget_params; param->name; param++) {
        const char *value = subject_parameter(report->arena, subject, param->name);
        if (value && !text_equal(value, param->preset))
            text_list_add(report->arena, &limits,
                          text_format(report->arena, "%s=%s", param->name, value));
    }
    if (limits.count == 0)
        return subject->is_builtin ? "none set" : "unknown";
    return text_join(report->arena, limits, ", ");
}

static const char *machines(Report *report, const Comparison *comparison, const Subject *subject) {
    TextList names = {0};
    int64_t latest = -1;
    for (size_t i = 0; i < comparison->instance_count; i++)
        for (size_t r = 0; r < subject->samples[i].count; r++) {
            const int64_t id = subject->samples[i].results[r].environment_id;
            if (id == latest)
                continue;
            latest = id;
            const char *name =
                db_text(report->db, report->arena, SQL_REPORT_MACHINE, DB_ARGS(DB_INT(id)));
            if (!text_list_has(names, name ? name : "unknown"))
                text_list_add(report->arena, &names, name ? name : "unknown");
        }
    if (names.count > 1)
        report_note(report, "The runs of %s come from %zu hosts.", subject->title, names.count);
    return some_of(report->arena, names);
}

// "2 for a; 5 for b, c; 10 for the rest"
static const char *who_has_what(Arena *arena, TextList values, const TextList *holders) {
    size_t usual = 0;
    for (size_t v = 1; v < values.count; v++)
        usual = holders[v].count > holders[usual].count ? v : usual;
    if (values.count > NAMES_LISTED)
        return text_format(arena, "the methods have %zu different ones", values.count);
    const bool has_rest = holders[usual].count > 1;
    TextList parts = {0};
    for (size_t v = 0; v < values.count; v++)
        if (v != usual || !has_rest)
            text_list_add(
                arena, &parts,
                text_format(arena, "%s for %s", values.items[v], some_of(arena, holders[v])));
    if (has_rest)
        text_list_add(arena, &parts, text_format(arena, "%s for the rest", values.items[usual]));
    return text_join(arena, parts, "; ");
}

// Notes who has which value of the trait, if they differ. Else gives the value that all share.
static const char *note_unequal(Report *report, const Comparison *comparison, Leaves leaves,
                                Trait *trait, const char *what) {
    Arena *arena = report->arena;
    TextList values = {0};
    TextList *holders = ARENA_NEW(arena, TextList, leaves.count);
    for (size_t s = 0; s < leaves.count; s++) {
        if (!leaves.items[s]->has_runs)
            continue;
        const char *value = trait(report, comparison, leaves.items[s]);
        size_t v = 0;
        while (v < values.count && !text_equal(values.items[v], value))
            v++;
        if (v == values.count)
            text_list_add(arena, &values, value);
        text_list_add(arena, &holders[v], leaves.items[s]->title);
    }
    if (values.count < 2)
        return values.count ? values.items[0] : NULL;
    report_note(report, "Unequal %s: %s.", what, who_has_what(arena, values, holders));
    return NULL;
}

void caveats_note_shared(Report *report, const Comparison *comparison) {
    const Leaves leaves = leaves_of(report->arena, comparison);
    const char *runs = note_unequal(report, comparison, leaves, run_count, "run counts");
    if (runs)
        report_note(report, "%s%s run%s on each instance.",
                    strchr(runs, ' ') ? "Unequal run counts: " : "", runs,
                    text_equal(runs, "1") ? "" : "s");
    note_unequal(report, comparison, leaves, budget, "budgets");
    note_unequal(report, comparison, leaves, machines, "hosts");
    note_twins(report, leaves);
    for (size_t s = 0; s < leaves.count; s++) {
        if (leaves.items[s]->has_runs)
            note_runs(report, comparison, leaves.items[s]);
        else
            note_values(report, comparison, leaves.items[s]);
        if (text_ends_with(leaves.items[s]->name, REDUCED_LABEL))
            report_note(report, REDUCED_NOTE);
    }
}
