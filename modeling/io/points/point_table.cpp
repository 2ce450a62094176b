#include "modeling/io/points/point_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "modeling/io/files.h"
#include "modeling/io/points/table_layout.h"

namespace soapwire {
namespace {

/// Whether the comma of a number could as well group thousands, as in 1,250.
bool may_group_thousands(std::string_view number) {
    number.remove_prefix(number.find_first_not_of("+-"));
    const std::size_t comma = number.find(',');
    return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number[0] != '0';
}

class PointTable {
public:
    PointTable(const std::filesystem::path& path, int dimensions)
        : table_(path, dimensions), layout_(find_layout(table_)) {}

    std::vector<Vec3> read(Warnings& warnings) && {
        const std::size_t first = layout_.first_row;
        for (std::size_t i = first; i < table_.rows().size(); ++i) {
            read_row(table_.rows()[i]);
        }
        if (points_.empty()) {
            table_.text().fail("the file has no points");
        }
        if (layout_.count_row &&
            number_in_cell(table_.cells_of(*layout_.count_row)[0]) != static_cast<double>(points_.size())) {
            table_.text().fail_at(layout_.count_row->line,
                                  fmt::format("the count of points is {}, but the file has {}",
                                              table_.cells_of(*layout_.count_row)[0], points_.size()));
        }
        if (decimal_mark_ == ',' && commas_may_group_ && table_.separator() != ';') {
            table_.doubt(table_.rows()[first],
                         "commas in numbers are read as decimal marks, although they could group thousands");
        }
        std::ranges::copy(table_.doubts(), std::back_inserter(warnings));
        return std::move(points_);
    }

private:
    /// Files that were joined may change their separator, which is harmless where a row is nothing but a point.
    TableCells with_other_separator(const TableRow& row) const {
        for (const char separator : table_separators) {
            TableCells cells = split_table_row(without_table_comment(row.text), separator);
            if (layout_.width == table_.dimensions() && layout_.fits(cells) &&
                (separator != ' ' || number_cells(cells) == table_.dimensions())) {
                return cells;
            }
        }
        return {};
    }

    void read_row(const TableRow& row) {
        TableCells cells = table_.cells_of(row);
        if (!layout_.fits(cells)) {
            const TableCells whole = split_table_row(row.text, table_.separator());
            const bool is_comment = filled_cells(cells) == 0 && filled_cells(whole) > 0;
            // A # in a row that has all of its cells is part of a label, as in "#2".
            if (layout_.fits(whole) && whole.size() >= layout_.width &&
                !(is_comment && (whole[0] == "#" && table_.separator() == ' '))) {
                if (is_comment && whole[0].starts_with("# ")) {
                    table_.doubt(row, "skipped a comment that looks like a point");
                    return;
                }
                cells = whole;
            } else if (filled_cells(cells) == 0) {
                if (!is_comment && !points_.empty() && !empty_row_) {
                    empty_row_ = row;
                }
                return;
            } else if (TableCells other = with_other_separator(row); !other.empty()) {
                cells = std::move(other);
            }
        }
        // Where a cell is left out, nothing tells which one, unless the coordinates come first under a header.
        const bool may_be_shifted = cells.size() < layout_.width &&
                                    (layout_.needs_full_rows || std::ranges::max(layout_.axes) >= table_.dimensions());
        if (used_width(cells) > layout_.width || cells.size() <= std::ranges::max(layout_.axes) ||
            (may_be_shifted && (layout_.needs_full_rows || table_.separator() == ' '))) {
            table_.text().fail_at(row.line,
                                  fmt::format("a point needs {} columns, and this row has {}", layout_.width,
                                              cells.size() < layout_.width ? cells.size() : used_width(cells)));
        }
        if (may_be_shifted) {
            table_.doubt(row, "a row has fewer cells than the header, and its last ones are taken to be missing");
        }
        if (empty_row_) {
            table_.doubt(*empty_row_, "skipped rows of empty cells between the points, which get no value");
        }
        if (&row == &table_.rows().back() &&
            (lower_case(cells[0]).starts_with("total") || lower_case(cells[0]) == "sum")) {
            table_.doubt(row, "the last row looks like a total, but is read as a point");
        }
        Vec3& point = points_.emplace_back(Vec3::Zero());
        for (std::size_t axis = 0; axis < table_.dimensions(); ++axis) {
            point[static_cast<int>(axis)] = coordinate(row, cells[layout_.axes[axis]]);
        }
    }

    double coordinate(const TableRow& row, std::string_view cell) {
        const std::optional<double> value = number_in_cell(cell);
        if (!value) {
            table_.text().fail_at(
                row.line, "expected a coordinate, found " + (cell.empty() ? "an empty cell" : quoted_word(cell)));
        }
        if (!(std::abs(*value) <= largest_number)) {
            table_.text().fail_at(row.line, fmt::format("a coordinate is {}, not a finite number below {:g}",
                                                        quoted_word(cell), largest_number));
        }
        if (const std::size_t mark = cell.find_last_of(".,"); mark != std::string_view::npos) {
            if (decimal_mark_ != 0 && decimal_mark_ != cell[mark]) {
                table_.text().fail_at(
                    row.line, quoted_word(cell) + " is ambiguous: this file has both points and commas in numbers");
            }
            decimal_mark_ = cell[mark];
            commas_may_group_ = commas_may_group_ && may_group_thousands(cell);
        }
        return *value;
    }

    TableRows table_;
    TableLayout layout_;
    std::optional<TableRow> empty_row_;
    char decimal_mark_ = 0;
    bool commas_may_group_ = true;
    std::vector<Vec3> points_;
};

}  // namespace

std::vector<Vec3> read_point_table(const std::filesystem::path& path, int dimensions, Warnings& warnings) {
    return PointTable(path, dimensions).read(warnings);
}

}  // namespace soapwire
