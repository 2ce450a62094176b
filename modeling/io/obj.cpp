#include "modeling/io/obj.h"

#include <algorithm>

#include "modeling/io/text.h"
#include "modeling/network/sampling.h"

namespace soapwire {
namespace {

/// Statements that say nothing about where curves are.
constexpr std::array<std::string_view, 19> without_geometry{
    "vt",     "vn",    "vp",       "g",        "o",   "s",          "mg",        "usemtl", "mtllib", "usemap",
    "maplib", "bevel", "c_interp", "d_interp", "lod", "shadow_obj", "trace_obj", "ctech",  "stech"};

class ObjReader {
public:
    ObjReader(const std::filesystem::path& path, const ReadOptions& options)
        : text_(path), options_(options), leftovers_(options) {}

    Sketch read() {
        while (next_statement()) {
            read_statement(words_.front());
        }
        Sketch sketch;
        for (const Element& element : elements_) {
            if (element.is_face) {
                leftovers_.add_face(corners(element));
            } else {
                sketch.strokes.push_back(element.free_form ? sample(element, *element.free_form) : corners(element));
            }
        }
        leftovers_.finish(sketch);
        return sketch;
    }

private:
    struct FreeForm {
        std::string basis;
        bool is_rational = false;
        int degree = 0;
        double low = 0;
        double high = 0;
        std::vector<double> parameters;
    };

    /// Vertices may come after the elements that use them, so those are only resolved at the end.
    struct Element {
        std::vector<std::size_t> vertices;
        std::size_t line = 0;
        bool is_face = false;
        std::optional<FreeForm> free_form;
    };

    void read_statement(std::string_view keyword) {
        if (keyword == "v") {
            read_vertex();
        } else if (keyword == "l" || keyword == "f") {
            read_element(1).is_face = keyword == "f";
        } else if (keyword == "cstype") {
            state_.basis = words_.back();
            state_.is_rational = words_.size() > 2 && words_[1] == "rat";
        } else if (keyword == "deg") {
            state_.degree = static_cast<int>(std::clamp(text_.integer(argument(1), "a degree"), 0LL, 1000LL));
        } else if (keyword == "curv") {
            state_.low = text_.number(argument(1), "the curve's first parameter");
            state_.high = text_.number(argument(2), "the curve's last parameter");
            read_element(3).free_form = state_;
        } else if (keyword == "parm") {
            read_parameters();
        } else if (keyword != "end" && std::ranges::find(without_geometry, keyword) == without_geometry.end()) {
            leftovers_.skip(quoted_word(keyword) + " statement");
        }
        if (keyword == "curv" || keyword == "curv2" || keyword == "surf" || keyword == "end") {
            is_in_curve_ = keyword == "curv";
        }
    }

    std::string_view argument(std::size_t i) const {
        if (i >= words_.size()) {
            text_.fail(fmt::format("{} lacks an argument", quoted_word(words_.front())));
        }
        return words_[i];
    }

    bool next_statement() {
        words_.clear();
        while (text_.next_line()) {
            std::vector<std::string_view> words = split_words(text_.line().substr(0, text_.line().find('#')));
            // A name may end in a backslash, or in a Japanese letter whose second byte looks like one.
            const bool is_name = words_.empty() && !words.empty() && std::ranges::count(without_geometry, words[0]) > 0;
            const bool continues = !is_name && !words.empty() && words.back().ends_with('\\');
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
        // Three more numbers are a colour.
        weights_.push_back(words_.size() == 5 || words_.size() == 8 ? text_.number(words_[4], "a weight") : 1);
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

    Element& read_element(std::size_t first_index) {
        if (words_.size() < first_index + 2) {
            text_.fail(fmt::format("{} needs at least two vertices", quoted_word(words_.front())));
        }
        Element& element = elements_.emplace_back(Element{{}, text_.line_number(), false, {}});
        for (std::size_t i = first_index; i < words_.size(); ++i) {
            element.vertices.push_back(vertex_index(words_[i]));
        }
        return element;
    }

    void read_parameters() {
        for (std::size_t i = 2; is_in_curve_ && elements_.back().free_form && words_[1] == "u" && i < words_.size();
             ++i) {
            elements_.back().free_form->parameters.push_back(text_.number(words_[i], "a parameter"));
        }
    }

    Polyline corners(const Element& element) const {
        Polyline points;
        for (const std::size_t vertex : element.vertices) {
            if (vertex >= vertices_.size()) {
                text_.fail_at(element.line,
                              fmt::format("there is no vertex {}: the file has {}", vertex + 1, vertices_.size()));
            }
            points.push_back(vertices_[vertex]);
        }
        return points;
    }

    Polyline sample(const Element& element, const FreeForm& form) {
        const auto fail = [&](std::string_view cause) {
            text_.fail_at(element.line, fmt::format("\"curv\": {}", cause));
        };
        Spline spline{form.degree, corners(element), {}, form.parameters};
        if (form.basis == "cardinal" || form.basis == "taylor" || form.basis == "bmatrix") {
            leftovers_.skip(form.basis + " curve");
            return {};
        }
        if ((form.basis != "bezier" && form.basis != "bspline") || form.degree == 0 || form.parameters.size() < 2) {
            fail(R"(it needs "cstype bezier" or "cstype bspline" and "deg" before it, and "parm u" after it)");
        }
        if (form.basis == "bezier") {
            if (spline.points.size() != (form.parameters.size() - 1) * form.degree + 1) {
                fail(fmt::format("{} of degree {} cannot have {} control points",
                                 counted(form.parameters.size() - 1, "Bezier piece"), form.degree,
                                 spline.points.size()));
            }
            spline = Spline::bezier(form.degree, spline.points, form.parameters);
        } else if (spline.knots.size() + 1 == spline.points.size() + form.degree) {
            // Rhino and Maya count knots without the outer two, which have no effect.
            spline.knots.insert(spline.knots.begin(), form.parameters.front());
            spline.knots.push_back(form.parameters.back());
        }
        for (std::size_t i = 0; form.is_rational && i < element.vertices.size(); ++i) {
            spline.weights.push_back(weights_[element.vertices[i]]);
        }
        if (const std::string fault = spline.fault(); !fault.empty()) {
            fail(fault);
        }
        // Blender gives the range of all the knots, which is more than that of an unclamped curve.
        Polyline points =
            sample_spline(spline, options_.tolerance, std::min(form.low, form.high), std::max(form.low, form.high));
        if (points.empty()) {
            fail("its range of parameters is outside its knots");
        }
        return points;
    }

    TextReader text_;
    const ReadOptions& options_;
    Leftovers leftovers_;
    std::vector<std::string_view> words_;
    std::vector<Vec3> vertices_;
    std::vector<double> weights_;
    std::vector<Element> elements_;
    FreeForm state_;
    bool is_in_curve_ = false;
};

}  // namespace

Sketch read_obj(const std::filesystem::path& path, const ReadOptions& options) {
    return ObjReader(path, options).read();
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
