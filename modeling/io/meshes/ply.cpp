#include "modeling/io/meshes/ply.h"

#include <algorithm>
#include <utility>

#include "modeling/io/binary.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

struct PlyProperty {
    std::string name;
    NumberType type;
    /// For a list, the type of its length.
    std::optional<NumberType> length;
};

struct PlyElement {
    std::string name;
    std::size_t count = 0;
    std::vector<PlyProperty> properties;
};

const std::map<std::string_view, NumberType>& ply_types() {
    static const std::map<std::string_view, NumberType> types{
        {"char", {'i', 1}},    {"uchar", {'u', 1}},  {"short", {'i', 2}},  {"ushort", {'u', 2}}, {"int", {'i', 4}},
        {"uint", {'u', 4}},    {"float", {'f', 4}},  {"double", {'f', 8}}, {"int8", {'i', 1}},   {"uint8", {'u', 1}},
        {"int16", {'i', 2}},   {"uint16", {'u', 2}}, {"int32", {'i', 4}},  {"uint32", {'u', 4}}, {"float32", {'f', 4}},
        {"float64", {'f', 8}}, {"int64", {'i', 8}},  {"uint64", {'u', 8}}};
    return types;
}

/// Where the header of a binary file ends, or the whole size for a text file.
std::size_t text_size(std::string_view bytes) {
    const std::size_t end = bytes.find("end_header");
    const std::vector<std::string_view> format =
        split_words(bytes.substr(std::min(bytes.find("\nformat"), bytes.size()), 24));
    if (end == std::string_view::npos || format.size() < 2 || !format[1].starts_with("binary")) {
        return bytes.size();
    }
    return std::min(bytes.find('\n', end), bytes.size() - 1) + 1;
}

class PlyReader {
public:
    explicit PlyReader(const std::filesystem::path& path)
        : name_(path.string()),
          bytes_(read_bytes(path)),
          position_(text_size(bytes_)),
          text_(name_, bytes_.substr(0, position_)) {}

