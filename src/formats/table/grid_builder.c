#include "formats/table/grid_builder.h"

#include <ctype.h>

bool grid_builder_put(GridBuilder *builder, int line, size_t column, const char *text,
                      Error *error) {
    static const char *const EMPTY = "";
    if (!*text)
        return true;
    size_t count = builder->row.size / sizeof(const char *);
    if (column < count)
        return error_at(error, builder->grid->name, line, "the cells are out of order");
    builder->cells += column + 1 - count;
    if (!grid_check_size(builder->grid->name, line, (size_t)builder->grid->count + 1,
                         builder->cells, error))
        return false;
    for (; count < column; count++)
        buffer_add(&builder->row, &EMPTY, sizeof(const char *));
    buffer_add(&builder->row, &text, sizeof(const char *));
    return true;
}

void grid_builder_end_row(GridBuilder *builder, int line) {
    Grid *grid = builder->grid;
    if (builder->row.size == 0)
        return;
    const Row row = {arena_copy(builder->arena, builder->row.data, builder->row.size),
                     (int)(builder->row.size / sizeof(const char *)), line};
    *ARENA_PUSH(builder->arena, grid->rows, grid->count) = row;
    buffer_clear(&builder->row);
}

const char *grid_builder_copy(Arena *arena, const char *text, size_t length) {
    for (; length > 0 && isspace((unsigned char)*text); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return length ? text_slice(arena, text, length) : "";
}
