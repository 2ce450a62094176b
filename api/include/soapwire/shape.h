#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "soapwire/error.h"

namespace soapwire {

using Point = std::array<double, 3>;

/// An axis-aligned box, given by its lowest and highest corners.
struct Bounds {
    Point low{};
    Point high{};
};

/// What the curves of a sketch are taken for.
enum class Strokes {
    network,    ///< They outline a surface.
    paint,      ///< They are daubed on, and are themselves the material.
    automatic,  ///< Whichever they look like.
};

/// A setting that a project has for each of its shapes, and that ShapeOptions can replace.
enum class Setting { surface, crease, tolerance, thickness, shell, offset, fill, orient, strokes };

/// Options for making a Shape. Set the members by name, because later releases may add more at the end.
struct ShapeOptions {
    /// How closely curves, soap films and the rims of surfaces are followed, as a share of the model's size.
    double tolerance = 1e-3;
    /// Strokes closer than this are joined, in model units. If empty, it is chosen from the sketch.
    std::optional<double> snap{};
    /// Spans the loops with harmonic maps of the unit square instead of soap films.
    bool harmonic = false;
    /// A callback that is called often while the shape is made, and can cancel that work. The shape does not keep it.
    Progress progress{};
    /// Spans the loops with smooth patches, which are tangent across curves except at creases, in place of soap films.
    bool smooth = false;
    /// Smooth patches that would meet at more than this angle, in degrees, keep a crease.
    double crease = 35;
    /// Sheets, lone curves and parts that are thinner than this are made this thick, in model units. If empty, it is
    /// chosen from the model's size and `resolution`, and a Sampler chooses it again for its own grid.
    std::optional<double> thickness = 0.0;
    /// If above 0, only a wall this thick inside the surface is kept.
    double shell = 0;
    /// Grows the solid by this distance, or shrinks it if it is negative.
    double offset = 0;
    /// Counts the size of the winding number, so that a part that is inside out is solid too.
    bool nonzero = false;
    /// Turns a mesh's faces outwards, and drops their back-to-back twins. Cavities stay cavities.
    bool orient = false;
    Strokes strokes = Strokes::network;

    /// The voxels along the longest side for a Sampler that is given no resolution and no voxel size.
    int resolution = 128;
    /// The `simplify` of `Sampler::export_options`.
    std::optional<double> simplify = 0.0;
    /// A project's own settings come before these options, except for the settings that are listed here.
    std::set<Setting> overrides{};

    /// Makes `read` take the edges of a mesh's faces as curves.
    bool wireframe = false;
    /// Makes `read` take the faces and surfaces of a file that also has curves.
    bool mesh = false;

    // The members from here on have no effect on `from_function` and `unbounded`.

    /// First scales the model about the origin, so that its longest side has this length. The other lengths are then in
    /// those units.
    std::optional<double> fit{};
    /// Turns a mesh or a file's parametric surfaces inside out.
    bool flip = false;
    /// A .cycle file whose loops are taken, in its order, instead of searching. It implies a snap distance of 0.
    std::filesystem::path loops{};
    /// The loops whose faces are left unfilled, by their positions in `Shape::loops`.
    std::vector<std::size_t> open{};
    /// The given curves that border one patch only, by their positions from 0.
    std::vector<std::size_t> boundary{};

    /// Returns the options of the `solidify` command, which give a designer the object that they drew.
    static ShapeOptions solidify();
};

/// A closed path along the curves of a sketch.
struct ShapeLoop {
    /// Once around the loop, anticlockwise as seen from outside, or clockwise for a hole. The first is not repeated.
    std::vector<Point> points;
    /// The given curves that the loop runs along, by their positions from 0.
    std::vector<std::size_t> sources;
    /// Whether the loop is left unfilled.
    bool open = false;
    /// A number from 0 that the loops of one face share.
    std::size_t face = 0;
};

/// A solid, or an open surface that stands for one. A shape never changes, its copies share their data, and any number
/// of threads may use it at once. Every function throws Error for input that it cannot take.
class Shape {
public:
    /// Maps (u, v) to a point in space. The function is called from several threads at once, for as long as the shape
    /// lives.
    using Function = std::function<Point(double, double)>;
    /// Maps the angle of a ray from the origin of (u, v) to the direction in which a surface goes to infinity.
    using Asymptote = std::function<Point(double)>;

