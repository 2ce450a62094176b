#include "modeling/io/curves/dxf_records.h"

#include <utility>

#include "modeling/common/messages.h"
#include "modeling/io/binary.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view binary_dxf_mark = "AutoCAD Binary DXF\r\n\x1A\0"sv;

/// How binary DXF stores a group's value. Text has the size 0.
NumberType group_type(int code) {
    struct Range {
        int first;
        int last;
        NumberType type;
    };
    constexpr std::array<Range, 16> ranges{{{10, 59, {'f', 8}},
                                            {60, 79, {'i', 2}},
                                            {90, 99, {'i', 4}},
                                            {110, 149, {'f', 8}},
                                            {160, 169, {'i', 8}},
                                            {170, 179, {'i', 2}},
                                            {210, 239, {'f', 8}},
                                            {270, 289, {'i', 2}},
                                            {290, 299, {'u', 1}},
                                            {370, 389, {'i', 2}},
                                            {400, 409, {'i', 2}},
                                            {420, 429, {'i', 4}},
                                            {440, 459, {'i', 4}},
                                            {460, 469, {'f', 8}},
                                            {1010, 1059, {'f', 8}},
                                            {1060, 1070, {'i', 2}}}};
    const auto* const range =
        std::ranges::find_if(ranges, [&](const Range& r) { return r.first <= code && code <= r.last; });
    return range != ranges.end() ? range->type : NumberType{'i', code == 1071 ? 4U : 0U};
}

/// Collects the groups of blocks and entities, the state of each layer, and the unit. Other groups may hold anything.
class RecordList {
public:
    bool is_done() const { return !records.empty() && records.back().type == "EOF"; }
    bool wants_number(int code) const {
        const bool is_layer_state = (code == 62 || code == 70) && !records.empty() && records.back().type == "LAYER";
        const bool is_unit = code == 70 && !records.empty() && records.back().type == dxf_unit_variable;
        return (is_wanted_ || is_layer_state || is_unit) && !is_closed_ && code < 240 && group_type(code).size > 0;
    }

    void add_text(int code, std::string_view text, const std::string& place) {
        const std::size_t begin = std::min(text.find_first_not_of(" \t"), text.size());
        std::string value(text.substr(begin, text.find_last_not_of(" \t") + 1 - begin));
        std::ranges::transform(value, value.begin(), [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; });
        if (code == 9 && value == dxf_unit_variable && !records.empty() && records.back().type == "SECTION") {
            records.push_back({value, "", "0", records.back().place, {}});
        } else if (code == 0) {
            records.push_back({value, "", "0", place, {}});
            is_closed_ = false;
        } else if (code == 2 && !records.empty()) {
            records.back().name = value;
            is_wanted_ = records.back().type == "SECTION" ? value == "BLOCKS" || value == "ENTITIES" : is_wanted_;
        } else if (code == 8 && !records.empty() && !is_closed_ && !value.empty()) {
            records.back().layer = value;
        }
        // The groups after these markers use the same codes for other things.
        const bool ends_unit =
            code == 9 && value != dxf_unit_variable && !records.empty() && records.back().type == dxf_unit_variable;
        is_closed_ = is_closed_ || ends_unit || code == 101 || (code == 100 && value == "ACDBHELIX");
    }

    std::vector<DxfRecord> records;

private:
    bool is_wanted_ = false;
    bool is_closed_ = false;
};

