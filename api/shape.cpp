#include "api/shape_data.h"
#include "gwn/surfaces/parametric/surface_grid.h"
#include "gwn/surfaces/parametric/unbounded.h"
#include "modeling/common/progress_relay.h"
#include "modeling/io/project/project.h"
#include "modeling/io/text/text.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

namespace {

Shape shape_of(CsgNode csg, WarningList warnings) {
    return Shape(std::make_shared<const Shape::Data>(Shape::Data{std::move(csg), std::move(warnings)}));
}

Shape shape_of(CsgNode csg, Warnings warnings = {}) {
    return shape_of(std::move(csg), WarningList(std::move(warnings)));
}

SurfaceOptions surface_options(const ShapeOptions& options) {
    if (!(options.tolerance >= 1e-12 && options.tolerance <= 1 && options.snap.value_or(0) >= 0)) {
        throw Error("the tolerance must be from 1e-12 to 1, and the snap distance at least 0");
    }
    if ((options.smooth && options.harmonic) || !(options.crease >= 0 && options.crease <= 180)) {
        throw Error("patches cannot be both smooth and harmonic, and the crease angle must be from 0 to 180 degrees");
    }
    const PatchKind film = options.harmonic ? PatchKind::harmonic : PatchKind::minimal;
    return {options.smooth ? PatchKind::smooth : film, options.tolerance, RootFinder::subdivision, options.crease};
}

SolidOptions solid_options(const ShapeOptions& options) {
    checked_length(std::abs(options.offset));
    const AutoLength thickness = checked_length(options.thickness);
    return {thickness.is_on() ? std::optional(thickness) : std::nullopt, checked_length(options.shell).value,
            options.offset, options.nonzero, options.orient};
}

StrokeUse stroke_use(const ShapeOptions& options) {
    if (options.strokes == Strokes::automatic) {
        return StrokeUse::automatic;
    }
    return options.strokes == Strokes::paint ? StrokeUse::paint : StrokeUse::network;
}

Shape shape_of(const Scene& scene, Warnings warnings, ProgressRelay& relay) {
    const EvaluatedScene evaluated =
        with_own_errors([&] { return evaluate_scene(settled(scene, relay.checkpoint()), relay.progress()); });
    for (const EvaluatedShape& shape : evaluated.shapes) {
        std::ranges::copy(shape.solid->warnings, std::back_inserter(warnings));
        std::ranges::copy(shape.finished ? shape.finished->warnings : Warnings(), std::back_inserter(warnings));
    }
    return shape_of(evaluated.require_csg(), std::move(warnings));
}

/// A scene of one shape with these options.
Scene scene_of(decltype(ShapeSource::geometry) geometry, const ShapeOptions& options) {
    Node node = new_shape();
    node.source = std::make_shared<const ShapeSource>(
        ShapeSource{std::move(geometry), surface_options(options), solid_options(options)});
    Scene scene = add_node({}, std::move(node));
    scene.sampling.resolution = Sampling::solidify_resolution;
    return scene;
}

std::vector<Vec3> checked_points(std::span<const Point> points) {
    std::vector<Vec3> result(points.size());
    std::ranges::transform(points, result.begin(), checked_point);
    return result;
}

template <class... Given>
std::function<Vec3(Given...)> in_vectors(std::function<Point(Given...)> function) {
    if (!function) {
        return {};
    }
    return [own = std::move(function)](Given... given) { return Vec3(own(given...).data()); };
}

/// Wraps a surface's function so that each call reports to a Progress. The wrapped function may outlive the watch, and
/// then stops reporting.
class FunctionWatch {
public:
    explicit FunctionWatch(const Progress& progress) : progress_(std::make_shared<Progress>(progress)) {}
    FunctionWatch(const FunctionWatch&) = delete;
    FunctionWatch& operator=(const FunctionWatch&) = delete;
    ~FunctionWatch() { *progress_ = {}; }

