#include "modeling/scene/scene.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace soapwire {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

Eigen::Matrix3d axis_rotation(int axis, double degrees) {
    Eigen::Matrix3d turn = Eigen::AngleAxisd(degrees * radians_per_degree, Vec3::Unit(axis)).toRotationMatrix();
    if (std::fmod(degrees, 90) == 0) {
        turn = turn.array().round();
    }
    return turn;
}

/// Takes off the noise that a decomposition leaves on a round number.
double tidy(double value) {
    const double rounded = std::round(value * 1e6) / 1e6;
    return std::abs(value - rounded) < 1e-12 * std::max(1.0, std::abs(value)) ? rounded + 0.0 : value;
}

bool extend_path(std::vector<const Node*>& path, const Node& node, NodeId id) {
    path.push_back(&node);
    if (node.id == id ||
        std::ranges::any_of(node.children, [&](const Node& child) { return extend_path(path, child, id); })) {
        return true;
    }
    path.pop_back();
    return false;
}

void gather_visible(const Node& node, std::vector<const Node*>& shapes) {
    if (node.hidden) {
        return;
    }
    if (!node.is_group()) {
        shapes.push_back(&node);
    }
    for (const Node& child : node.children) {
        gather_visible(child, shapes);
    }
}

}  // namespace

Affine Placement::affine() const {
    Affine result = Affine::Identity();
    result.linear() =
        axis_rotation(2, rotate.z()) * axis_rotation(1, rotate.y()) * axis_rotation(0, rotate.x()) * scale.asDiagonal();
    result.translation() = translate;
    return result;
}

Placement Placement::from(const Affine& transform) {
    const Eigen::Matrix3d linear = transform.linear();
    Vec3 factors = linear.colwise().norm();
    factors.x() *= linear.determinant() < 0 ? -1 : 1;
    // The rotation of the polar decomposition is the nearest one.
    const Eigen::Matrix3d turn = Affine(linear * factors.cwiseInverse().asDiagonal()).rotation();
    const double level = std::hypot(turn(0, 0), turn(1, 0));
    const bool is_locked = level < 1e-9;
    const Vec3 angles(is_locked ? std::atan2(-turn(1, 2), turn(1, 1)) : std::atan2(turn(2, 1), turn(2, 2)),
                      std::atan2(-turn(2, 0), level), is_locked ? 0 : std::atan2(turn(1, 0), turn(0, 0)));
    const auto tidy_factor = [](double factor) { return std::abs(factor) > 1e-3 ? tidy(factor) : factor; };
    return {transform.translation(), (angles / radians_per_degree).unaryExpr(&tidy), factors.unaryExpr(tidy_factor)};
}

Grid Sampling::grid(const Box3& model) const {
    const Box3 box = bounds.value_or(model);
    const double size = voxel_size.value_or(box.sizes().maxCoeff() / resolution);
    return bounds ? Grid::from_corner(box, size, layer_height.value_or(0))
                  : Grid::centred(box, size, layer_height.value_or(0));
}

bool Sampling::operator==(const Sampling& other) const {
    return resolution == other.resolution && voxel_size == other.voxel_size && layer_height == other.layer_height &&
           simplify == other.simplify && bounds.has_value() == other.bounds.has_value() &&
           (!bounds || bounds->isApprox(*other.bounds, 0));
}

std::vector<const Node*> Scene::path_to(NodeId id) const {
    std::vector<const Node*> path;
    extend_path(path, root, id);
    return path;
}

const Node* Scene::find(NodeId id) const {
    const std::vector<const Node*> path = path_to(id);
    return path.empty() ? nullptr : path.back();
}

Node* Scene::find(NodeId id) {
    return const_cast<Node*>(std::as_const(*this).find(id));
}

Affine Scene::transform(NodeId id) const {
    Affine result = Affine::Identity();
    for (const Node* node : path_to(id)) {
        result = result * node->placement.affine();
    }
    return result;
}

std::vector<const Node*> Scene::visible_shapes() const {
    std::vector<const Node*> shapes;
    gather_visible(root, shapes);
    return shapes;
}

Box3 Scene::bounds(NodeId id) const {
    std::vector<const Node*> shapes;
    if (const Node* node = find(id)) {
        gather_visible(*node, shapes);
    }
    Box3 box;
    for (const Node* shape : shapes) {
        box.extend(shape->source->bounds(transform(shape->id)));
    }
    return box;
}

void Scene::require_in_range() const {
    constexpr double limit = 1e30;
    for_each_node(root, [&](const Node& node) {
        if (path_to(node.id).size() > deepest_nesting + 1) {
            throw Error(fmt::format("groups may be nested only {} deep", deepest_nesting));
        }
        if (node.is_group() || node.source->is_empty()) {
            return;
        }
        const Affine placed = transform(node.id);
        const Box3 box = node.source->bounds(Affine::Identity()).transformed(placed);
        const double volume = std::abs(placed.linear().determinant());
        if (!(volume > 1 / limit && box.min().minCoeff() >= -limit && box.max().maxCoeff() <= limit) ||
            node.placement.scale.cwiseAbs().minCoeff() < Placement::least_scale) {
            throw Error(fmt::format("a shape would shrink to nothing, or reach beyond {:g}", limit));
        }
    });
}

Scene settled(Scene scene, const Checkpoint& checkpoint) {
    std::map<std::shared_ptr<const ShapeSource>, std::shared_ptr<const ShapeSource>> done;
    for_each_node(scene.root, [&](Node& node) {
        if (node.source && !node.source->sketch().loops) {
            auto& result = done[node.source];
            result = result ? result
                            : std::make_shared<const ShapeSource>(
                                  ShapeSource{settled(node.source->sketch(), checkpoint), node.source->options,
                                              node.source->solid_options});
            node.source = result;
        }
    });
    return scene;
}

}  // namespace soapwire
