#include "modeling/io/meshes/obj.h"

#include <algorithm>

#include "modeling/io/meshes/blender.h"
#include "modeling/io/meshes/obj_free_form.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

/// Statements that say nothing about where curves are.
constexpr std::array<std::string_view, 19> without_geometry{
    "vt",     "vn",    "con",      "g",        "o",   "s",          "mg",        "usemtl", "mtllib", "usemap",
    "maplib", "bevel", "c_interp", "d_interp", "lod", "shadow_obj", "trace_obj", "ctech",  "stech"};

class ObjReader {
public:
    ObjReader(const std::filesystem::path& path, const ReadOptions& options)
        : text_(path), options_(options), others_(options) {}

    FileContents read() {
        while (next_statement()) {
            read_statement(words_.front());
        }
        others_.set_vertices(vertices_.points);
        FileContents sketch;
        for (const Element& element : elements_) {
            try {
                resolve(element, sketch);
            } catch (const Error& error) {
                text_.fail_at(element.line,
                              (element.details ? quoted_word(element.keyword) + ": " : "") + error.what());
            }
        }
        others_.finish(sketch);
        if (rebuilt_curves_ > 0) {
            sketch.warnings.push_back(blender_nurbs_warning(rebuilt_curves_));
        }
        if (unweighted_curves_ > 0) {
            sketch.warnings.push_back(blender_weights_warning(unweighted_curves_));
        }
        return sketch;
    }

private:
    struct Vertices {
        std::vector<Vec3> points;
        std::vector<double> weights;
    };

    /// A part of a `curv2` trimming curve, which is identified by its position among the file's `curv2` statements.
    struct TrimPiece {
        double from = 0;
        double to = 0;
        std::size_t curve = 0;
    };

    struct Trim {
        std::vector<TrimPiece> pieces;
        bool is_hole = false;
    };

    struct Details {
        FreeForm form;
        std::vector<Trim> trims;
    };

    /// Vertices may come after the elements that use them, so those are only resolved at the end.
    struct Element {
        std::string_view keyword;
        std::size_t line = 0;
        /// The position of the element's vertices in `indices_`.
        std::size_t first = 0;
        std::size_t count = 0;
        /// Null for a line or a face.
        std::unique_ptr<Details> details;
    };

