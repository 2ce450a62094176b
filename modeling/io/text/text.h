#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/polyline.h"

namespace soapwire {

/// The limit on numbers in files, so that products of several coordinates stay finite.
inline constexpr double largest_number = 1e30;

/// A text file's bytes with its encoding undone: no byte-order mark, UTF-16 and UTF-32 as UTF-8, and every line end as
/// LF. Other bytes stay as they are, since only names and comments can hold them.
std::string decode_text(std::string bytes);

/// Returns `text` without the bytes that are not UTF-8, such as those of a legacy code page, which JSON parsers refuse.
std::string with_valid_utf8(const std::string& text);

/// Returns `text` without the white space at its ends.
std::string_view trimmed(std::string_view text);

/// Parses a number regardless of the locale. Returns nothing unless the whole word is a number, which may be infinite
/// or NaN.
std::optional<double> parse_number(std::string_view word);

std::vector<std::string_view> split_words(std::string_view line);
/// Appends the words of `line` to `words`.
void split_words(std::string_view line, std::vector<std::string_view>& words);

/// Converts the letters A to Z to lower case, regardless of the locale.
std::string lower_case(std::string_view word);

/// A text file, read a line or a word at a time. Every error names the file and the line reached.
class TextReader {
public:
    /// Throws Error if the file cannot be read or is not text.
    explicit TextReader(const std::filesystem::path& path);
    TextReader(std::string name, std::string bytes);
    TextReader(const TextReader&) = delete;
    TextReader& operator=(const TextReader&) = delete;

    /// Moves to the next line, blank or not. Returns false at the end of the file.
    bool next_line();
    std::string_view line() const { return line_; }
    std::size_t line_number() const { return line_number_; }

    /// Whether another word follows, on this line or a later one. A word that starts with # begins a comment.
    bool has_word();
    /// Returns the next word. Here and below, `what` names the expected item for error messages, as in "the number of
    /// curves".
    std::string_view word(std::string_view what);
    /// Whether the last word read was the last of its line.
    bool at_line_end() const { return next_word_ == words_.size(); }

    /// Parses a finite number. It may have a decimal point or a decimal comma, but a file must keep to one of them.
    double number(std::string_view word, std::string_view what);
    long long integer(std::string_view word, std::string_view what) const;

    double next_number(std::string_view what) { return number(word(what), what); }
    long long next_integer(std::string_view what) { return integer(word(what), what); }
    std::size_t next_count(std::string_view what);
    /// Reads `count` points. `owner` names them for error messages, as in "curve 3". If the points start on a new line,
    /// no point may run over the end of a line.
    Polyline next_points(std::size_t count, std::string_view owner);

    [[noreturn]] void fail(std::string_view cause) const { fail_at(line_number_, cause); }
    [[noreturn]] void fail_at(std::size_t line, std::string_view cause) const;

private:
    std::string name_;
    std::string text_;
    std::size_t position_ = 0;
    std::string_view line_;
    std::size_t line_number_ = 0;
    std::vector<std::string_view> words_;
    std::size_t next_word_ = 0;
    char decimal_mark_ = 0;
};

/// A word of a file in quotes, cut short and made safe for a terminal.
std::string quoted_word(std::string_view word);

}  // namespace soapwire