void read_text_groups(const std::string& name, std::string bytes, RecordList& list) {
    TextReader text(name, std::move(bytes));
    const auto skip_blanks = [&] {
        while (split_words(text.line()).empty()) {
            if (!text.next_line()) {
                return false;
            }
        }
        return true;
    };
    const auto only_word = [&] {
        const std::vector<std::string_view> words = split_words(text.line());
        return words.size() == 1 ? words.front() : text.line();
    };
    bool is_at_code = false;
    while (!list.is_done() && (std::exchange(is_at_code, false) || (text.next_line() && skip_blanks()))) {
        const auto code = static_cast<int>(std::clamp(text.integer(only_word(), "a DXF group code"), -9LL, 9999LL));
        const bool has_line = text.next_line();
        const bool was_blank = split_words(text.line()).empty();
        if (!has_line || !skip_blanks()) {
            text.fail("the file ends where a group's value was expected");
        }
        // Text may be empty, so a number after a blank line is the next code.
        is_at_code = was_blank && group_type(code).size == 0 && parse_number(only_word());
        if (list.wants_number(code)) {
            list.records.back().groups.push_back(
                {code, text.number(only_word(), fmt::format("a number for group {}", code))});
        } else {
            list.add_text(code, is_at_code ? "" : text.line(),
                          code == 0 ? fmt::format("{}:{}", name, text.line_number()) : "");
        }
    }
}

void read_binary_groups(const std::string& name, std::string_view bytes, RecordList& list) {
    const auto take = [&](std::size_t size) {
        if (size > bytes.size()) {
            throw Error(fmt::format("{}: the file is cut short", name));
        }
        return std::exchange(bytes, bytes.substr(size)).substr(0, size);
    };
    const auto take_number = [&](NumberType type) { return type.load(take(type.size).data()); };
    // Before release 13 a code is one byte, and 255 announces two.
    const bool has_short_codes = bytes.size() > 1 && bytes[1] != 0;
    while (!list.is_done()) {
        int code = has_short_codes ? static_cast<int>(take_number({'u', 1})) : 255;
        code = code == 255 ? static_cast<int>(take_number({'u', 2})) : code;
        if ((code >= 310 && code <= 319) || code == 1004) {
            take(static_cast<std::size_t>(take_number({'u', 1})));
        } else if (group_type(code).size == 0) {
            list.add_text(code, take(bytes.find('\0')), name);
            take(1);
        } else if (const double value = take_number(group_type(code)); list.wants_number(code)) {
            if (!(std::abs(value) <= largest_number)) {
                list.records.back().fail(fmt::format("group {} is not a finite number", code));
            }
            list.records.back().groups.push_back({code, value});
        }
    }
}

}  // namespace

double DxfRecord::number(int code, double otherwise) const {
    const auto group = std::ranges::find(groups, code, &Group::code);
    return group != groups.end() ? group->value : otherwise;
}

std::vector<double> DxfRecord::numbers(int code) const {
    std::vector<double> values;
    for (const Group& group : groups) {
        if (group.code == code) {
            values.push_back(group.value);
        }
    }
    return values;
}

Vec3 DxfRecord::point(int code, const Vec3& otherwise) const {
    return {number(code, otherwise.x()), number(code + 10, otherwise.y()), number(code + 20, otherwise.z())};
}

std::vector<Vec3> DxfRecord::points(int code) const {
    std::vector<Vec3> found;
    for (const Group& group : groups) {
        if (group.code == code) {
            found.emplace_back(group.value, 0, 0);
        } else if (!found.empty() && (group.code == code + 10 || group.code == code + 20)) {
            found.back()[(group.code - code) / 10] = group.value;
        }
    }
    return found;
}

bool DxfRecord::has_flag(unsigned flag) const {
    return (static_cast<unsigned>(std::clamp(number(70), 0.0, 65535.0)) & flag) != 0;
}

void DxfRecord::fail(std::string_view cause) const {
    throw Error(fmt::format("{}: {}: {}", place, quoted_word(type), cause));
}

std::vector<DxfRecord> read_dxf_records(const std::filesystem::path& path) {
    std::string bytes = read_bytes(path);
    RecordList list;
    if (bytes.starts_with(binary_dxf_mark)) {
        read_binary_groups(path.string(), std::string_view(bytes).substr(binary_dxf_mark.size()), list);
    } else {
        read_text_groups(path.string(), std::move(bytes), list);
    }
    // Some small writers leave the EOF out, but a file that ends inside a section has lost something.
    if (!list.is_done() && !list.records.empty() && list.records.back().type != "ENDSEC") {
        throw Error(fmt::format("{}: the file is cut short: it ends inside a section", list.records.back().place));
    }
    return std::move(list.records);
}

}  // namespace soapwire
