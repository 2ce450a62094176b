#include "modeling/surfacing/bellies.h"

namespace soapwire {
namespace {

constexpr double belly_share = 0.25;

}  // namespace

bool is_belly(std::span<const Vec3> points, const Vec3& facing, const Network& network) {
    using Interval = Eigen::AlignedBox1d;
    const auto extend = [&](Interval& heights, std::span<const Vec3> more) {
        std::ranges::for_each(more, [&](const Vec3& point) { heights.extend(facing.transpose() * point); });
    };
    Interval patch;
    extend(patch, points);
    // The curves' extent only grows, so most patches are cleared by the first few.
    Interval drawn;
    for (const Curve& curve : network.curves) {
        extend(drawn, curve.points);
        const double leeway = belly_share * drawn.sizes()[0];
        if (patch.min()[0] >= drawn.min()[0] - leeway && patch.max()[0] <= drawn.max()[0] + leeway) {
            return false;
        }
    }
    return true;
}

}  // namespace soapwire
