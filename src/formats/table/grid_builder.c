#include "formats/table/grid_builder.h"

#include <ctype.h>

bool grid_builder_put(GridBuilder *builder, int line, size_t column, const char *text,
                      Error *error) {
    static const char *const EMPTY = "";
    if (!*text)
        return true;
    size_t count = builder->row.size / sizeof text;
    if (column < count)
        return error_at(error, builder->grid->name, line, "the cells are out of order");
    builder->cells += column + 1 - count;
    if (builder->cells > INPUT_MAX_CELLS)
        return error_at(error, builder->grid->name, line, "more cells than the limit of %d",
                        INPUT_MAX_CELLS);
    for (; count < column; count++)
        buffer_add(&builder->row, &EMPTY, sizeof EMPTY);
    buffer_add(&builder->row, &text, sizeof text);
    return true;
}

bool grid_builder_end_row(GridBuilder *builder, int line, Error *error) {
    Grid *grid = builder->grid;
    if (builder->row.size == 0)
        return true;
    if (grid->count == INPUT_MAX_ROWS)
        return error_at(error, grid->name, line, "more rows than the limit of %d", INPUT_MAX_ROWS);
    const Row row = {arena_copy(builder->arena, builder->row.data, builder->row.size),
                     (int)(builder->row.size / sizeof(const char *)), line};
    *ARENA_PUSH(builder->arena, grid->rows, grid->count) = row;
    buffer_clear(&builder->row);
    return true;
}

const char *grid_builder_copy(Arena *arena, const char *text, size_t length) {
    for (; length > 0 && isspace((unsigned char)*text); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return length ? text_slice(arena, text, length) : "";
}