    /// Reads a sketch, a mesh, parametric surfaces or a project, in the format that the extension names. A project
    /// keeps its own settings, other than `options.overrides`.
    static Shape read(const std::filesystem::path& path, const ShapeOptions& options = {});

    /// Joins and repairs the polylines, finds their loops, and spans the loops with patches.
    static Shape from_curves(const std::vector<std::vector<Point>>& curves, const ShapeOptions& options = {});

    /// Makes a shape from any set of triangles. The corners of each run anticlockwise as seen from outside.
    static Shape from_mesh(std::span<const Point> vertices, std::span<const std::array<std::uint32_t, 3>> triangles);
    static Shape from_mesh(std::span<const Point> vertices, std::span<const std::array<std::uint32_t, 3>> triangles,
                           const ShapeOptions& options);

    /// Makes a shape from a continuous parametric surface, which faces along the cross product of its derivatives by u
    /// and by v. The values in `u` and `v` ascend from one end of the parameter rectangle to the other, and the surface
    /// must be smooth between them. Seams and poles cancel, so they leave no boundary.
    static Shape from_function(Function surface, std::vector<double> u, std::vector<double> v,
                               const ShapeOptions& options = {});

    /// Makes a shape as `from_function` does, but from a surface over the whole (u, v) plane, whose boundary at
    /// infinity is given by `outer`. With `inner`, the surface also goes to infinity towards the origin. `bounds`
    /// encloses the features of the surface, and becomes the shape's bounds. It can have no thickness, shell or offset.
    static Shape unbounded(Function surface, const Bounds& bounds, Asymptote outer, Asymptote inner = {},
                           const ShapeOptions& options = {});

    Bounds bounds() const;
    /// Returns messages about input that was skipped or is doubtful.
    const std::vector<std::string>& warnings() const;

    /// Whether the shape knows the curves and meshes that it was made from. It does not if it is, or has a part that
    /// is, transformed or made from a function, or if booleans have combined over 256 shapes in it.
    bool has_sources() const;
    /// Returns the oriented loops of the shape's sketches, with the loops, faces and curves numbered on from one sketch
    /// to the next. Throws Error unless `has_sources()`.
    std::vector<ShapeLoop> loops() const;

    /// Returns the generalized winding number at `point`: 1 inside a closed shape, 0 outside, and smooth across the
    /// holes of an open one. A value of 0.5 or more means inside.
    double winding_number(const Point& point) const;
    /// Returns the winding number at each of `points`, computed on all threads.
    std::vector<double> winding_numbers(std::span<const Point> points, const Progress& progress = {}) const;
    /// Returns them to within `accuracy` instead of 1e-9, which is faster where the shape has many holes. No value
    /// moves across 0.5. Throws Error unless the accuracy is above 0.
    std::vector<double> winding_numbers_within(double accuracy, std::span<const Point> points,
                                               const Progress& progress = {}) const;

    /// Returns the shape after an affine map, which must be invertible. Each row of `matrix` has three factors and an
    /// offset. A thickness, shell or offset is stretched with the rest.
    Shape transformed(const std::array<std::array<double, 4>, 3>& matrix) const;

    /// The shape's internal data. This type, the constructor and `data` are for the library's own use.
    struct Data;
    explicit Shape(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    const Data& data() const { return *data_; }

private:
    std::shared_ptr<const Data> data_;
};

/// The boolean (CSG) operations. They combine the winding numbers a and b by max(a, b), min(a, b) and min(a, 1 - b)
/// respectively. With `blend`, they use a + b, a b and a (1 - b).
Shape unite(const Shape& a, const Shape& b, bool blend = false);
Shape intersect(const Shape& a, const Shape& b, bool blend = false);
Shape subtract(const Shape& a, const Shape& b, bool blend = false);

}  // namespace soapwire
