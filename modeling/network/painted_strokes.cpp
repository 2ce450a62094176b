#include "modeling/network/painted_strokes.h"

#include <set>

#include "geometry/point_index.h"

namespace soapwire {
namespace {

/// Paint is at least this many times as long as its sketch is large. Hand-drawn networks reach about 25.
constexpr double least_paint_length = 36;
/// A stroke is crowded where two others are within this share of the sketch's size. Paint is crowded along the second
/// share of its length.
constexpr double crowding_reach = 0.05;
constexpr double crowded_share = 0.6;
/// The strokes of a network aim at each other: their ends are nearer to another than this share of what is usual.
constexpr double aimed_ends = 0.55;
/// The end of a brush stroke reaches what is within its width and this share of the stroke's own diagonal.
constexpr double brush_end_reach = 0.08;
constexpr std::size_t crowding_probes = 600;
constexpr double most_crowding_points = 200'000;

/// Points along all strokes, and what lies around each.
class StrokeCrowd {
public:
    StrokeCrowd(const Network& network, double step) : reach_(crowding_reach * network.size()) {
        const std::vector<int> degrees = network.degrees();
        for (const Curve& curve : network.curves) {
            const std::size_t first = points_.size();
            std::ranges::copy(resample(curve.points, 4 + static_cast<int>(length(curve.points) / step)),
                              std::back_inserter(points_));
            strokes_.resize(points_.size(), curve.sources.front());
            for (std::size_t i = first + 1; i + 1 < points_.size(); ++i) {
                middles.push_back(i);
            }
            free_ends.insert(free_ends.end(), degrees[index(curve.from)] == 1 ? 1 : 0, first);
            free_ends.insert(free_ends.end(), degrees[index(curve.to)] == 1 ? 1 : 0, points_.size() - 1);
        }
        index_.emplace(points_);
    }

    struct Surroundings {
        double crowded_share = 0;
        /// The median distance to another stroke, up to the reach.
        double gap = 0;
    };

    Surroundings around(const std::vector<std::size_t>& places) const {
        std::vector<double> gaps;
        double crowded = 0;
        for (std::size_t n = 0; n < places.size(); n += 1 + places.size() / crowding_probes) {
            std::set<std::size_t> others;
            double& gap = gaps.emplace_back(reach_);
            for (const std::size_t i : index_->within(points_[places[n]], reach_)) {
                if (strokes_[i] != strokes_[places[n]]) {
                    others.insert(strokes_[i]);
                    gap = std::min(gap, (points_[i] - points_[places[n]]).norm());
                }
            }
            crowded += others.size() >= 2 ? 1 : 0;
        }
        std::ranges::sort(gaps);
        return {crowded / static_cast<double>(gaps.size()), gaps[gaps.size() / 2]};
    }

    /// The numbers of the points within strokes, and of those at ends that meet nothing.
    std::vector<std::size_t> middles;
    std::vector<std::size_t> free_ends;

private:
    double reach_;
    std::vector<Vec3> points_;
    std::vector<std::size_t> strokes_;
    std::optional<PointIndex> index_;
};

}  // namespace

bool is_painted(const Network& network) {
    double total = 0;
    std::ranges::for_each(network.curves, [&](const Curve& curve) { total += length(curve.points); });
    if (total <= least_paint_length * network.size() ||
        std::ranges::count(network.degrees(), 1) < std::max<std::ptrdiff_t>(1, std::ssize(network.routes))) {
        return false;
    }
    const StrokeCrowd crowd(network, std::max(network.size() / 300, total / most_crowding_points));
    const StrokeCrowd::Surroundings usual = crowd.around(crowd.middles);
    return usual.crowded_share > crowded_share && crowd.around(crowd.free_ends).gap > aimed_ends * usual.gap;
}

bool are_loose_brush_strokes(std::span<const Polyline> strokes, std::span<const double> widths) {
    const int points_per_stroke = static_cast<int>(std::clamp(most_crowding_points / (widths.size() + 1), 2.0, 64.0));
    std::vector<Vec3> points;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        if (length(strokes[i]) > 0) {
            std::ranges::copy(resample(strokes[i], points_per_stroke), std::back_inserter(points));
            owners.resize(points.size(), i);
        }
    }
    if (points.empty()) {
        return false;
    }
    const PointIndex nearby(points);
    int loose_majority = 0;
    for (std::size_t i = 0; i < widths.size(); i += 1 + widths.size() / crowding_probes) {
        const Polyline& stroke = strokes[i];
        if (length(stroke) == 0) {
            continue;
        }
        const double reach = widths[i] + brush_end_reach * bounds_of(stroke).diagonal().norm();
        const bool is_ring = (stroke.front() - stroke.back()).norm() <= reach && length(stroke) > 3 * reach;
        for (const Vec3& end : {stroke.front(), stroke.back()}) {
            const bool meets = is_ring || std::ranges::any_of(nearby.within(end, reach),
                                                              [&](std::size_t n) { return owners[n] != i; });
            loose_majority += meets ? -1 : 1;
        }
    }
    return loose_majority > 0;
}

}  // namespace soapwire