    std::function<Vec3(double, double)> watch(Shape::Function surface) const {
        if (!surface) {
            throw Error("a surface needs a function, and this one is empty");
        }
        return [own = std::move(surface), progress = progress_](double u, double v) {
            if (*progress) {
                (*progress)(0);
            }
            return Vec3(own(u, v).data());
        };
    }

private:
    std::shared_ptr<Progress> progress_;
};

Shape combined(Operation operation, const Shape& a, const Shape& b, bool blend) {
    return shape_of(fold(operation, a.data().csg, b.data().csg, blend),
                    WarningList(a.data().warnings, b.data().warnings));
}

}  // namespace

Vec3 checked_point(const Point& point) {
    Vec3 result(point.data());
    if (!(result.array().abs() <= largest_number).all()) {
        throw Error(fmt::format("a point is not finite, or is beyond {:g}", largest_number));
    }
    return result;
}

AutoLength checked_length(std::optional<double> length) {
    if (!(length.value_or(0) >= 0 && length.value_or(0) <= largest_number)) {
        throw Error("a thickness, shell, offset or simplification must be finite, and only an offset may be negative");
    }
    return {!length, length.value_or(0)};
}

ShapeOptions ShapeOptions::solidify() {
    ShapeOptions options;
    options.smooth = options.nonzero = options.orient = true;
    options.thickness.reset();
    options.strokes = Strokes::automatic;
    return options;
}

Box3 checked_box(const Bounds& bounds) {
    Box3 box(checked_point(bounds.low), checked_point(bounds.high));
    if (box.isEmpty() || box.sizes().isZero(0)) {
        throw Error("the bounds have no extent");
    }
    return box;
}

Shape Shape::read(const std::filesystem::path& path, const ShapeOptions& options) {
    ProgressRelay relay(options.progress);
    ReadOptions reading{options.snap, surface_options(options).tolerance, false, false, relay.checkpoint()};
    reading.strokes = stroke_use(options);
    Warnings warnings;
    Scene scene = read_scene(path, reading, &warnings);
    if (!is_project(path)) {
        scene = settled(scene_of(scene.root.children.front().source->geometry, options), relay.checkpoint());
        const ShapeSource& source = *scene.root.children.front().source;
        if (source.is_sketch() && source.sketch().loops->empty() && !is_thickened(source)) {
            throw Error(fmt::format("{}: its curves close no loop", path.string()));
        }
    }
    return shape_of(scene, std::move(warnings), relay);
}

Shape Shape::from_curves(const std::vector<std::vector<Point>>& curves, const ShapeOptions& options) {
    surface_options(options);
    Sketch strokes;
    std::ranges::transform(curves, std::back_inserter(strokes.strokes), checked_points);
    if (strokes.bounds().isEmpty()) {
        throw Error("there are no curves");
    }
    ProgressRelay relay(options.progress);
    EditableSketch sketch;
    sketch.network = join(strokes);
    sketch.is_painted =
        options.strokes == Strokes::paint || (options.strokes == Strokes::automatic && is_painted(sketch.network));
    if (!sketch.is_painted) {
        sketch.network = repair(sketch.network, options.snap, relay.checkpoint());
    }
    if (!sketch.is_painted && !checked_length(options.thickness).is_on()) {
        LoopSet found = find_loops(sketch.network, {{}, {}, {}, relay.checkpoint()});
        sketch.loops = std::move(found.loops);
        sketch.loop_warnings = std::move(found.warnings);
    }
    return shape_of(scene_of(std::move(sketch), options), {}, relay);
}

Shape Shape::from_mesh(std::span<const Point> vertices, std::span<const std::array<std::uint32_t, 3>> triangles) {
    return from_mesh(vertices, triangles, {});
}

