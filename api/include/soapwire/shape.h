#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "soapwire/error.h"

namespace soapwire {

using Point = std::array<double, 3>;

struct Bounds {
    Point low{};
    Point high{};
};

/// Set its members by name: later releases may add more at its end.
struct ShapeOptions {
    /// How closely curves, films and rims are followed, as a share of the model's size.
    double tolerance = 1e-3;
    /// Strokes closer than this are joined, in model units. If empty, it is chosen from the sketch.
    std::optional<double> snap{};
    /// Harmonic maps of the unit square in place of soap films.
    bool harmonic = false;
    /// Called often while the shape is made, which it can cancel. It is not kept.
    Progress progress{};
};

/// A solid, or an open surface that stands for one. It never changes, its copies share it, and any number of threads
/// may use it at once. Every function throws Error for input that it cannot take.
class Shape {
public:
    /// From (u, v) to space. It is called from several threads at once, for as long as the shape lives.
    using Function = std::function<Point(double, double)>;
    /// For the angle of a ray from the origin of (u, v), the direction in which a surface goes to infinity.
    using Asymptote = std::function<Point(double)>;

    /// A sketch, a mesh, parametric surfaces or a project, by its extension. A project keeps its own settings.
    static Shape read(const std::filesystem::path& path, const ShapeOptions& options = {});

    /// Mends the polylines, finds their loops and spans them.
    static Shape from_curves(const std::vector<std::vector<Point>>& curves, const ShapeOptions& options = {});

    /// Any triangles, each anticlockwise from outside.
    static Shape from_mesh(std::span<const Point> vertices, std::span<const std::array<std::uint32_t, 3>> triangles);

    /// A continuous surface that faces along the cross product of its derivatives by u and by v. `u` and `v` ascend
    /// from one end of its rectangle to the other, and it is smooth between them. Seams and poles cancel.
    static Shape from_function(Function surface, std::vector<double> u, std::vector<double> v,
                               const ShapeOptions& options = {});

    /// The same over the whole plane, with its boundary at infinity given by `outer`. With `inner`, it also goes to
    /// infinity towards the origin. `bounds` is where it has its features, and becomes the shape's bounds.
    static Shape unbounded(Function surface, const Bounds& bounds, Asymptote outer, Asymptote inner = {},
                           const ShapeOptions& options = {});

    Bounds bounds() const;
    /// What was skipped, or is doubtful.
    const std::vector<std::string>& warnings() const;

    /// 1 inside a closed shape, 0 outside, and smooth across its holes. It means inside from 0.5 up.
    double winding_number(const Point& point) const;
    /// On all threads.
    std::vector<double> winding_numbers(std::span<const Point> points, const Progress& progress = {}) const;

    /// Under the invertible map with these rows, each of three factors and an offset.
    Shape transformed(const std::array<std::array<double, 4>, 3>& matrix) const;

    /// The library's own.
    struct Data;
    explicit Shape(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    const Data& data() const { return *data_; }

private:
    std::shared_ptr<const Data> data_;
};

/// The set operations, by max, min and min(a, 1 - b). With `blend`, by sum, product and a (1 - b).
Shape unite(const Shape& a, const Shape& b, bool blend = false);
Shape intersect(const Shape& a, const Shape& b, bool blend = false);
Shape subtract(const Shape& a, const Shape& b, bool blend = false);

}  // namespace soapwire
