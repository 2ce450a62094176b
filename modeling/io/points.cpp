#include "modeling/io/points.h"

#include <algorithm>
#include <utility>

#include "modeling/io/npy.h"
#include "modeling/io/text.h"

namespace soapwire {
namespace {

/// Commas part the cells only where nothing else does, so that they can be decimal marks otherwise.
std::vector<std::string_view> split_cells(std::string_view line) {
    const auto ends_cell = [](std::string_view word) { return word.ends_with(',') || word.starts_with(','); };
    std::vector<std::string_view> cells = split_words(line);
    const bool has_semicolon = line.find(';') != std::string_view::npos;
    if (has_semicolon || cells.size() < 3 || std::ranges::any_of(cells, ends_cell)) {
        const char separator = has_semicolon ? ';' : ',';
        cells.clear();
        for (std::size_t begin = 0; begin <= line.size();) {
            const std::size_t end = std::min(line.find(separator, begin), line.size());
            const std::vector<std::string_view> words = split_words(line.substr(begin, end - begin));
            cells.insert(cells.end(), words.begin(), words.end());
            if (words.empty()) {
                cells.emplace_back();
            }
            begin = end + 1;
        }
    }
    for (std::string_view& cell : cells) {
        if (cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"')) {
            cell = cell.substr(1, cell.size() - 2);
        }
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return cells;
}

bool is_column_name(std::string_view cell) {
    return !cell.empty() && cell.find_first_of("0123456789+-.") != 0 && !parse_number(cell);
}

/// The axis that each column holds: x, y, z unless the header names them in another order.
std::array<int, 3> axes_of_header(const std::vector<std::string_view>& names) {
    const std::array<int, 3> in_order{0, 1, 2};
    std::array<int, 3> axes{};
    for (std::size_t i = 0; i < 3 && names.size() == 3; ++i) {
        axes[i] = names[i].size() == 1 ? (names[i][0] | ' ') - 'x' : -1;
    }
    return std::ranges::is_permutation(axes, in_order) ? axes : in_order;
}

}  // namespace

std::vector<Vec3> read_points(const std::filesystem::path& path) {
    if (extension(path) == ".npy") {
        return read_npy_points(path);
    }
    TextReader text(path);
    std::vector<Vec3> points;
    std::array<int, 3> axes{0, 1, 2};
    bool may_be_header = true;
    while (text.next_line()) {
        const std::vector<std::string_view> cells = split_cells(text.line().substr(0, text.line().find('#')));
        if (cells.empty() || (may_be_header && text.line().starts_with("sep="))) {
            continue;
        }
        if (std::exchange(may_be_header, false) && std::ranges::all_of(cells, is_column_name)) {
            axes = axes_of_header(cells);
            continue;
        }
        if (cells.size() != 3) {
            text.fail(fmt::format("a point needs 3 columns, and this row has {}", cells.size()));
        }
        Vec3& point = points.emplace_back();
        for (int column = 0; column < 3; ++column) {
            point[axes[column]] = text.number(cells[column], "a coordinate");
        }
    }
    if (points.empty()) {
        text.fail("the file has no points");
    }
    return points;
}

void write_values(OutputFile& file, std::span<const double> values) {
    if (extension(file.path()) == ".npy") {
        write_npy_header(file.stream(), "<f8", {values.size()});
        write_raw(file.stream(), values);
    } else {
        write_values_as_text(file.stream(), values);
    }
}

void write_values_as_text(std::ostream& out, std::span<const double> values) {
    for (const double value : values) {
        out << fmt::format("{}\n", value + 0.0);  // The sum turns -0 into 0.
    }
}

}  // namespace soapwire
