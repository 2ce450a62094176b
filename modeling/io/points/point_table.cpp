#include "modeling/io/points/point_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

#include "modeling/io/files.h"
#include "modeling/io/points/table_cells.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

/// In order of preference, where several split a table equally well. A space stands for any run of blanks.
constexpr std::array table_separators{';', '\t', ' ', ',', '|'};
/// The layout of a table is chosen from this many rows at its top, and then every row must fit it.
constexpr std::size_t sampled_table_rows = 200;

using ColumnNumbers = std::vector<std::size_t>;

struct TableRow {
    std::size_t line;
    std::string_view text;
};

bool is_number_cell(std::string_view cell) {
    return number_in_cell(cell).has_value();
}

std::size_t number_cells(const TableCells& cells) {
    return std::ranges::count_if(cells, is_number_cell);
}

std::size_t filled_cells(const TableCells& cells) {
    return cells.size() - std::ranges::count(cells, std::string_view());
}

/// The number of cells up to the last one that is not empty.
std::size_t used_width(const TableCells& cells) {
    return cells.rend() - std::find_if(cells.rbegin(), cells.rend(), [](auto cell) { return !cell.empty(); });
}

/// Whether a cell is a number, a mistyped number or the mark of a missing one, and so is no title or column name.
bool is_value_cell(std::string_view cell) {
    constexpr std::array<std::string_view, 5> missing{"na", "n/a", "null", "none", "<na>"};
    return cell.find_first_of("0123456789+-.#") == 0 || parse_number(cell) ||
           std::ranges::count(missing, lower_case(cell)) > 0;
}

/// Whether the comma of a number could as well group thousands, as in 1,250.
bool may_group_thousands(std::string_view number) {
    number.remove_prefix(number.find_first_not_of("+-"));
    const std::size_t comma = number.find(',');
    return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number[0] != '0';
}

class PointTable {
public:
    PointTable(const std::filesystem::path& path, int dimensions, Warnings& warnings)
        : path_(path), text_(path), dimensions_(dimensions), warnings_(warnings) {}

    std::vector<Vec3> read() && {
        while (text_.next_line()) {
            if (text_.line().find_first_not_of(" \v\f") != std::string_view::npos) {
                rows_.push_back({text_.line_number(), text_.line()});
            }
        }
        choose_separator();
        join_quoted_lines();
        const std::size_t first = read_layout();
        for (std::size_t i = first; i < rows_.size(); ++i) {
            read_row(rows_[i]);
        }
        if (points_.empty()) {
            text_.fail("the file has no points");
        }
        if (count_row_ && number_in_cell(cells_of(*count_row_)[0]) != static_cast<double>(points_.size())) {
            text_.fail_at(count_row_->line, fmt::format("the count of points is {}, but the file has {}",
                                                        cells_of(*count_row_)[0], points_.size()));
        }
        if (decimal_mark_ == ',' && commas_may_group_ && separator_ != ';') {
            doubt(rows_[first], "commas in numbers are read as decimal marks, although they could group thousands");
        }
        for (const auto& [what, line] : doubts_) {
            warnings_.push_back(fmt::format("{}:{}: {}", path_.string(), line, what));
        }
        return std::move(points_);
    }

private:
    /// The cells of a row without its comment. A # that would cut the coordinates off a label starts no comment.
    TableCells cells_of(const TableRow& row, char separator) const {
        const std::string_view before = without_table_comment(row.text);
        TableCells cells = split_table_row(before, separator);
        const std::string_view comment = row.text.substr(before.size());
        if (!comment.empty() && !comment.starts_with("# ") && filled_cells(cells) > 0 && number_cells(cells) == 0) {
            if (TableCells whole = split_table_row(row.text, separator); number_cells(whole) >= dimensions_) {
                return whole;
            }
        }
        return cells;
    }

    TableCells cells_of(const TableRow& row) const { return cells_of(row, separator_); }

