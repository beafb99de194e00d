#include "report/compare/names.h"

#include "solvers/solver.h"
#include "sql/report.h"

#include <fnmatch.h>
#include <string.h>

static TextList names_from(Report *report, const char *sql) {
    TextList names = {0};
    for (Query row = db_query(report->db, sql, DB_NO_ARGS); query_next(&row);)
        text_list_add(report->arena, &names, text_copy(report->arena, query_text(&row, 0)));
    return names;
}

TextList names_of_sources(Report *report) {
    return names_from(report, SQL_REPORT_SOURCES);
}

static TextList labels_in_scope(Report *report) {
    const TextList stored = names_from(report, SQL_REPORT_LABELS), scope = report->request->scope;
    TextList labels = {0};
    for (size_t i = 0; i < scope.count; i++)
        if (text_list_has(stored, scope.items[i]) && !text_list_has(labels, scope.items[i]))
            text_list_add(report->arena, &labels, scope.items[i]);
    return scope.count ? labels : stored;
}

TextList names_stored(Report *report) {
    TextList names = labels_in_scope(report);
    const TextList sources = names_of_sources(report);
    for (size_t i = 0; i < sources.count; i++)
        text_list_add(report->arena, &names, sources.items[i]);
    return names;
}

static bool is_stored(const Report *report, const char *name) {
    return db_int(report->db, SQL_REPORT_CONFIGURATION, DB_ARGS(DB_STR(name)), 0) ||
           db_int(report->db, SQL_REPORT_SOURCE, DB_ARGS(DB_STR(name)), 0);
}

// Or NULL. A study means exactly the labels that it names, so it gets no stand-in.
static const char *label_of_spec(Report *report, const char *spec) {
    SolverConfig config;
    Error ignored;
    if (!solver_configure(report->arena, spec, &config, &ignored))
        return NULL;
    if (is_stored(report, config.label))
        return config.label;
    if (report->request->scope.count > 0 || !text_equal(spec, config.solver->name))
        return NULL;
    return db_text(report->db, report->arena, SQL_REPORT_ONLY_LABEL, DB_ARGS(DB_STR(spec)));
}

const char *names_resolve(Report *report, const char *word) {
    if (is_stored(report, word))
        return word;
    const char *statistic = strchrnul(word, '@');
    const char *label =
        label_of_spec(report, text_slice(report->arena, word, (size_t)(statistic - word)));
    return label ? text_format(report->arena, "%s%s", label, statistic) : word;
}

TextList names_spelled(Report *report) {
    const TextList words = report->request->subjects;
    TextList names = {0};
    for (size_t i = 0; i < words.count; i++)
        text_list_add(report->arena, &names, names_resolve(report, words.items[i]));
    return names;
}

bool names_of_subjects(Report *report, TextList *names, Error *error) {
    const TextList asked = names_spelled(report), stored = names_stored(report);
    *names = asked.count ? (TextList){0} : labels_in_scope(report);
    for (size_t a = 0; a < asked.count; a++) {
        const char *word = asked.items[a];
        const bool wild = strpbrk(word, "*?") && !text_list_has(stored, word);
        const TextList candidates = wild ? stored : (TextList){&word, 1};
        bool matched = false;
        for (size_t i = 0; i < candidates.count; i++) {
            if (wild && fnmatch(word, candidates.items[i], 0) != 0)
                continue;
            matched = true;
            if (!text_list_has(*names, candidates.items[i]))
                text_list_add(report->arena, names, candidates.items[i]);
        }
        if (!matched)
            return report_nothing(report, error, "no solver label or source matches '%s'", word);
    }
    return true;
}

// A label may hold equals signs too, so each one is tried as the end of the name.
const char *names_title(Report *report, const char *name) {
    const TextList namings = request_all(report->request, "name");
    const char *title = NULL;
    for (size_t i = 0; i < namings.count; i++) {
        const char *naming = namings.items[i];
        for (const char *at = strchr(naming, '='); at; at = strchr(at + 1, '=')) {
            const char *word = text_slice(report->arena, naming, (size_t)(at - naming));
            if (text_equal(names_resolve(report, word), name))
                title = at + 1;
        }
    }
    return title;
}
