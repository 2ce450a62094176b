#include "modeling/io/points/table_rows.h"

#include <algorithm>
#include <set>

#include "modeling/io/files.h"

namespace soapwire {
namespace {

/// The layout of a table is chosen from this many rows at its top, and then every row must fit it.
constexpr std::size_t sampled_table_rows = 200;

}  // namespace

TableRows::TableRows(const std::filesystem::path& path, std::size_t dimensions)
    : path_(path), text_(path), dimensions_(dimensions) {
    while (text_.next_line()) {
        if (text_.line().find_first_not_of(" \v\f") != std::string_view::npos) {
            rows_.push_back({text_.line_number(), text_.line()});
        }
    }
    choose_separator();
    join_quoted_lines();
}

TableCells TableRows::cells_of(const TableRow& row, char separator) const {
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

TableCells TableRows::cells_of(const TableRow& row) const {
    return cells_of(row, separator_);
}

void TableRows::doubt(const TableRow& row, const std::string& what) {
    doubts_.emplace(what, row.line);
}

std::vector<TableCells> TableRows::sample(std::size_t first, char separator) const {
    std::vector<TableCells> result;
    for (std::size_t i = first; i < rows_.size() && result.size() < sampled_table_rows; ++i) {
        if (TableCells cells = cells_of(rows_[i], separator); filled_cells(cells) > 0) {
            result.push_back(std::move(cells));
        }
    }
    return result;
}

std::vector<ColumnNumbers> TableRows::named_axes(const TableCells& names) const {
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

Warnings TableRows::doubts() const {
    Warnings warnings;
    for (const auto& [what, line] : doubts_) {
        warnings.push_back(fmt::format("{}:{}: {}", path_.string(), line, what));
    }
    return warnings;
}

void TableRows::choose_separator() {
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

bool TableRows::tabs_only_align() const {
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

void TableRows::join_quoted_lines() {
    constexpr std::size_t most_lines = 100;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        TableRow row = rows_[i];
        for (const std::size_t first = i; ends_in_quoted_cell(without_table_comment(row.text), separator_);) {
            if (++i == rows_.size() || i - first > most_lines) {
                text_.fail_at(row.line, "a quote is opened and not closed");
            }
            if (number_cells(cells_of(rows_[i])) >= dimensions_ && rows_[i].text.find('"') == std::string_view::npos) {
                doubt(rows_[i], "this line looks like a point, but is part of a quoted cell");
            }
            row.text = std::string_view(row.text.data(), rows_[i].text.data() + rows_[i].text.size());
        }
        rows_[kept++] = row;
    }
    rows_.resize(kept);
}

}  // namespace soapwire
