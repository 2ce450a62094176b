#include "modeling/io/obj.h"

#include <algorithm>
#include <map>

#include "modeling/io/text.h"

namespace soapwire {
namespace {

/// Statements that say nothing about where curves are.
constexpr std::array<std::string_view, 22> without_geometry{
    "vt",    "vn",       "vp",       "g",   "o",          "s",         "mg",    "usemtl", "mtllib", "usemap", "maplib",
    "bevel", "c_interp", "d_interp", "lod", "shadow_obj", "trace_obj", "ctech", "stech",  "end",    "deg",    "parm"};

class ObjReader {
public:
    explicit ObjReader(const std::filesystem::path& path) : text_(path) {}

    Sketch read() {
        while (next_statement()) {
            const std::string_view keyword = words_.front();
            if (keyword == "v") {
                read_vertex();
            } else if (keyword == "l") {
                read_line();
            } else if (std::ranges::find(without_geometry, keyword) == without_geometry.end()) {
                ++skipped_[std::string(keyword)];
            }
        }
        Sketch sketch;
        for (const Element& element : elements_) {
            Polyline& stroke = sketch.strokes.emplace_back();
            for (const std::size_t vertex : element.vertices) {
                if (vertex >= vertices_.size()) {
                    text_.fail_at(element.line,
                                  fmt::format("there is no vertex {}: the file has {}", vertex + 1, vertices_.size()));
                }
                stroke.push_back(vertices_[vertex]);
            }
        }
        for (const auto& [keyword, count] : skipped_) {
            sketch.warnings.push_back(fmt::format("skipped {}", counted(count, quoted_word(keyword) + " statement")));
        }
        return sketch;
    }

private:
    struct Element {
        std::vector<std::size_t> vertices;
        std::size_t line = 0;
    };

    bool next_statement() {
        words_.clear();
        while (text_.next_line()) {
            std::vector<std::string_view> words = split_words(text_.line().substr(0, text_.line().find('#')));
            const bool continues = !words.empty() && words.back().ends_with('\\');
            if (continues) {
                words.back().remove_suffix(1);
                std::erase(words, "");
            }
            words_.insert(words_.end(), words.begin(), words.end());
            if (!continues && !words_.empty()) {
                break;
            }
        }
        return !words_.empty();
    }

    void read_vertex() {
        if (words_.size() < 4) {
            text_.fail(fmt::format("a vertex needs three coordinates, and this has {}", words_.size() - 1));
        }
        Vec3& vertex = vertices_.emplace_back();
        for (int axis = 0; axis < 3; ++axis) {
            vertex[axis] = text_.number(words_[1 + axis], "a coordinate");
        }
    }

    /// Counts from 1, or back from the latest vertex if negative. Texture and normal indices follow slashes.
    std::size_t vertex_index(std::string_view word) const {
        const long long number = text_.integer(word.substr(0, word.find('/')), "a vertex's index");
        const long long position = number < 0 ? static_cast<long long>(vertices_.size()) + number : number - 1;
        if (position < 0) {
            text_.fail(fmt::format("there is no vertex {}: they are numbered from 1, and {} came before this line",
                                   number, vertices_.size()));
        }
        return static_cast<std::size_t>(position);
    }

    void read_line() {
        if (words_.size() < 3) {
            text_.fail("a line needs at least two vertices");
        }
        Element element{{}, text_.line_number()};
        for (std::size_t i = 1; i < words_.size(); ++i) {
            element.vertices.push_back(vertex_index(words_[i]));
        }
        elements_.push_back(std::move(element));
    }

    TextReader text_;
    std::vector<std::string_view> words_;
    std::vector<Vec3> vertices_;
    std::vector<Element> elements_;
    std::map<std::string, std::size_t> skipped_;
};

}  // namespace

Sketch read_obj(const std::filesystem::path& path) {
    return ObjReader(path).read();
}

void write_obj(std::ostream& out, const Network& network) {
    std::size_t written = 0;
    const auto write_vertex = [&](const Vec3& point) {
        out << fmt::format("v {} {} {}\n", point.x(), point.y(), point.z());
        return ++written;
    };
    std::ranges::for_each(network.junctions, write_vertex);
    for (const Curve& curve : network.curves) {
        std::string line = fmt::format("l {}", index(curve.from) + 1);
        for (std::size_t i = 1; i + 1 < curve.points.size(); ++i) {
            line += fmt::format(" {}", write_vertex(curve.points[i]));
        }
        out << fmt::format("{} {}\n", line, index(curve.to) + 1);
    }
}

}  // namespace soapwire