    void read_statement(std::string_view keyword) {
        if (keyword == "v") {
            read_vertex();
        } else if (keyword == "l" || keyword == "f") {
            read_element(elements_, 1, vertices_);
        } else if (keyword == "vp") {
            const auto value = [&](std::size_t i, double otherwise) {
                return i < words_.size() ? text_.number(words_[i], "a parameter") : otherwise;
            };
            plane_vertices_.points.emplace_back(value(1, 0), value(2, 0), 0);
            plane_vertices_.weights.push_back(value(3, 1));
        } else if (keyword == "cstype") {
            state_.basis = words_.back();
            state_.is_rational = words_.size() > 2 && words_[1] == "rat";
        } else if (keyword == "deg") {
            const auto degree = [&](std::size_t i) {
                return static_cast<int>(std::clamp(text_.integer(argument(i), "a degree"), 0LL, 1000LL));
            };
            state_.degrees = {degree(1), words_.size() > 2 ? degree(2) : 0};
        } else if (keyword == "curv" || keyword == "curv2" || keyword == "surf") {
            read_free_form(keyword == "curv2" ? 0 : (keyword == "curv" ? 1 : 2));
        } else if (keyword == "end") {
            open_ = nullptr;
        } else if (open_ != nullptr && (keyword == "parm" || keyword == "trim" || keyword == "hole")) {
            read_detail(keyword);
        } else if (std::ranges::find(without_geometry, keyword) == without_geometry.end()) {
            others_.skip(quoted_word(keyword) + " statement");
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
            is_from_blender_ = is_from_blender_ || (vertices_.points.empty() && is_blender_signature(text_.line()));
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
        Vec3& vertex = vertices_.points.emplace_back();
        for (int axis = 0; axis < 3; ++axis) {
            vertex[axis] = text_.number(words_[1 + axis], "a coordinate");
        }
        // Three more numbers are a colour.
        vertices_.weights.push_back(words_.size() == 5 || words_.size() == 8 ? text_.number(words_[4], "a weight") : 1);
    }

    /// Counts from 1, or back from the latest vertex if negative. Texture and normal indices follow slashes.
    std::size_t position_among(std::string_view word, std::size_t count, std::string_view noun) const {
        const long long number = text_.integer(word.substr(0, word.find('/')), "an index");
        const long long position = number < 0 ? static_cast<long long>(count) + number : number - 1;
        if (position < 0) {
            text_.fail(fmt::format("there is no {} {}: they are numbered from 1, and {} came before this line", noun,
                                   number, count));
        }
        return static_cast<std::size_t>(position);
    }

    Element& read_element(std::vector<Element>& list, std::size_t first_index, const Vertices& vertices) {
        // Blender also exports a spline that has only one point.
        const bool may_be_point = is_from_blender_ && words_.front() == "curv";
        if (words_.size() < first_index + (may_be_point ? 1 : 2)) {
            text_.fail(fmt::format("{} needs at least two vertices", quoted_word(words_.front())));
        }
        list.push_back({words_.front(), text_.line_number(), indices_.size(), words_.size() - first_index, {}});
        for (std::size_t i = first_index; i < words_.size(); ++i) {
            indices_.push_back(position_among(words_[i], vertices.points.size(), "vertex"));
        }
        return list.back();
    }

    /// Reads a free-form statement, which starts with `ranges` parameter ranges.
    void read_free_form(int ranges) {
        auto details = std::make_unique<Details>(Details{state_, {}});
        for (int axis = 0; axis < ranges; ++axis) {
            const double from = text_.number(argument(1 + 2 * axis), "a first parameter");
            const double to = text_.number(argument(2 + 2 * axis), "a last parameter");
            details->form.range.min()[axis] = std::min(from, to);
            details->form.range.max()[axis] = std::max(from, to);
        }
        open_ = details.get();
        read_element(ranges > 0 ? elements_ : plane_curves_, 1 + 2 * ranges, ranges > 0 ? vertices_ : plane_vertices_)
            .details = std::move(details);
    }

    void read_detail(std::string_view keyword) {
        if (keyword == "parm") {
            std::vector<double>& parameters = open_->form.parameters[argument(1) == "v" ? 1 : 0];
            for (std::size_t i = 2; i < words_.size(); ++i) {
                parameters.push_back(text_.number(words_[i], "a parameter"));
            }
        } else if (words_.size() > 1) {
            open_->trims.push_back({{}, keyword == "hole"});
            for (std::size_t i = 1; i < words_.size(); i += 3) {
                open_->trims.back().pieces.push_back(
                    {text_.number(words_[i], "a parameter"), text_.number(argument(i + 1), "a parameter"),
                     position_among(argument(i + 2), plane_curves_.size(), "trimming curve")});
            }
        }
    }

    std::span<const std::size_t> corners(const Element& element, const Vertices& vertices) const {
        const std::span<const std::size_t> own = std::span(indices_).subspan(element.first, element.count);
        if (const std::size_t last = std::ranges::max(own); last >= vertices.points.size()) {
            throw Error(fmt::format("there is no vertex {}: the file has {}", last + 1, vertices.points.size()));
        }
        return own;
    }

    FreeForm with_points(const Element& element, const Vertices& vertices) const {
        FreeForm form = element.details ? element.details->form : FreeForm();
        for (const std::size_t i : corners(element, vertices)) {
            form.points.push_back(vertices.points[i]);
            form.weights.push_back(vertices.weights[i]);
        }
        return form;
    }

    std::vector<FreeTrim> trimming_loops(const Details& details) const {
        std::vector<FreeTrim> loops;
        for (const Trim& trim : details.trims) {
            loops.push_back({{}, trim.is_hole});
            for (const auto& [from, to, curve] : trim.pieces) {
                if (curve >= plane_curves_.size()) {
                    throw Error(fmt::format("there is no trimming curve {}", curve + 1));
                }
                loops.back().pieces.push_back({with_points(plane_curves_[curve], plane_vertices_), from, to});
            }
        }
        return loops;
    }

    Polyline sample_curv(const FreeForm& form) {
        if (is_from_blender_ && std::ranges::count(form.points, form.points.front()) == std::ssize(form.points)) {
            others_.skip("one-point curve");
            return {};
        }
        const std::optional<FreeForm> rebuilt = with_blender_knots(form, is_from_blender_);
        // Weights and knots do not change a curve of degree 1.
        if (form.degrees[0] > 1 && rebuilt) {
            ++rebuilt_curves_;
        } else if (form.degrees[0] > 1 && is_from_blender_ && form.basis == "bspline" && !form.is_rational) {
            ++unweighted_curves_;
        }
        return sample_free_curve(rebuilt ? *rebuilt : form, options_.tolerance);
    }

    void resolve(const Element& element, FileContents& sketch) {
        if (element.keyword == "f") {
            others_.add_polygon(corners(element, vertices_));
            return;
        }
        const FreeForm form = with_points(element, vertices_);
        if (form.is_obscure()) {
            others_.skip(form.basis + (element.keyword == "surf" ? " surface" : " curve"));
            sketch.strokes.resize(sketch.strokes.size() + (element.keyword == "surf" ? 0 : 1));
        } else if (element.keyword != "surf") {
            sketch.strokes.push_back(element.details ? sample_curv(form) : form.points);
        } else {
            try {
                others_.add_surface(free_surface(form, trimming_loops(*element.details)));
            } catch (const Error&) {
                // The file's curves can do without it, and its other surfaces cannot.
                const auto is_curve = [](const Element& other) {
                    return other.keyword == "l" || other.keyword == "curv";
                };
                if (options_.mesh || (!options_.wireframe && std::ranges::none_of(elements_, is_curve))) {
                    throw;
                }
                others_.skip("\"surf\" statement");
            }
        }
    }

    TextReader text_;
    const ReadOptions& options_;
    NonCurveContent others_;
    std::vector<std::string_view> words_;
    Vertices vertices_;
    Vertices plane_vertices_;
    std::vector<std::size_t> indices_;
    std::vector<Element> elements_;
    std::vector<Element> plane_curves_;
    FreeForm state_;
    bool is_from_blender_ = false;
    /// The numbers of Blender's curves whose shape could depend on what its export leaves out: their knots and weights,
    /// or only their weights.
    std::size_t rebuilt_curves_ = 0;
    std::size_t unweighted_curves_ = 0;
    /// The details of the element whose "end" statement has not come yet.
    Details* open_ = nullptr;
};

}  // namespace

FileContents read_obj(const std::filesystem::path& path, const ReadOptions& options) {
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
