// Structs to bytes and back, as named columns. A reader skips columns that it does not know and
// zeroes those that are missing, so a later release may add fields. docs/output.md has the format.
#ifndef EX_STUDY_PACKING_H
#define EX_STUDY_PACKING_H

#include "exeunt/base.h"

#include <glib.h>

typedef struct ex_row_layout ex_row_layout;

typedef enum ex_column_kind {
    EX_COLUMN_VALUE, // numbers, or a struct of doubles
    EX_COLUMN_TEXT,  // NULL comes back as ""
    EX_COLUMN_ROWS   // a pointer to more structs, with their count in a size_t
} ex_column_kind;

typedef struct ex_column {
    const char *name; // saved in results folders: never change one
    ex_column_kind kind;
    size_t offset;
    size_t size;
    const ex_row_layout *rows;
    size_t count_offset;
} ex_column;

struct ex_row_layout {
    size_t size;
    const ex_column *columns; // ends with a NULL name
};

// clang-format off
#define EX_LAYOUT(type, ...) {sizeof(type), (const ex_column[]){__VA_ARGS__, {0}}}
#define EX_VALUE(name, type, field) \
    {name, EX_COLUMN_VALUE, offsetof(type, field), sizeof(((type *)0)->field), NULL, 0}
#define EX_TEXT(name, type, field) {name, EX_COLUMN_TEXT, offsetof(type, field), 0, NULL, 0}
#define EX_ROWS(name, type, field, count, layout) \
    {name, EX_COLUMN_ROWS, offsetof(type, field), 0, &(layout), offsetof(type, count)}

// For an array of plain values.
#define EX_PLAIN_LAYOUT(type) EX_LAYOUT(type, {"value", EX_COLUMN_VALUE, 0, sizeof(type), NULL, 0})
// clang-format on

GBytes *ex_pack(const ex_row_layout *layout, const void *subject);

// The struct with all that it points to, or NULL if the bytes are damaged.
void *ex_unpack(const ex_row_layout *layout, GBytes *bytes);
void ex_unpacked_free(void *subject);

// Whether the layout knew every column, as it must for bytes from an earlier release.
bool ex_unpacked_whole(const void *subject);

#endif