    /// Records a warning once, with the first line that it applies to.
    void doubt(const TableRow& row, const std::string& what) { doubts_.emplace(what, row.line); }

    /// The cells of the first rows from `first` on that are neither empty nor comments.
    std::vector<TableCells> sample(std::size_t first, char separator) const {
        std::vector<TableCells> result;
        for (std::size_t i = first; i < rows_.size() && result.size() < sampled_table_rows; ++i) {
            if (TableCells cells = cells_of(rows_[i], separator); filled_cells(cells) > 0) {
                result.push_back(std::move(cells));
            }
        }
        return result;
    }

    /// The best separator gives the most rows that can be points or name the axes, and then the least other text.
    void choose_separator() {
        if (!rows_.empty()) {
            const std::string first = lower_case(rows_[0].text.substr(rows_[0].text.starts_with('"') ? 1 : 0, 5));
            if (first.size() == 5 && first.starts_with("sep=")) {
                separator_ = first[4];
                rows_.erase(rows_.begin());
                return;
            }
        }
        std::array<std::ptrdiff_t, 3> best{-1, 0, 0};
        for (const char separator : table_separators) {
            std::array<std::ptrdiff_t, 3> score{};
            for (const TableCells& cells : sample(0, separator)) {
                // In "1 ,2 ,3", the commas separate, and are no decimal marks.
                const std::size_t numbers = std::ranges::count_if(cells, [&](std::string_view cell) {
                    return is_number_cell(cell) && !(separator == ' ' && cell.starts_with(','));
                });
                score[0] += numbers >= dimensions_ || !named_axes(cells).empty() ? 1 : 0;
                score[1] += numbers > 0 && cells.size() > 1 ? 1 : 0;
                score[2] -= numbers > 0 ? static_cast<std::ptrdiff_t>(filled_cells(cells) - numbers) : 0;
            }
            if (score > best) {
                best = score;
                separator_ = separator;
            }
        }
        if (separator_ == '\t' && tabs_only_align()) {
            separator_ = ' ';
        }
    }

    /// Whether rows have different numbers of tabs but the same number of words, as in a table aligned by hand.
    bool tabs_only_align() const {
        std::set<std::size_t> tabs;
        std::set<std::size_t> words;
        for (const TableCells& cells : sample(0, '\t')) {
            tabs.insert(cells.size());
        }
        for (const TableCells& cells : sample(0, ' ')) {
            words.insert(cells.size());
        }
        return tabs.size() > 1 && words.size() == 1;
    }