Shape Shape::from_mesh(std::span<const Point> vertices, std::span<const std::array<std::uint32_t, 3>> triangles,
                       const ShapeOptions& options) {
    if (std::ranges::any_of(triangles,
                            [&](const auto& corners) { return std::ranges::max(corners) >= vertices.size(); })) {
        throw Error(fmt::format("a triangle has a vertex beyond the {} that there are", vertices.size()));
    }
    ProgressRelay relay(options.progress);
    const TriangleMesh mesh{checked_points(vertices), {triangles.begin(), triangles.end()}};
    return shape_of(scene_of(std::make_shared<const ImportedSurface>(mesh), options), {}, relay);
}

Shape Shape::from_function(Function surface, std::vector<double> u, std::vector<double> v,
                           const ShapeOptions& options) {
    const FunctionWatch watch(options.progress);
    const SolidOptions body = solid_options(options);
    return with_own_errors([&] {
        const std::array own{gwn::ParametricSurface::of(watch.watch(std::move(surface)), {std::move(u), std::move(v)})};
        Solid solid;
        solid.box = gwn::tight_bounds(own.front());
        solid.surface = std::make_shared<const gwn::OrientedSurface>(
            make_oriented_surface(own, {surface_options(options).tolerance, solid.box}));
        if (body.thickness || options.shell > 0) {
            solid.imported =
                std::make_shared<const ImportedSurface>(tessellate(own.front(), Sampling::solidify_resolution / 2));
        }
        return shape_of(solidify(solid, solid, Affine::Identity(), body,
                                 solid.box.sizes().maxCoeff() / Sampling::solidify_resolution)
                            .csg);
    });
}

Shape Shape::unbounded(Function surface, const Bounds& bounds, Asymptote outer, Asymptote inner,
                       const ShapeOptions& options) {
    if (!surface || !outer) {
        throw Error("an unbounded surface needs a function and an outer asymptote");
    }
    if (options.thickness != 0.0 || options.shell != 0 || options.offset != 0) {
        throw Error("an unbounded surface can have no thickness, shell or offset");
    }
    const FunctionWatch watch(options.progress);
    const gwn::UnboundedSurface own{watch.watch(std::move(surface)), in_vectors(std::move(outer)),
                                    in_vectors(std::move(inner)), checked_box(bounds)};
    return with_own_errors([&] {
        CsgNode csg(std::make_shared<const gwn::OrientedSurface>(
                        make_oriented_surface(own, surface_options(options).tolerance)),
                    own.model);
        csg.is_nonzero = options.nonzero;
        return shape_of(std::move(csg));
    });
}

Bounds Shape::bounds() const {
    return {plain_point(data_->csg.bounds.min()), plain_point(data_->csg.bounds.max())};
}

const std::vector<std::string>& Shape::warnings() const {
    return data_->warnings.all();
}

double Shape::winding_number(const Point& point) const {
    return soapwire::winding_number(data_->csg, checked_point(point));
}

std::vector<double> Shape::winding_numbers(std::span<const Point> points, const Progress& progress) const {
    return soapwire::winding_numbers(data_->csg, checked_points(points), Method::one_shot, progress);
}

Shape Shape::transformed(const std::array<std::array<double, 4>, 3>& matrix) const {
    Affine transform = Affine::Identity();
    for (int row = 0; row < 3; ++row) {
        transform.matrix().row(row) = Eigen::RowVector4d(matrix[row].data());
    }
    if (!transform.inverse().matrix().allFinite()) {
        throw Error("the matrix is not finite and invertible");
    }
    return shape_of(data_->csg.moved(transform), data_->warnings);
}

Shape unite(const Shape& a, const Shape& b, bool blend) {
    return combined(Operation::unite, a, b, blend);
}

Shape intersect(const Shape& a, const Shape& b, bool blend) {
    return combined(Operation::intersect, a, b, blend);
}

Shape subtract(const Shape& a, const Shape& b, bool blend) {
    return combined(Operation::subtract, a, b, blend);
}

}  // namespace soapwire
