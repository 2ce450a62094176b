#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The syntax of delimited text: cells, quotes, comments and column names.

namespace soapwire {

using TableCells = std::vector<std::string_view>;

/// Splits a row at each `separator` outside double quotes. A space stands for any run of blanks. Empty cells are kept,
/// and each cell is trimmed of blanks and of its quotes.
TableCells split_table_row(std::string_view row, char separator);

/// Whether the row ends inside a quoted cell, which then continues on the next line.
bool ends_in_quoted_cell(std::string_view row, char separator);

/// The row up to its first # outside quotes. A spreadsheet's error value, such as #N/A, starts no comment.
std::string_view without_table_comment(std::string_view row);

/// The value of a cell that is a number, written with a decimal point or a decimal comma. Its thousands may be
/// grouped if it also has a decimal mark.
std::optional<double> number_in_cell(std::string_view cell);

/// What is left of a column's name without the letter of `axis` and any unit in brackets: "" for "X (mm)", and "pos"
/// for "pos_x". Returns nothing if the name does not refer to that axis.
std::optional<std::string> axis_name_stem(std::string_view name, int axis);

bool is_number_cell(std::string_view cell);
/// These two count the cells that are numbers, and those that are not empty.
std::size_t number_cells(const TableCells& cells);
std::size_t filled_cells(const TableCells& cells);
/// The number of cells up to the last one that is not empty.
std::size_t used_width(const TableCells& cells);

}  // namespace soapwire