    /// Makes one row of the lines that a quoted cell runs over.
    void join_quoted_lines() {
        constexpr std::size_t most_lines = 100;
        std::size_t kept = 0;
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            TableRow row = rows_[i];
            for (const std::size_t first = i; ends_in_quoted_cell(without_table_comment(row.text), separator_);) {
                if (++i == rows_.size() || i - first > most_lines) {
                    text_.fail_at(row.line, "a quote is opened and not closed");
                }
                if (number_cells(cells_of(rows_[i])) >= dimensions_ &&
                    rows_[i].text.find('"') == std::string_view::npos) {
                    doubt(rows_[i], "this line looks like a point, but is part of a quoted cell");
                }
                row.text = std::string_view(row.text.data(), rows_[i].text.data() + rows_[i].text.size());
            }
            rows_[kept++] = row;
        }
        rows_.resize(kept);
    }

    /// Each set of columns that the names give for the axes. Plain x, y and z win over names such as normal_x.
    std::vector<ColumnNumbers> named_axes(const TableCells& names) const {
        std::map<std::string, std::array<ColumnNumbers, 3>> by_stem;
        for (std::size_t column = 0; column < names.size(); ++column) {
            for (std::size_t axis = 0; axis < dimensions_; ++axis) {
                if (const auto stem = axis_name_stem(names[column], static_cast<int>(axis))) {
                    by_stem[*stem][axis].push_back(column);
                }
            }
        }
        std::vector<ColumnNumbers> sets;
        for (const auto& [stem, columns] : by_stem) {
            ColumnNumbers first;
            ColumnNumbers last;
            for (std::size_t axis = 0; axis < dimensions_ && !columns[axis].empty(); ++axis) {
                first.push_back(columns[axis].front());
                last.push_back(columns[axis].back());
            }
            if (first.size() == dimensions_) {
                sets.push_back(first);
                if (last != first) {
                    sets.push_back(last);
                }
                if (stem.empty()) {
                    break;
                }
            }
        }
        return sets;
    }

    /// The cells of a row that names the axes, or none. NumPy puts # before the names, and CloudCompare //.
    TableCells axis_header(const TableRow& row) const {
        const std::string_view text = row.text.substr(std::min(row.text.find_first_not_of("#/% "), row.text.size()));
        for (const char separator : {separator_, ';', ',', ' '}) {
            for (const std::string_view part : {without_table_comment(text), text}) {
                TableCells names = split_table_row(part, separator);
                if (separator == ' ') {
                    std::erase_if(names, [](std::string_view name) { return name.find_first_of("([") == 0; });
                }
                // A title that mentions x, y and z is no header in a table with another separator.
                if (!named_axes(names).empty() && (separator == separator_ || names.size() == dimensions_)) {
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
        for (bool may_be_header = true; data < rows_.size(); ++data) {
            const TableCells cells = cells_of(rows_[data]);
            const bool is_header = may_be_header && is_numbered_header(cells, 1);
            if (number_cells(cells) >= dimensions_ && !is_header) {
                break;
            }
            may_be_header = may_be_header && !is_header;
        }
        const std::size_t width = data < rows_.size() ? used_width(cells_of(rows_[data])) : 0;
        std::optional<std::size_t> header;
        for (std::size_t i = 0; i < data; ++i) {
            const TableCells names = axis_header(rows_[i]);
            const bool is_comment = filled_cells(cells_of(rows_[i])) == 0;
            // A comment is a header only if it has a name for each column, and never in place of a true header.
            if (!names.empty() && (!is_comment || (names.size() == width && !header))) {
                header = i;
            }
        }
        if (header) {
            use_axis_header(rows_[*header], data);
        }
        std::size_t first = header ? *header + 1 : 0;
        std::optional<TableRow> other_header;
        for (std::size_t i = first; i < data; ++i) {
            const TableCells cells = cells_of(rows_[i]);
            const std::size_t filled = filled_cells(cells);
            if (header && fits(split_table_row(rows_[i].text, separator_))) {
                break;
            }
            if (filled == 0) {
                continue;
            }
            const auto is_text = [&](std::string_view cell) { return !is_value_cell(cell) || (header && cell == "-"); };
            if (filled == 1 && !count_row_ && !cells[0].empty() && data < rows_.size() &&
                cells[0].find_first_not_of("0123456789") == std::string_view::npos) {
                count_row_ = rows_[i];
            } else if (std::ranges::all_of(cells, is_text) || (!header && is_numbered_header(cells, 1))) {
                if (header || (other_header && filled_cells(cells_of(*other_header)) == filled)) {
                    doubt(rows_[i], "skipped a row of text below the header");
                } else if (filled >= dimensions_ && (separator_ != ' ' || filled == width)) {
                    other_header = rows_[i];
                }
            } else if (!header && !other_header && !cells[0].empty() && !is_value_cell(cells[0]) &&
                       (separator_ == ' ' || used_width(cells) < width)) {
                doubt(rows_[i], "skipped a row that looks like a title");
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
        const std::vector<ColumnNumbers> sets = named_axes(names);
        if (sets.size() > 1) {
            text_.fail_at(row.line, "the header is ambiguous: name exactly one column for each of " + axis_names());
        }
        axes_ = sets[0];
        width_ = used_width(names);
        // R and pandas give no name to the index of a table that is separated by blanks.
        const std::vector<TableCells> rows = sample(data, separator_);
        if (separator_ == ' ' && rows.size() > 1 && rows[0].size() == width_ + 1 && is_index_column(rows, 0)) {
            doubt(row, "the rows have one more column than the header, so the first is taken for an index");
            ++width_;
            std::ranges::for_each(axes_, [](std::size_t& column) { ++column; });
        }
    }

    /// Without names for the axes, they are the first columns after any labels, index or empty margin.
    void infer_axes(const std::optional<TableRow>& header, std::size_t first) {
        const std::vector<TableCells> rows = sample(first, separator_);
        const TableCells names = header ? cells_of(*header) : TableCells();
        axes_.resize(dimensions_);
        std::iota(axes_.begin(), axes_.end(), 0);
        width_ = rows.empty() ? dimensions_ : std::max(dimensions_, used_width(rows[0]));
        const auto holds = [&](std::size_t column, const auto& test) {
            return std::ranges::any_of(rows, [&](const auto& row) { return column < row.size() && test(row[column]); });
        };
        ColumnNumbers candidates;
        for (std::size_t column = 0; column < width_; ++column) {
            const std::string name = column < names.size() ? lower_case(names[column]) : "?";
            const bool is_index = name.empty() || name.starts_with("unnamed:") || name == "id" || name == "index";
            const bool is_gap =
                (separator_ == '\t' || rows.size() > 1) && !holds(column, [](auto cell) { return !cell.empty(); });
            if (!is_gap && (!candidates.empty() || (!is_index && holds(column, is_number_cell)))) {
                candidates.push_back(column);
            }
        }
        if (candidates.size() >= dimensions_) {
            std::copy_n(candidates.begin(), dimensions_, axes_.begin());
        }
        for (std::size_t column = 0; column < names.size(); ++column) {
            for (std::size_t axis = 0; axis < dimensions_; ++axis) {
                if (axis_name_stem(names[column], static_cast<int>(axis)) == "" && axes_[axis] != column) {
                    text_.fail_at(header->line, "the header names some but not all of " + axis_names());
                }
            }
        }
        if (rows.empty()) {
            return;
        }
        const TableRow& top = rows_[first];
        if (!header && rows.size() > 1 && is_numbered_header(rows[0], 0) &&
            std::ranges::all_of(rows[1], [](auto cell) { return cell.find('.') != std::string_view::npos; })) {
            doubt(top, "this row is read as a point; delete it if it only numbers the columns");
        }
        constexpr std::array<std::string_view, 5> clouds{".xyz", ".xyzn", ".xyzrgb", ".pts", ".asc"};
        const bool is_cloud = std::ranges::count(clouds, extension(path_)) > 0;
        if (candidates.size() > dimensions_) {
            if (rows.size() > 1 && is_index_column(rows, axes_[0]) && !is_index_column(rows, axes_[1]) && !is_cloud) {
                text_.fail_at(top.line, fmt::format("the {} columns are ambiguous, since the first may be an index: "
                                                    "add a header that names {}",
                                                    width_, axis_names()));
            }
            if (!is_cloud) {
                doubt(top, fmt::format("no header names {}, so they are read from columns {} to {} of {}", axis_names(),
                                       axes_.front() + 1, axes_.back() + 1, width_));
            }
        }
        if (separator_ != '\t' && axes_.back() - axes_.front() >= dimensions_) {
            doubt(top, "skipped an empty column between the coordinates");
        }
        needs_full_rows_ = !header;
    }

    std::string axis_names() const { return dimensions_ == 2 ? "x and y" : "x, y and z"; }

    bool fits(const TableCells& cells) const {
        return used_width(cells) <= width_ && std::ranges::all_of(axes_, [&](std::size_t column) {
                   return column < cells.size() && number_in_cell(cells[column]);
               });
    }

    /// Files that were joined may change their separator, which is harmless where a row is nothing but a point.
    TableCells with_other_separator(const TableRow& row) const {
        for (const char separator : table_separators) {
            TableCells cells = split_table_row(without_table_comment(row.text), separator);
            if (width_ == dimensions_ && fits(cells) && (separator != ' ' || number_cells(cells) == dimensions_)) {
                return cells;
            }
        }
        return {};
    }

    void read_row(const TableRow& row) {
        TableCells cells = cells_of(row);
        if (!fits(cells)) {
            const TableCells whole = split_table_row(row.text, separator_);
            const bool is_comment = filled_cells(cells) == 0 && filled_cells(whole) > 0;
            // A # in a row that has all of its cells is part of a label, as in "#2".
            if (fits(whole) && whole.size() >= width_ && !(is_comment && (whole[0] == "#" && separator_ == ' '))) {
                if (is_comment && whole[0].starts_with("# ")) {
                    doubt(row, "skipped a comment that looks like a point");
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
        const bool may_be_shifted =
            cells.size() < width_ && (needs_full_rows_ || std::ranges::max(axes_) >= dimensions_);
        if (used_width(cells) > width_ || cells.size() <= std::ranges::max(axes_) ||
            (may_be_shifted && (needs_full_rows_ || separator_ == ' '))) {
            text_.fail_at(row.line, fmt::format("a point needs {} columns, and this row has {}", width_,
                                                cells.size() < width_ ? cells.size() : used_width(cells)));
        }
        if (may_be_shifted) {
            doubt(row, "a row has fewer cells than the header, and its last ones are taken to be missing");
        }
        if (empty_row_) {
            doubt(*empty_row_, "skipped rows of empty cells between the points, which get no value");
        }
        if (&row == &rows_.back() && (lower_case(cells[0]).starts_with("total") || lower_case(cells[0]) == "sum")) {
            doubt(row, "the last row looks like a total, but is read as a point");
        }
        Vec3& point = points_.emplace_back(Vec3::Zero());
        for (std::size_t axis = 0; axis < dimensions_; ++axis) {
            point[static_cast<int>(axis)] = coordinate(row, cells[axes_[axis]]);
        }
    }

    double coordinate(const TableRow& row, std::string_view cell) {
        const std::optional<double> value = number_in_cell(cell);
        if (!value) {
            text_.fail_at(row.line,
                          "expected a coordinate, found " + (cell.empty() ? "an empty cell" : quoted_word(cell)));
        }
        if (!(std::abs(*value) <= largest_number)) {
            text_.fail_at(row.line, fmt::format("a coordinate is {}, not a finite number below {:g}", quoted_word(cell),
                                                largest_number));
        }
        if (const std::size_t mark = cell.find_last_of(".,"); mark != std::string_view::npos) {
            if (decimal_mark_ != 0 && decimal_mark_ != cell[mark]) {
                text_.fail_at(row.line,
                              quoted_word(cell) + " is ambiguous: this file has both points and commas in numbers");
            }
            decimal_mark_ = cell[mark];
            commas_may_group_ = commas_may_group_ && may_group_thousands(cell);
        }
        return *value;
    }

    std::filesystem::path path_;
    TextReader text_;
    std::size_t dimensions_;
    Warnings& warnings_;
    std::vector<TableRow> rows_;
    char separator_ = ' ';
    /// The column of each axis, and the number of columns in all.
    ColumnNumbers axes_;
    std::size_t width_ = 0;
    bool needs_full_rows_ = false;
    std::optional<TableRow> count_row_;
    std::optional<TableRow> empty_row_;
    char decimal_mark_ = 0;
    bool commas_may_group_ = true;
    std::map<std::string, std::size_t> doubts_;
    std::vector<Vec3> points_;
};

}  // namespace

std::vector<Vec3> read_point_table(const std::filesystem::path& path, int dimensions, Warnings& warnings) {
    return PointTable(path, dimensions, warnings).read();
}

}  // namespace soapwire
