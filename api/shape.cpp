#include "api/shape_data.h"
#include "api/shape_settings.h"
#include "gwn/surfaces/parametric/surface_grid.h"
#include "gwn/surfaces/parametric/unbounded.h"
#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"
#include "modeling/csg/csg_sampling.h"
#include "modeling/io/chosen_loops.h"
#include "modeling/io/project/project.h"
#include "modeling/io/read.h"
#include "modeling/io/text/text.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"
#include "modeling/scene/edit/sizing.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/scene/flattened_scene.h"

namespace soapwire {

namespace {

/// The most shapes whose sources a boolean keeps. Each boolean copies the scene, so a long fold must stop doing that.
constexpr std::size_t most_sources = 256;

Shape shape_of(Shape::Data data) {
    return Shape(std::make_shared<const Shape::Data>(std::move(data)));
}

/// Makes a shape that has no sources.
Shape shape_of(CsgNode csg, const ShapeOptions& options, Warnings warnings = {}) {
    Scene settings;
    settings.sampling = default_sampling(options);
    return shape_of({std::move(csg), WarningList(std::move(warnings)), std::move(settings)});
}

/// The factor that turns the snap distance, which is in the units of the fitted model, into those of its curves.
double snap_factor(Scene unrepaired, const ShapeOptions& options, bool is_from_project) {
    Warnings repeated_later;
    return with_own_errors([&] {
        return fitted_unit(with_settings(std::move(unrepaired), options, is_from_project, repeated_later),
                           *options.fit);
    });
}

/// Applies the options to a scene that was read from `file`, or made in memory if that is empty, and evaluates it.
Shape shape_of(Scene scene, const ShapeOptions& options, const std::filesystem::path& file, Warnings warnings,
               ProgressRelay& relay) {
    return with_own_errors([&] {
        scene = with_settings(std::move(scene), options, is_project(file), warnings);
        scene = with_chosen_loops(std::move(scene), {options.loops, options.open, options.boundary}, file,
                                  relay.checkpoint());
        if (options.fit) {
            scene = fitted(std::move(scene), *options.fit, share_of(relay.progress(), 0, 0.5));
        }
        EvaluatedScene evaluated = evaluate_scene(scene, share_of(relay.progress(), options.fit ? 0.5 : 0, 1));
        for (const EvaluatedShape& shape : evaluated.shapes) {
            // Curves on no loop are not set aside when they get a thickness.
            std::ranges::copy_if(shape.solid->warnings, std::back_inserter(warnings), [&](const std::string& warning) {
                return !is_thickened(*shape.source) || !warning.starts_with("set aside");
            });
            std::ranges::copy(shape.finished ? shape.finished->warnings : Warnings(), std::back_inserter(warnings));
        }
        return shape_of(
            {evaluated.require_csg(), WarningList(std::move(warnings)), std::move(scene), std::move(evaluated.shapes)});
    });
}

Scene scene_of(decltype(ShapeSource::geometry) geometry) {
    Node node = new_shape();
    node.source = std::make_shared<const ShapeSource>(ShapeSource{std::move(geometry)});
    return add_node({}, std::move(node));
}

/// Returns a scene with the sampling, the up axis and the unit of `scene`, and no shapes.
Scene settings_of(const Scene& scene) {
    return {Scene().root, scene.up_axis, scene.sampling, scene.unit};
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
    const Shape::Data& first = a.data();
    const Shape::Data& second = b.data();
    Shape::Data both{fold(operation, first.csg, second.csg, blend), WarningList(first.warnings, second.warnings),
                     settings_of(first.scene)};
    if (!a.has_sources() || !b.has_sources() || first.shapes.size() + second.shapes.size() > most_sources) {
        return shape_of(std::move(both));
    }
    // Repeats of one operation share a group, as the inputs of one command do.
    if (const Node& root = first.scene.root;
        root.operation == operation && root.blend == blend && root.placement == Placement()) {
        both.scene.root = root;
    } else {
        both.scene = add_node(std::move(both.scene), as_node(first.scene, "Group"));
        both.scene.root.operation = operation;
        both.scene.root.blend = blend;
    }
    both.scene = add_node(std::move(both.scene), as_node(second.scene, "Group"));
    both.shapes = first.shapes;
    both.shapes.insert(both.shapes.end(), second.shapes.begin(), second.shapes.end());
    for (std::size_t i = 0; const Node* node : both.scene.visible_shapes()) {
        both.shapes[i++].node = node->id;
    }
    return shape_of(std::move(both));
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

int checked_resolution(int resolution) {
    if (resolution < 1 || resolution > Grid::max_side) {
        throw Error(fmt::format("the resolution must be from 1 to {}", Grid::max_side));
    }
    return resolution;
}

ShapeOptions ShapeOptions::solidify() {
    ShapeOptions options;
    options.smooth = options.nonzero = options.orient = true;
    options.thickness.reset();
    options.strokes = Strokes::automatic;
    options.resolution = Sampling::solidify_resolution;
    options.simplify.reset();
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
    ReadOptions reading = read_options(options);
    reading.mesh = reading.mesh && !is_project(path);
    reading.checkpoint = relay.checkpoint();
    if (options.fit && reading.snap > 0) {
        ReadOptions unrepaired = reading;
        unrepaired.snap = 0;
        *reading.snap *= snap_factor(read_scene(path, unrepaired), options, is_project(path));
    }
    Warnings warnings;
    Scene scene = read_scene(path, reading, &warnings);
    return shape_of(std::move(scene), options, path, std::move(warnings), relay);
}

Shape Shape::from_curves(const std::vector<std::vector<Point>>& curves, const ShapeOptions& options) {
    ReadOptions reading = read_options(options);
    Sketch strokes;
    std::ranges::transform(curves, std::back_inserter(strokes.strokes), checked_points);
    if (strokes.bounds().isEmpty()) {
        throw Error("there are no curves");
    }
    if (const std::string cause = excess(strokes); !cause.empty()) {
        throw Error("the sketch is too large: " + cause);
    }
    ProgressRelay relay(options.progress);
    EditableSketch sketch;
    sketch.network = join(strokes);
    if (sketch.network.curves.empty()) {
        throw Error("the curves have no length");
    }
    sketch.is_painted =
        reading.strokes == StrokeUse::paint || (reading.strokes == StrokeUse::automatic && is_painted(sketch.network));
    if (!sketch.is_painted) {
        if (const std::string cause = crowding(sketch.network); !cause.empty()) {
            throw Error(cause);
        }
        if (options.fit && reading.snap) {
            *reading.snap *= snap_factor(scene_of(sketch), options, false);
        }
        sketch.network = repair(sketch.network, reading.snap, relay.checkpoint());
    }
    return shape_of(scene_of(std::move(sketch)), options, {}, {}, relay);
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
    return shape_of(scene_of(std::make_shared<const ImportedSurface>(mesh)), options, {}, {}, relay);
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
        const double voxel_size = solid.box.sizes().maxCoeff() / default_sampling(options).resolution;
        ProgressRelay relay(options.progress);
        FinishedShape finished = solidify(solid, solid, Affine::Identity(), body, voxel_size, relay.checkpoint());
        return shape_of(std::move(finished.csg), options, std::move(finished.warnings));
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
        return shape_of(std::move(csg), options);
    });
}

Bounds Shape::bounds() const {
    return {plain_point(data_->csg.bounds.min()), plain_point(data_->csg.bounds.max())};
}

const std::vector<std::string>& Shape::warnings() const {
    return data_->warnings.all();
}

bool Shape::has_sources() const {
    return !data_->shapes.empty();
}

std::vector<ShapeLoop> Shape::loops() const {
    if (!has_sources()) {
        throw Error(fmt::format(
            "a shape has no list of loops if it is transformed, is made from a function, or combines over {} shapes",
            most_sources));
    }
    const FlattenedSketches all = flatten(data_->scene);
    std::vector<ShapeLoop> result(all.loops.size());
    for (std::size_t number = 0; const std::vector<std::size_t>& face : faces_of(all.loops)) {
        for (const std::size_t i : face) {
            result[i] = {{}, sources(all.network, all.loops[i]), all.loops[i].open, number};
            std::ranges::transform(points(all.network, all.loops[i]), std::back_inserter(result[i].points),
                                   plain_point);
        }
        ++number;
    }
    return result;
}

double Shape::winding_number(const Point& point) const {
    return soapwire::winding_number(data_->csg, checked_point(point));
}

std::vector<double> Shape::winding_numbers(std::span<const Point> points, const Progress& progress) const {
    return soapwire::winding_numbers(data_->csg, checked_points(points), Method::one_shot, progress);
}

std::vector<double> Shape::winding_numbers_within(double accuracy, std::span<const Point> points,
                                                  const Progress& progress) const {
    if (!(accuracy > 0)) {
        throw Error("the accuracy must be above 0");
    }
    return soapwire::winding_numbers(data_->csg, checked_points(points), {Method::one_shot, accuracy}, progress);
}

Shape Shape::transformed(const std::array<std::array<double, 4>, 3>& matrix) const {
    Affine transform = Affine::Identity();
    for (int row = 0; row < 3; ++row) {
        transform.matrix().row(row) = Eigen::RowVector4d(matrix[row].data());
    }
    if (!transform.inverse().matrix().allFinite()) {
        throw Error("the matrix is not finite and invertible");
    }
    // A project's region, voxel size and layer height are for its own coordinates.
    Scene settings = settings_of(data_->scene);
    settings.sampling = {settings.sampling.resolution, {}, {}, {}, settings.sampling.simplify};
    return shape_of({data_->csg.moved(transform), data_->warnings, std::move(settings)});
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
