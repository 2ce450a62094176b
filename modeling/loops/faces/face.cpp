#include "modeling/loops/faces/face.h"

#include "geometry/polygon.h"

namespace soapwire {
namespace {

/// How many of a choice's loops are among the given ones.
std::size_t count_among(const FaceChoice& choice, std::span<const Loop> loops) {
    return std::ranges::count_if(
        choice.loops, [&](const Loop& own) { return std::ranges::count(loops, own.curves(), &Loop::curves) > 0; });
}

}  // namespace

FaceRules::FaceRules(const LoopConstraints& given) : constraints(given) {
    std::ranges::transform(given.keep, std::inserter(kept_, kept_.end()), &Loop::curves);
    std::ranges::transform(given.forbid, std::inserter(forbidden_, forbidden_.end()), &Loop::curves);
    for (const FaceChoice& choice : given.faces) {
        for (std::size_t i = 0; choice.kind <= FaceChoice::Kind::hole && i < choice.loops.size(); ++i) {
            std::ranges::copy(choice.loops[i].curves(), std::inserter(claimed_, claimed_.end()));
        }
    }
}

bool FaceRules::may_share(std::span<const Loop> loops) const {
    return std::ranges::none_of(constraints.faces, [&](const FaceChoice& choice) {
        return choice.kind == FaceChoice::Kind::apart &&
               count_among(choice, loops) >= std::min<std::size_t>(choice.loops.size(), 2);
    });
}

bool FaceRules::is_left_open(const Face& face) const {
    return is_compound(face) && std::ranges::any_of(constraints.faces, [&](const FaceChoice& choice) {
               return choice.kind == FaceChoice::Kind::open && count_among(choice, face) == choice.loops.size() &&
                      (choice.loops.size() > 1 || face.size() == 1);
           });
}

LoopExtent::LoopExtent(const Network& network, const Loop& loop)
    : points(network.trace(loop.steps)), perimeter(length(points)) {
    const std::span<const Vec3> closed(points);
    const Ball ball = enclosing_ball({&closed, 1});
    centre = ball.centre;
    diameter = ball.diameter;
    const Vec3 sum = area_vector(points, centre);
    points.pop_back();
    area = sum.norm();
    normal = area > 0 ? Vec3(sum / area) : Vec3::UnitZ();
    const auto [low, high] = range(centre, normal);
    depth = high - low;
}

bool LoopExtent::surrounds(const LoopExtent& other) const {
    constexpr std::size_t tested_points = 24;
    if (other.area >= area || normal.cross(other.centre - centre).norm() > diameter / 2) {
        return false;
    }
    const Vec3 first = normal.unitOrthogonal();
    const auto flat = [&](const Vec3& point) {
        return Vec2(first.dot(point - centre), normal.cross(first).dot(point - centre));
    };
    Polygon outline(points.size());
    std::ranges::transform(points, outline.begin(), flat);
    for (std::size_t i = 0; i < other.points.size(); i += 1 + other.points.size() / tested_points) {
        // A hole may touch the outline at a point, so its points are taken a hair inwards.
        if (!encloses(outline, flat(other.points[i] + 1e-6 * (other.centre - other.points[i])))) {
            return false;
        }
    }
    return true;
}

std::pair<double, double> LoopExtent::range(const Vec3& from, const Vec3& direction) const {
    const auto level = [&](const Vec3& point) { return direction.dot(point - from); };
    const auto [low, high] = std::ranges::minmax_element(points, {}, level);
    return {level(*low), level(*high)};
}

}  // namespace soapwire
