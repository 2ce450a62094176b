#include "modeling/io/points/table_layout.h"

#include <algorithm>
#include <numeric>

#include "modeling/io/files.h"

namespace soapwire {
namespace {

/// Whether a cell is a number, a mistyped number or the mark of a missing one, and so is no title or column name.
bool is_value_cell(std::string_view cell) {
    constexpr std::array<std::string_view, 5> missing{"na", "n/a", "null", "none", "<na>"};
    return cell.find_first_of("0123456789+-.#") == 0 || parse_number(cell) ||
           std::ranges::count(missing, lower_case(cell)) > 0;
}

class LayoutFinder {
public:
    explicit LayoutFinder(TableRows& table) : table_(table) {}

    TableLayout run() && {
        layout_.first_row = read_layout();
        return std::move(layout_);
    }

private:
    /// The cells of a row that names the axes, or none. NumPy puts # before the names, and CloudCompare //.
    TableCells axis_header(const TableRow& row) const {
        const std::string_view text = row.text.substr(std::min(row.text.find_first_not_of("#/% "), row.text.size()));
        for (const char separator : {table_.separator(), ';', ',', ' '}) {
            for (const std::string_view part : {without_table_comment(text), text}) {
                TableCells names = split_table_row(part, separator);
                if (separator == ' ') {
                    std::erase_if(names, [](std::string_view name) { return name.find_first_of("([") == 0; });
                }
                // A title that mentions x, y and z is no header in a table with another separator.
                if (!table_.named_axes(names).empty() &&
                    (separator == table_.separator() || names.size() == table_.dimensions())) {
                    return names;
                }
            }
        }
        return {};
    }

    /// Whether a row is the header that pandas writes for unnamed columns: an empty cell, and then 0, 1, 2 and so on.
    static bool is_numbered_header(const TableCells& cells, std::size_t first) {
        for (std::size_t i = first; i < cells.size(); ++i) {
            if (cells[i] != std::to_string(i - first)) {
                return false;
            }
        }
        return cells.size() > first + 1 && (first == 0 || cells[0].empty());
    }

    /// Finds the columns of the axes, and returns the index of the first row that may be a point.
    std::size_t read_layout() {
        std::size_t data = 0;
        for (bool may_be_header = true; data < table_.rows().size(); ++data) {
            const TableCells cells = table_.cells_of(table_.rows()[data]);
            const bool is_header = may_be_header && is_numbered_header(cells, 1);
            if (number_cells(cells) >= table_.dimensions() && !is_header) {
                break;
            }
            may_be_header = may_be_header && !is_header;
        }
        const std::size_t width = data < table_.rows().size() ? used_width(table_.cells_of(table_.rows()[data])) : 0;
        std::optional<std::size_t> header;
        for (std::size_t i = 0; i < data; ++i) {
            const TableCells names = axis_header(table_.rows()[i]);
            const bool is_comment = filled_cells(table_.cells_of(table_.rows()[i])) == 0;
            // A comment is a header only if it has a name for each column, and never in place of a true header.
            if (!names.empty() && (!is_comment || (names.size() == width && !header))) {
                header = i;
            }
        }
        if (header) {
            use_axis_header(table_.rows()[*header], data);
        }
        std::size_t first = header ? *header + 1 : 0;
        std::optional<TableRow> other_header;
        for (std::size_t i = first; i < data; ++i) {
            const TableCells cells = table_.cells_of(table_.rows()[i]);
            const std::size_t filled = filled_cells(cells);
            if (header && layout_.fits(split_table_row(table_.rows()[i].text, table_.separator()))) {
                break;
            }
            if (filled == 0) {
                continue;
            }
            const auto is_text = [&](std::string_view cell) { return !is_value_cell(cell) || (header && cell == "-"); };
            if (filled == 1 && !layout_.count_row && !cells[0].empty() && data < table_.rows().size() &&
                cells[0].find_first_not_of("0123456789") == std::string_view::npos) {
                layout_.count_row = table_.rows()[i];
            } else if (std::ranges::all_of(cells, is_text) || (!header && is_numbered_header(cells, 1))) {
                if (header || (other_header && filled_cells(table_.cells_of(*other_header)) == filled)) {
                    table_.doubt(table_.rows()[i], "skipped a row of text below the header");
                } else if (filled >= table_.dimensions() && (table_.separator() != ' ' || filled == width)) {
                    other_header = table_.rows()[i];
                }
            } else if (!header && !other_header && !cells[0].empty() && !is_value_cell(cells[0]) &&
                       (table_.separator() == ' ' || used_width(cells) < width)) {
                table_.doubt(table_.rows()[i], "skipped a row that looks like a title");
            } else {
                break;
            }
            first = i + 1;
        }
        if (!header) {
            infer_axes(other_header, first);
        }
        return first;
    }

    /// Whether the rows' cells in a column are whole numbers that rise, as those of an index do.
    static bool is_index_column(const std::vector<TableCells>& rows, std::size_t column) {
        double last = -1;
        for (const TableCells& cells : rows) {
            const std::string_view cell = column < cells.size() ? cells[column] : "";
            const double value = parse_number(cell).value_or(-1);
            if (cell.find_first_not_of("0123456789") != std::string_view::npos || value <= last) {
                return false;
            }
            last = value;
        }
        return !rows.empty();
    }