    FileContents read(const ReadOptions& options) {
        NonCurveContent others(options);
        for (const PlyElement& element : read_header(others)) {
            if (element.name != "vertex" && element.name != "edge" && element.name != "face" && element.count > 0) {
                others.skip(quoted_word(element.name) + " element", element.count);
            }
            for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
                read_row(element);
            }
        }
        if (text_.has_word() || bytes_.find_first_not_of("\r\n", position_) != std::string::npos) {
            fail("more data follows what the header announces");
        }
        FileContents sketch;
        others.set_vertices(std::move(vertices_));
        std::vector<std::size_t> corners;
        for (std::size_t first = 0; const Row& row : rows_) {
            corners.clear();
            for (; first < row.end; ++first) {
                corners.push_back(vertex_at(indices_[first], others.vertices().size(), row.is_edge));
            }
            if (row.is_edge) {
                std::ranges::transform(corners, std::back_inserter(sketch.strokes.emplace_back()),
                                       [&](std::size_t i) { return others.vertices()[i]; });
            } else {
                others.add_polygon(corners);
            }
        }
        others.finish(sketch);
        return sketch;
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        if (format_ == "ascii") {
            text_.fail(cause);
        }
        throw Error(fmt::format("{}: {}", name_, cause));
    }

    NumberType read_type(std::string_view word) const {
        const auto& types = ply_types();
        const auto type = types.find(word);
        if (type == types.end()) {
            text_.fail(fmt::format("{} is not a PLY type", quoted_word(word)));
        }
        return {type->second.kind, type->second.size, format_ == "binary_big_endian"};
    }

    /// Some old exporters write a remark without "comment" before it. A misspelt declaration is no such remark, and
    /// neither is a row of data after a missing "end_header".
    static bool is_bare_remark(std::string_view line) {
        const std::vector<std::string_view> words = split_words(line);
        const auto is_number = [](std::string_view word) { return parse_number(word).has_value(); };
        const auto is_control = [](unsigned char letter) { return letter < ' ' && letter != '\t'; };
        if (std::ranges::all_of(words, is_number) || std::ranges::any_of(line, is_control) || words[0] == "property") {
            return false;
        }
        const bool declares_property = words.size() >= 3 && (words[1] == "list" || ply_types().contains(words[1]));
        const bool declares_element = words.size() == 3 && is_number(words[2]) &&
                                      (words[1] == "vertex" || words[1] == "edge" || words[1] == "face");
        return !declares_property && !declares_element;
    }

    std::vector<PlyElement> read_header(NonCurveContent& others) {
        if (const std::string_view magic = text_.word("\"ply\""); magic != "ply" && magic != "PLY") {
            text_.fail("not a PLY file: it does not start with \"ply\"");
        }
        std::vector<PlyElement> elements;
        for (std::string_view word; (word = text_.word("\"end_header\"")) != "end_header";) {
            if (word == "format") {
                format_ = text_.word("the format");
            } else if (word == "element") {
                elements.push_back(
                    {std::string(text_.word("an element's name")), text_.next_count("an element's count"), {}});
            } else if (word == "property" && !elements.empty()) {
                PlyProperty& property = elements.back().properties.emplace_back();
                std::string_view type = text_.word("a type");
                if (type == "list") {
                    property.length = read_type(text_.word("a type"));
                    type = text_.word("a type");
                }
                property.type = read_type(type);
                property.name = text_.word("a property's name");
            } else if (word != "comment" && word != "obj_info") {
                if (!is_bare_remark(text_.line())) {
                    text_.fail(fmt::format("{} does not belong in a PLY header", quoted_word(word)));
                }
                others.skip("unknown header line");
            }
            while (!text_.at_line_end()) {
                text_.word("");
            }
        }
        if (format_ != "ascii" && format_ != "binary_little_endian" && format_ != "binary_big_endian") {
            text_.fail(fmt::format("{} is not a PLY format", quoted_word(format_)));
        }
        return elements;
    }

    /// Values that are not needed may be anything, such as NaN.
    double next_value(const NumberType& type, bool is_needed) {
        if (format_ == "ascii") {
            const std::string_view word = text_.word("a value");
            return is_needed ? text_.number(word, "a value") : 0;
        }
        if (bytes_.size() - position_ < type.size) {
            fail("the file is cut short of what its header announces");
        }
        const double value = type.load(&bytes_[std::exchange(position_, position_ + type.size)]);
        if (is_needed && !(std::abs(value) <= largest_number)) {
            fail(fmt::format("the value before byte {} is not a finite number", position_));
        }
        return value;
    }

    void read_row(const PlyElement& element) {
        const bool is_vertex = element.name == "vertex";
        const bool is_edge = element.name == "edge";
        const bool has_corners = is_edge || element.name == "face";
        const std::size_t first = indices_.size();
        Vec3 point = Vec3::Constant(NAN);
        for (const PlyProperty& property : element.properties) {
            const bool is_axis = is_vertex && !property.length && property.name.size() == 1 &&
                                 property.name[0] >= 'x' && property.name[0] <= 'z';
            const bool is_corner = has_corners && property.name.starts_with("vertex");
            const double count = property.length ? next_value(*property.length, true) : 1;
            for (std::size_t i = 0; static_cast<double>(i) < count; ++i) {
                const double value = next_value(property.type, is_axis || is_corner);
                if (is_axis) {
                    point[property.name[0] - 'x'] = value;
                } else if (is_corner) {
                    indices_.push_back(value);
                }
            }
        }
        if (format_ == "ascii" && !text_.at_line_end()) {
            fail(fmt::format("this row does not have the values that the header gives each {}",
                             quoted_word(element.name)));
        }
        if (is_vertex) {
            if (point.hasNaN()) {
                fail("a vertex needs the properties x, y and z");
            }
            vertices_.push_back(point);
        } else if (has_corners) {
            if (is_edge && indices_.size() < first + 2) {
                fail("an edge needs the properties vertex1 and vertex2");
            }
            rows_.push_back({indices_.size(), is_edge});
        }
    }

    std::size_t vertex_at(double i, std::size_t count, bool is_edge) const {
        if (i < 0 || i >= static_cast<double>(count) || i != std::floor(i)) {
            throw Error(fmt::format("{}: {} has vertex {}, and the file has {}, numbered from 0", name_,
                                    is_edge ? "an edge" : "a face", i, count));
        }
        return static_cast<std::size_t>(i);
    }

    /// An edge or a face, with the position in `indices_` at which its corners end.
    struct Row {
        std::size_t end = 0;
        bool is_edge = false;
    };

    std::string name_;
    std::string bytes_;
    std::size_t position_;
    TextReader text_;
    std::string format_;
    std::vector<Vec3> vertices_;
    std::vector<double> indices_;
    std::vector<Row> rows_;
};

}  // namespace

FileContents read_ply(const std::filesystem::path& path, const ReadOptions& options) {
    return PlyReader(path).read(options);
}

}  // namespace soapwire
