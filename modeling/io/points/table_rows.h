#pragma once

#include <array>
#include <map>

#include "modeling/common/messages.h"
#include "modeling/io/points/table_cells.h"
#include "modeling/io/text/text.h"

namespace soapwire {

/// The separators of cells, in order of preference, where several split a table equally well. A space stands for any
/// run of blanks.
inline constexpr std::array table_separators{';', '\t', ' ', ',', '|'};

using ColumnNumbers = std::vector<std::size_t>;

struct TableRow {
    std::size_t line;
    std::string_view text;
};

/// The rows of a table of points, the one separator that splits them best, and the doubts that reading them raises.
class TableRows {
public:
    /// Reads the rows that are not blank. A point has `dimensions` coordinates.
    TableRows(const std::filesystem::path& path, std::size_t dimensions);

    const std::filesystem::path& path() const { return path_; }
    const TextReader& text() const { return text_; }
    const std::vector<TableRow>& rows() const { return rows_; }
    char separator() const { return separator_; }
    std::size_t dimensions() const { return dimensions_; }

    /// The cells of a row without its comment. A # that would cut the coordinates off a label starts no comment.
    TableCells cells_of(const TableRow& row, char separator) const;
    TableCells cells_of(const TableRow& row) const;
    /// Records a warning once, with the first line that it applies to.
    void doubt(const TableRow& row, const std::string& what);
    /// The cells of the first rows from `first` on that are neither empty nor comments.
    std::vector<TableCells> sample(std::size_t first, char separator) const;
    /// Each set of columns that the names give for the axes. Plain x, y and z win over names such as normal_x.
    std::vector<ColumnNumbers> named_axes(const TableCells& names) const;
    /// The doubts as warnings, each with its line.
    Warnings doubts() const;

private:
    /// The best separator gives the most rows that can be points or name the axes, and then the least other text.
    void choose_separator();
    /// Whether rows have different numbers of tabs but the same number of words, as in a table aligned by hand.
    bool tabs_only_align() const;
    /// Makes one row of the lines that a quoted cell runs over.
    void join_quoted_lines();

    std::filesystem::path path_;
    TextReader text_;
    std::size_t dimensions_;
    std::vector<TableRow> rows_;
    char separator_ = ' ';
    std::map<std::string, std::size_t> doubts_;
};

}  // namespace soapwire
