#include "report/single.h"

#include "base/file.h"
#include "base/suggest.h"
#include "report/gnuplot/script.h"
#include "report/latex/bibtex.h"

#include <string.h>
#include <strings.h>

static const ChartFormats PICTURES[] = {CHART_PDF, CHART_SVG, CHART_PNG};

typedef struct {
    const char *format;    // as asked for, or NULL
    const char *extension; // of the file
    TextList names;        // of the formats passed over
} Search;

static bool is_wanted(Arena *arena, Search *search, const char *name, const char *extension) {
    text_list_add(arena, &search->names, name);
    return search->format ? text_equal(search->format, name)
                          : strcasecmp(search->extension, extension) == 0;
}

bool target_find(Arena *arena, const char *format, const char *path, const ReportKind *kind,
                 Target *target, Error *error) {
    *target = (Target){.path = text_equal(path, "-") ? NULL : path};
    const char *dot = path ? strrchr(path_name(path), '.') : NULL;
    Search search = {format, dot ? dot + 1 : "", {0}};
    for (target->table = table_formats; target->table->name; target->table++)
        if (is_wanted(arena, &search, target->table->name, target->table->extension))
            return true;
    target->table = NULL;
    if (kind && is_wanted(arena, &search, "bibtex", "bib"))
        return true;
    for (size_t i = 0; kind && i < COUNT_OF(PICTURES); i++) {
        const char *extension = chart_format_extension(PICTURES[i]);
        if (!is_wanted(arena, &search, extension, extension))
            continue;
        target->picture = PICTURES[i];
        if (!target->path)
            target->path = text_format(arena, "%s.%s", kind->name, extension);
        return kind->charts ||
               error_usage(error, "the %s report is a table, and has no chart", kind->name);
    }
    target->table = table_formats;
    return !format || suggest_error(error, ERROR_USAGE, "format", format, search.names);
}

bool single_text(Report *report, const Target *target, Buffer *out, Error *error) {
    if (!report_build_tables(report, error))
        return false;
    if (target->table) {
        render_tables(target->table, report->tables, report->table_count, out);
        return true;
    }
    bibtex_add(report->db, report->sources, out);
    if (db_check(report->db, error))
        return true;
    buffer_free(out);
    return false;
}

bool single_charts(Report *report, const Target *target, Output *output, Error *error) {
    Arena *arena = report->arena;
    if (!report_build_charts(report, error))
        return false;
    const char *name = path_name(target->path);
    const char *ending = text_format(arena, ".%s", chart_format_extension(target->picture));
    const char *stem = path_stem(arena, name);
    for (size_t c = 0; c < report->chart_count; c++)
        if (!output_add_chart(output, report->charts[c], report_chart_stem(report, c, stem),
                              target->picture, error))
            return false;
    for (size_t i = 0; i < output->count; i++)
        if (text_equal(output->files[i].name, text_format(arena, "%s%s", stem, ending)))
            output->files[i].name = name;
    return true;
}
