#include "modeling/loops/corner_costs.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace soapwire {
namespace {

constexpr double whole_turn = 2 * std::numbers::pi;

/// A chain is seen as this many equal segments, whatever its sampling and the tremor of the hand.
constexpr int chain_segments = 8;

/// These weights are relative to that of the interior angle, which is 1.
constexpr double bend_weight = 3;
constexpr double twist_weight = 1.5;
/// Solids have more ridges than valleys. The difference makes a limb face outwards where it could join either way.
constexpr double ridge_weight = 0.5;
constexpr double valley_weight = 1;

/// A curve this little beyond a cusp makes an angle of next to nothing, not of a whole turn.
constexpr double cusp_angle = 0.2;

/// The unit tangents of a chain's segments.
std::vector<Vec3> segment_tangents(const BlockChain& chain) {
    const Polyline points = resample(chain.points, chain_segments);
    std::vector<Vec3> tangents;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec3 step = points[i] - points[i - 1];
        tangents.push_back(step.isZero(0) ? Vec3::UnitX() : step.normalized());
    }
    return tangents;
}

/// A unit vector at right angles to a dart, taken from its neighbours so that it turns with the model.
Vec3 reference_direction(const BiconnectedBlock& block, const std::vector<Vec3>& tangents, Dart dart) {
    Vec3 best = 1e-6 * tangents[dart].unitOrthogonal();
    for (const Dart other : block.leaving[block.tail(dart)]) {
        const Vec3 aside = tangents[other] - tangents[other].dot(tangents[dart]) * tangents[dart];
        best = aside.norm() > 1.01 * best.norm() ? aside : best;
    }
    return best.normalized();
}

}  // namespace

CornerCosts::CornerCosts(const BiconnectedBlock& block) : block_(block), place_(block.dart_count()) {
    for (const std::vector<Dart>& darts : block.leaving) {
        for (std::size_t i = 0; i < darts.size(); ++i) {
            place_[darts[i]] = static_cast<int>(i);
        }
    }
    std::vector<std::vector<Vec3>> along;
    std::vector<Vec3> tangents;
    for (const BlockChain& chain : block.chains) {
        along.push_back(segment_tangents(chain));
        tangents.push_back(along.back().front());
        tangents.emplace_back(-along.back().back());
    }
    for (Dart dart = 0; dart < block.dart_count(); dart += 2) {
        const std::vector<Vec3>& path = along[chain_of(dart)];
        Vec3 normal = reference_direction(block, tangents, dart);
        add_profiles(dart, tangents, normal, path.front().cross(normal));
        for (std::size_t i = 1; i < path.size(); ++i) {
            normal = transported(normal, path[i - 1], path[i]);
        }
        add_profiles(opposite(dart), tangents, normal, path.back().cross(normal));
    }
    for (int i = 0; i < directions; ++i) {
        for (int j = 0; j < directions; ++j) {
            // From the left patch's direction i to the right one's j, a ridge turns by more than half.
            const double ridge =
                ((j - i + directions - 1) % directions + 1 - directions / 2.0) * whole_turn / directions;
            creases_[i][j] =
                static_cast<std::int16_t>(to_cost(ridge > 0 ? ridge_weight * ridge : -valley_weight * ridge));
        }
    }
}

void CornerCosts::add_profiles(Dart dart, const std::vector<Vec3>& tangents, const Vec3& first, const Vec3& second) {
    constexpr double step = whole_turn / directions;
    const auto twist = static_cast<int>(to_cost(twist_weight * step));
    Profile least;
    least.fill(std::numeric_limits<std::int16_t>::max());
    first_.push_back(profiles_.size());
    for (const Dart other : block_.leaving[block_.tail(dart)]) {
        Profile& costs = profiles_.emplace_back();
        if (other == dart) {
            continue;
        }
        const double ahead = tangents[other].dot(tangents[dart]);
        const std::complex<double> turn = std::polar(1.0, -step);
        std::complex<double> aside(tangents[other].dot(first), tangents[other].dot(second));
        for (std::int16_t& cost : costs) {
            const double angle = std::atan2(aside.real(), ahead);
            const double interior = angle < -cusp_angle ? angle + whole_turn : std::abs(angle);
            const double bend = std::asin(std::min(1.0, std::abs(aside.imag())));
            cost = static_cast<std::int16_t>(to_cost(interior + bend_weight * bend));
            aside *= turn;
        }
        for (int i = 1; i < 2 * directions; ++i) {
            costs[i % directions] = std::min<int>(costs[i % directions], costs[(i - 1) % directions] + twist);
        }
        for (int i = 2 * directions - 2; i >= 0; --i) {
            costs[i % directions] = std::min<int>(costs[i % directions], costs[(i + 1) % directions] + twist);
        }
        std::ranges::transform(least, costs, least.begin(), [](auto a, auto b) { return std::min(a, b); });
    }
    profiles_[first_[dart] + place_[dart]] = least;
}

CornerCosts::Profile CornerCosts::flank_profile(Dart dart, Flank flank) const {
    Profile sum;
    std::ranges::transform(profile(dart, flank.at_tail), profile(opposite(dart), flank.at_head), sum.begin(),
                           std::plus());
    return sum;
}

Cost CornerCosts::patch(Dart dart, Flank flank) const {
    return std::ranges::min(flank_profile(dart, flank));
}

Cost CornerCosts::patches(Dart dart, Flank left, Flank right) const {
    const Profile one = flank_profile(dart, left);
    const Profile other = flank_profile(dart, right);
    Profile best;
    best.fill(std::numeric_limits<std::int16_t>::max());
    for (int i = 0; i < directions; ++i) {
        for (int j = 0; j < directions; ++j) {
            best[j] = std::min(best[j], static_cast<std::int16_t>(one[i] + creases_[i][j]));
        }
    }
    int least = std::numeric_limits<int>::max();
    for (int j = 0; j < directions; ++j) {
        least = std::min(least, best[j] + other[j]);
    }
    return least;
}

Cost CornerCosts::corner(Dart a, Dart b) const {
    return patch(a, {b, opposite(a)}) + patch(b, {a, opposite(b)});
}

}  // namespace soapwire
