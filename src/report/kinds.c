// The table of report kinds. Each is defined by one file of kinds/ or charts/.
#include "report/report.h"

const ReportKind *const report_kinds[] = {
    NULL,
};
