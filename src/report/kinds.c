// The table of report kinds. Each is defined by one file of kinds/ or charts/.
#include "report/report.h"

#define KINDS(ROW)                                                                                 \
    ROW(report_significance)                                                                       \
    ROW(report_ranks)                                                                              \
    ROW(report_boxplot)                                                                            \
    ROW(report_convergence)                                                                        \
    ROW(report_profile)                                                                            \
    ROW(report_heatmap)                                                                            \
    ROW(report_pheromone)                                                                          \
    ROW(report_gantt)

#define DECLARE(kind) extern const ReportKind kind;
#define LIST(kind) &kind,

KINDS(DECLARE)

const ReportKind *const report_kinds[] = {KINDS(LIST) NULL};
