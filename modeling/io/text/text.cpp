#include "modeling/io/text/text.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cmath>

#include "modeling/common/messages.h"
#include "modeling/io/files.h"

namespace soapwire {
namespace {

using namespace std::string_view_literals;

template <class Unit>
std::string narrow(std::string_view bytes, bool big_endian) {
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
    for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
        const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
        units[i / sizeof(Unit)] |= static_cast<Unit>(static_cast<unsigned char>(bytes[i])) << (8 * place);
    }
    return boost::locale::conv::utf_to_utf<char>(units);
}

std::string to_utf8(std::string bytes) {
    const bool wide_end = bytes.starts_with("\xFF\xFE\0\0"sv);
    if (wide_end || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return narrow<char32_t>(bytes, !wide_end);
    }
    // With no mark, UTF-16 shows by the zero half of the plain letter or digit that every format starts with.
    const auto is_wide = [&](int zero) { return bytes.size() >= 4 && bytes[zero] == 0 && bytes[1 - zero] != 0; };
    const bool big_endian = bytes.starts_with("\xFE\xFF") || is_wide(0);
    if (big_endian || bytes.starts_with("\xFF\xFE") || is_wide(1)) {
        return narrow<char16_t>(bytes, big_endian);
    }
    return bytes;
}

}  // namespace

std::string decode_text(std::string bytes) {
    std::string text = to_utf8(std::move(bytes));
    if (std::ranges::all_of(
            text, [](char letter) { return letter == '\n' || letter == '\t' || (letter >= ' ' && letter <= '~'); })) {
        return text;
    }
    std::string result;
    result.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (rest.starts_with("\xEF\xBB\xBF")) {  // Also in the middle of files that were joined.
            i += 2;
        } else if (rest.starts_with("\xC2\xA0")) {  // A no-break space, from a web page.
            result += ' ';
            ++i;
        } else if (rest.starts_with("\xE2\x88\x92")) {  // A typeset minus sign.
            result += '-';
            i += 2;
        } else if (text[i] != '\r') {
            result += text[i];
        } else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n")) {
            result += '\n';
        }
    }
    // Old tools end a file with Ctrl-Z or pad it with zeros.
    result.erase(result.find_last_not_of("\x1A\0"sv) + 1);
    return result;
}

std::string with_valid_utf8(const std::string& text) {
    std::string result;
    for (auto next = text.begin(); next != text.end();) {
        const auto first = next;
        const auto code = boost::locale::utf::utf_traits<char>::decode(next, text.end());
        if (code == boost::locale::utf::illegal || code == boost::locale::utf::incomplete) {
            // The second byte of a Japanese letter may look like a backslash.
            next = first + (first + 1 != text.end() && first[1] == '\\' ? 2 : 1);
        } else {
            result.append(first, next);
        }
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view white_space = " \t\n\r\v\f";
    text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
    return text.substr(0, text.find_last_not_of(white_space) + 1);
}

std::optional<double> parse_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) {
        word.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = fast_float::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

void split_words(std::string_view line, std::vector<std::string_view>& words) {
    const auto is_blank = [](char letter) {
        return letter == ' ' || letter == '\t' || letter == '\v' || letter == '\f';
    };
    for (const char* end = line.begin(); end != line.end();) {
        const char* const begin = std::find_if_not(end, line.end(), is_blank);
        end = std::find_if(begin, line.end(), is_blank);
        if (begin != end) {
            words.emplace_back(begin, end);
        }
    }
}

std::vector<std::string_view> split_words(std::string_view line) {
    std::vector<std::string_view> words;
    split_words(line, words);
    return words;
}

std::string lower_case(std::string_view word) {
    std::string result(word);
    for (char& letter : result) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return result;
}

std::string quoted_word(std::string_view word) {
    constexpr std::size_t longest = 40;
    std::string shown(word.substr(0, longest));
    std::ranges::replace_if(
        shown, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
    return fmt::format("\"{}{}\"", shown, word.size() > longest ? "..." : "");
}

TextReader::TextReader(const std::filesystem::path& path) : TextReader(path.string(), read_bytes(path)) {}

TextReader::TextReader(std::string name, std::string bytes)
    : name_(std::move(name)), text_(decode_text(std::move(bytes))) {
    if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
        fail_at(1 + std::count(text_.begin(), text_.begin() + zero, '\n'), "binary data where text was expected");
    }
}

bool TextReader::next_line() {
    if (position_ >= text_.size()) {
        return false;
    }
    const std::size_t end = std::min(text_.find('\n', position_), text_.size());
    line_ = std::string_view(text_).substr(position_, end - position_);
    position_ = end + 1;
    ++line_number_;
    words_.clear();
    next_word_ = 0;
    return true;
}

bool TextReader::has_word() {
    while (at_line_end()) {
        if (!next_line()) {
            return false;
        }
        split_words(line_, words_);
        words_.erase(std::ranges::find(words_, '#', [](std::string_view word) { return word.front(); }), words_.end());
    }
    return true;
}

std::string_view TextReader::word(std::string_view what) {
    if (!has_word()) {
        fail(fmt::format("the file ends where {} was expected", what));
    }
    return words_[next_word_++];
}

double TextReader::number(std::string_view word, std::string_view what) {
    std::optional<double> value = parse_number(word);
    const std::size_t mark = std::min(word.find('.'), word.find(','));
    if (!value && mark != std::string_view::npos && mark + 1 < word.size()) {
        std::string with_point(word);
        with_point[mark] = '.';
        value = parse_number(with_point);
    }
    if (!value) {
        fail(fmt::format("expected {}, found {}", what, quoted_word(word)));
    }
    if (!(std::abs(*value) <= largest_number)) {
        fail(fmt::format("{} is {}, not a finite number below {:g}", what, quoted_word(word), largest_number));
    }
    if (mark != std::string_view::npos) {
        if (decimal_mark_ != 0 && decimal_mark_ != word[mark]) {
            fail(fmt::format("{} is ambiguous: this file has both points and commas in numbers", quoted_word(word)));
        }
        decimal_mark_ = word[mark];
    }
    return *value;
}

long long TextReader::integer(std::string_view word, std::string_view what) const {
    const std::optional<double> value = parse_number(word);
    if (!value || *value != std::floor(*value) || std::abs(*value) > 1e15) {
        fail(fmt::format("expected {} as a whole number, found {}", what, quoted_word(word)));
    }
    return static_cast<long long>(*value);
}

std::size_t TextReader::next_count(std::string_view what) {
    const long long count = next_integer(what);
    if (count < 0) {
        fail(fmt::format("{} is negative: {}", what, count));
    }
    return static_cast<std::size_t>(count);
}

Polyline TextReader::next_points(std::size_t count, std::string_view owner) {
    const bool is_in_lines = at_line_end();
    const std::string what = fmt::format("a coordinate of {}", owner);
    Polyline points;
    while (points.size() < count) {
        has_word();
        const std::size_t line = line_number_;
        for (double& coordinate : points.emplace_back()) {
            coordinate = next_number(what);
        }
        // Left alone, a missing or extra number would shift every later one.
        if (is_in_lines && line_number_ != line) {
            fail_at(line, fmt::format("a point of {} does not have three coordinates", owner));
        }
    }
    return points;
}

void TextReader::fail_at(std::size_t line, std::string_view cause) const {
    throw Error(fmt::format("{}:{}: {}", name_, std::max<std::size_t>(line, 1), cause));
}

}  // namespace soapwire
