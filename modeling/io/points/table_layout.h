#pragma once

#include "modeling/io/points/table_rows.h"

namespace soapwire {

/// Where the coordinates are in a table of points.
struct TableLayout {
    /// The column of each axis, and the number of columns in all.
    ColumnNumbers axes;
    std::size_t width = 0;
    /// The index of the first row that may be a point.
    std::size_t first_row = 0;
    /// Whether a row with a cell left out cannot be read, since no header says which columns matter.
    bool needs_full_rows = false;
    /// The row above the points that gives their number, if there is one.
    std::optional<TableRow> count_row;

    /// Whether a row has a number for each axis, and no cell beyond the last column.
    bool fits(const TableCells& cells) const;
};

/// Finds the layout from the header, or else from the first rows. Throws Error if it is ambiguous.
TableLayout find_layout(TableRows& table);

}  // namespace soapwire
