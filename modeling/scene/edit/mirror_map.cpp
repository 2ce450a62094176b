#include "modeling/scene/edit/mirror_map.h"

#include <algorithm>

namespace soapwire {
namespace {

/// A junction may miss the exact mirror position by this share of the network's size.
constexpr double image_reach = 3e-3;
/// The middles of mirrored curves may be so many times further off than their ends.
constexpr double middle_leeway = 4;

}  // namespace

MirrorMap::MirrorMap(const Network& network, const std::optional<Mirror>& mirror) : network_(network) {
    if (!mirror || network.curves.empty()) {
        return;
    }
    mirror_ = mirror;
    reach_ = image_reach * network.size();
    junctions_.emplace(network.junctions);
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        between_.emplace(std::minmax(network.curves[i].from, network.curves[i].to), CurveId{i});
    }
}

std::optional<JunctionId> MirrorMap::of(JunctionId junction) const {
    if (!mirror_) {
        return {};
    }
    const Vec3 image = mirror_->reflect(network_.junctions[index(junction)]);
    const std::vector<std::size_t> near = junctions_->within(image, reach_);
    const auto distance = [&](std::size_t other) { return (network_.junctions[other] - image).norm(); };
    return near.empty() ? std::nullopt : std::optional(JunctionId{std::ranges::min(near, {}, distance)});
}

std::optional<CurveId> MirrorMap::of(CurveId curve) const {
    const std::optional<JunctionId> from = of(network_[curve].from);
    const std::optional<JunctionId> to = of(network_[curve].to);
    if (!from || !to) {
        return {};
    }
    const Vec3 image = mirror_->reflect(resample(network_[curve].points, 2)[1]);
    std::optional<CurveId> twin;
    double least = middle_leeway * reach_;
    for (auto [other, end] = between_.equal_range(std::minmax(*from, *to)); other != end; ++other) {
        if (const double distance = foot_on(network_[other->second].points, image).distance; distance < least) {
            least = distance;
            twin = other->second;
        }
    }
    return twin;
}

Mirror likely_mirror(const Network& network, int axis) {
    if (network.curves.empty()) {
        return {axis, 0};
    }
    const Box3 box = network.bounds();
    const double reach = image_reach * network.size();
    const auto count_on = [&](double at) {
        return std::ranges::count_if(network.junctions,
                                     [&](const Vec3& point) { return std::abs(point[axis] - at) <= reach; });
    };
    const double low = box.min()[axis];
    const double high = box.max()[axis];
    const Mirror middle{axis, std::abs(low + high) <= reach ? 0 : (low + high) / 2};
    const MirrorMap mirror_map(network, middle);
    std::size_t paired = 0;
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        paired += static_cast<std::size_t>(mirror_map.of(CurveId{i}).has_value());
    }
    if (count_on(0) > 0 && std::min(std::abs(low), std::abs(high)) <= reach) {
        return {axis, std::abs(low) < std::abs(high) ? low : high};
    }
    if (2 * paired > network.curves.size()) {
        return middle;
    }
    const double side = count_on(low) >= count_on(high) ? low : high;
    return {axis, count_on(side) >= 2 && count_on(side) > count_on(0) ? side : 0};
}

}  // namespace soapwire
