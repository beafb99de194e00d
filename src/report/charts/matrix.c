#include "report/charts/matrix.h"

#include <ctype.h>

enum { MOST_CELLS_ACROSS = 160 };

static bool has_start_row(const TrailView *matrix) {
    return matrix->rows > matrix->columns;
}

int32_t matrix_row_number(const TrailView *matrix, int32_t row) {
    return has_start_row(matrix) && row == matrix->columns ? 0 : row + 1;
}

const char *matrix_row_label(Arena *arena, const TrailView *matrix) {
    return text_format(arena, "%c%s%s", toupper((unsigned char)*matrix->row_name),
                       matrix->row_name + 1, has_start_row(matrix) ? " (0 is the start)" : "");
}

// Rows count as they are drawn, the start first.
static double block_mean(const TrailView *matrix, int32_t top, int32_t left, int32_t side) {
    const int32_t shift = has_start_row(matrix) ? matrix->rows - 1 : 0;
    double sum = 0, cells = 0;
    for (int32_t r = top; r < top + side && r < matrix->rows; r++) {
        const double *row =
            matrix->values + (size_t)((r + shift) % matrix->rows) * (size_t)matrix->columns;
        for (int32_t c = left; c < left + side && c < matrix->columns; c++) {
            sum += row[c];
            cells++;
        }
    }
    return sum / cells;
}

Chart *matrix_chart(Arena *arena, const char *name, const char *caption, const TrailView *matrix,
                    const char *shade) {
    const int32_t side = (matrix->columns + MOST_CELLS_ACROSS - 1) / MOST_CELLS_ACROSS;
    const int32_t first_row = side == 1 && has_start_row(matrix) ? 0 : 1;
    Chart *chart = chart_new(arena, name, caption);
    chart->x = (ChartAxis){.label = "Job", .whole = true, .tight = true};
    chart->y = (ChartAxis){
        .label = matrix_row_label(arena, matrix), .whole = true, .tight = true, .downward = true};
    chart->shade = (ChartAxis){.label = shade, .tight = true};
    if (side > 1) {
        chart->x.label = text_format(arena, "Block of %d jobs", side);
        chart->y.label = text_format(arena, "Block of %d %ss", side, matrix->row_name);
    }
    ChartSeries *cells = chart_add_series(arena, chart, NULL, MARK_CELLS, LOOK_INK);
    for (int32_t r = 0; r * side < matrix->rows; r++)
        for (int32_t c = 0; c * side < matrix->columns; c++)
            chart_add_point(arena, cells,
                            (ChartPoint){.x = c + 1,
                                         .y = r + first_row,
                                         .value = block_mean(matrix, r * side, c * side, side)});
    return chart;
}