    void use_axis_header(const TableRow& row, std::size_t data) {
        const TableCells names = axis_header(row);
        const std::vector<ColumnNumbers> sets = table_.named_axes(names);
        if (sets.size() > 1) {
            table_.text().fail_at(row.line,
                                  "the header is ambiguous: name exactly one column for each of " + axis_names());
        }
        layout_.axes = sets[0];
        layout_.width = used_width(names);
        // R and pandas give no name to the index of a table that is separated by blanks.
        const std::vector<TableCells> rows = table_.sample(data, table_.separator());
        if (table_.separator() == ' ' && rows.size() > 1 && rows[0].size() == layout_.width + 1 &&
            is_index_column(rows, 0)) {
            table_.doubt(row, "the rows have one more column than the header, so the first is taken for an index");
            ++layout_.width;
            std::ranges::for_each(layout_.axes, [](std::size_t& column) { ++column; });
        }
    }

    /// Without names for the axes, they are the first columns after any labels, index or empty margin.
    void infer_axes(const std::optional<TableRow>& header, std::size_t first) {
        const std::vector<TableCells> rows = table_.sample(first, table_.separator());
        const TableCells names = header ? table_.cells_of(*header) : TableCells();
        layout_.axes.resize(table_.dimensions());
        std::iota(layout_.axes.begin(), layout_.axes.end(), 0);
        layout_.width = rows.empty() ? table_.dimensions() : std::max(table_.dimensions(), used_width(rows[0]));
        const auto holds = [&](std::size_t column, const auto& test) {
            return std::ranges::any_of(rows, [&](const auto& row) { return column < row.size() && test(row[column]); });
        };
        ColumnNumbers candidates;
        for (std::size_t column = 0; column < layout_.width; ++column) {
            const std::string name = column < names.size() ? lower_case(names[column]) : "?";
            const bool is_index = name.empty() || name.starts_with("unnamed:") || name == "id" || name == "index";
            const bool is_gap = (table_.separator() == '\t' || rows.size() > 1) &&
                                !holds(column, [](auto cell) { return !cell.empty(); });
            if (!is_gap && (!candidates.empty() || (!is_index && holds(column, is_number_cell)))) {
                candidates.push_back(column);
            }
        }
        if (candidates.size() >= table_.dimensions()) {
            std::copy_n(candidates.begin(), table_.dimensions(), layout_.axes.begin());
        }
        for (std::size_t column = 0; column < names.size(); ++column) {
            for (std::size_t axis = 0; axis < table_.dimensions(); ++axis) {
                if (axis_name_stem(names[column], static_cast<int>(axis)) == "" && layout_.axes[axis] != column) {
                    table_.text().fail_at(header->line, "the header names some but not all of " + axis_names());
                }
            }
        }
        if (rows.empty()) {
            return;
        }
        const TableRow& top = table_.rows()[first];
        if (!header && rows.size() > 1 && is_numbered_header(rows[0], 0) &&
            std::ranges::all_of(rows[1], [](auto cell) { return cell.find('.') != std::string_view::npos; })) {
            table_.doubt(top, "this row is read as a point; delete it if it only numbers the columns");
        }
        constexpr std::array<std::string_view, 5> clouds{".xyz", ".xyzn", ".xyzrgb", ".pts", ".asc"};
        const bool is_cloud = std::ranges::count(clouds, extension(table_.path())) > 0;
        if (candidates.size() > table_.dimensions()) {
            if (rows.size() > 1 && is_index_column(rows, layout_.axes[0]) && !is_index_column(rows, layout_.axes[1]) &&
                !is_cloud) {
                table_.text().fail_at(top.line,
                                      fmt::format("the {} columns are ambiguous, since the first may be an index: "
                                                  "add a header that names {}",
                                                  layout_.width, axis_names()));
            }
            if (!is_cloud) {
                table_.doubt(
                    top, fmt::format("no header names {}, so they are read from columns {} to {} of {}", axis_names(),
                                     layout_.axes.front() + 1, layout_.axes.back() + 1, layout_.width));
            }
        }
        if (table_.separator() != '\t' && layout_.axes.back() - layout_.axes.front() >= table_.dimensions()) {
            table_.doubt(top, "skipped an empty column between the coordinates");
        }
        layout_.needs_full_rows = !header;
    }

    std::string axis_names() const { return table_.dimensions() == 2 ? "x and y" : "x, y and z"; }

    TableRows& table_;
    TableLayout layout_;
};

}  // namespace

bool TableLayout::fits(const TableCells& cells) const {
    return used_width(cells) <= width && std::ranges::all_of(axes, [&](std::size_t column) {
               return column < cells.size() && number_in_cell(cells[column]);
           });
}

TableLayout find_layout(TableRows& table) {
    return LayoutFinder(table).run();
}

}  // namespace soapwire
