#include "modeling/io/points/table_cells.h"

#include <algorithm>

#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

constexpr std::string_view cell_blanks = " \t\v\f";

/// The position of the quote that closes the one at `opening`, or npos. A doubled quote stands for itself.
std::size_t closing_quote(std::string_view row, std::size_t opening) {
    std::size_t quote = row.find('"', opening + 1);
    while (quote != std::string_view::npos && row.substr(quote).starts_with("\"\"")) {
        quote = row.find('"', quote + 2);
    }
    return quote;
}

/// Appends the row's cells. Returns false if the last one opens a quote and does not close it.
bool append_table_cells(std::string_view row, char separator, TableCells& cells) {
    const bool at_blanks = separator == ' ';
    const std::string_view separators = at_blanks ? cell_blanks : std::string_view(&separator, 1);
    for (std::size_t begin = 0; begin <= row.size();) {
        begin = std::min(row.find_first_not_of(separator == '\t' ? " " : cell_blanks, begin), row.size());
        if (at_blanks && begin == row.size()) {
            break;
        }
        const std::size_t quote = row.substr(begin).starts_with('"') ? closing_quote(row, begin) : begin;
        const std::size_t end = std::min(row.find_first_of(separators, quote), row.size());
        const std::string_view cell = trimmed(row.substr(begin, end - begin));
        const bool is_quoted = quote != begin && quote == begin + cell.size() - 1;
        cells.push_back(is_quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell);
        if (quote == std::string_view::npos) {
            return false;
        }
        begin = end + 1;
    }
    return true;
}

/// The value of a number such as 1,250.5 or 1 250,5, whose decimal mark shows what groups its thousands.
std::optional<double> grouped_number(std::string_view cell) {
    const std::size_t mark = cell.find_last_of(".,");
    const std::size_t first = cell.find_first_of("., ");
    if (mark == std::string_view::npos || first == 0 || cell[first] == cell[mark] || (mark - first) % 4 != 0 ||
        first > (cell.starts_with('-') ? 4U : 3U) || (cell[first] == ' ' && cell[mark] == '.')) {
        return {};
    }
    std::string plain(cell.substr(0, first));
    for (std::size_t group = first; group < mark; group += 4) {
        if (cell[group] != cell[first]) {
            return {};
        }
        plain += cell.substr(group + 1, 3);
    }
    return parse_number(plain.append(".").append(cell.substr(mark + 1)));
}

}  // namespace

TableCells split_table_row(std::string_view row, char separator) {
    TableCells cells;
    cells.reserve(4);
    append_table_cells(row, separator, cells);
    return cells;
}

bool ends_in_quoted_cell(std::string_view row, char separator) {
    TableCells cells;
    return row.find('"') != std::string_view::npos && !append_table_cells(row, separator, cells);
}

std::string_view without_table_comment(std::string_view row) {
    std::size_t mark = row.find('#');
    for (std::size_t quote = row.find('"'); quote < mark && mark != std::string_view::npos;) {
        const std::size_t end = std::min(closing_quote(row, quote), row.size());
        mark = mark < end ? row.find('#', end) : mark;
        quote = row.find('"', end + 1);
    }
    if (mark == std::string_view::npos) {
        return row;
    }
    const std::string_view word = row.substr(mark, row.find_first_of(" \t,;|\"", mark) - mark);
    const bool is_error = word == "#N/A" || word == "#NV" || word.ends_with('!') || word.ends_with('?');
    // A spreadsheet fills a column that is too narrow with hashes. A line of nothing else is a rule.
    const bool is_overflow = word.size() > 2 && word.find_first_not_of('#') == std::string_view::npos &&
                             row.find_first_of(",;\t", mark) == mark + word.size();
    return is_error || is_overflow ? row : row.substr(0, mark);
}

std::optional<double> number_in_cell(std::string_view cell) {
    const std::size_t comma = cell.find(',');
    if (comma == std::string_view::npos || comma + 1 == cell.size()) {
        return parse_number(cell);
    }
    std::string with_point(cell);
    with_point[comma] = '.';
    const std::optional<double> value = parse_number(with_point);
    return value ? value : grouped_number(cell);
}

std::optional<std::string> axis_name_stem(std::string_view name, int axis) {
    constexpr std::string_view joints = " _.:-/";
    const std::string text = lower_case(trimmed(name.substr(0, name.find_first_of("(["))));
    const auto letter = static_cast<char>('x' + axis);
    if (text.size() == 1 && text[0] == letter) {
        return "";
    }
    if (text.size() > 2 && text[0] == letter && joints.find(text[1]) != std::string_view::npos) {
        return text.substr(2);
    }
    if (text.size() > 2 && text.back() == letter && joints.find(text[text.size() - 2]) != std::string_view::npos) {
        return text.substr(0, text.size() - 2);
    }
    // ParaView numbers the axes.
    return text == "points:" + std::to_string(axis) ? std::optional<std::string>("points") : std::nullopt;
}

bool is_number_cell(std::string_view cell) {
    return number_in_cell(cell).has_value();
}

std::size_t number_cells(const TableCells& cells) {
    return std::ranges::count_if(cells, is_number_cell);
}

std::size_t filled_cells(const TableCells& cells) {
    return cells.size() - std::ranges::count(cells, std::string_view());
}

std::size_t used_width(const TableCells& cells) {
    return cells.rend() - std::find_if(cells.rbegin(), cells.rend(), [](auto cell) { return !cell.empty(); });
}

}  // namespace soapwire
