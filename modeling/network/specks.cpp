#include "modeling/network/specks.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "geometry/point_index.h"

namespace soapwire {
namespace {

/// A speck is shorter than this share of the sketch's size.
constexpr double speck_length_per_size = 0.02;
/// A speck is shorter than this share of the main body's curves.
constexpr double speck_length_per_body = 0.25;
/// A brush that is wider than this share of the sketch's size leaves no specks.
constexpr double speck_width_per_size = 0.008;

/// One search for specks that close at most `most_loops` each, among the curves that are not known to be specks.
class SpeckSearch {
public:
    SpeckSearch(const Network& network, std::span<const double> widths, std::span<const CurveId> known, double size,
                int most_loops)
        : network_(network), size_(size), most_loops_(most_loops), states_(network.curves.size(), State::body) {
        boost::disjoint_sets_with_storage<> connected(network.junctions.size());
        for (std::size_t i = 0; i < network.curves.size(); ++i) {
            const Curve& curve = network.curves[i];
            closes_loop_.push_back(connected.find_set(index(curve.from)) == connected.find_set(index(curve.to)));
            connected.union_set(index(curve.from), index(curve.to));
            lengths_.push_back(length(curve.points));
            const bool is_wide = i < widths.size() && widths[i] > speck_width_per_size * size;
            if (std::ranges::binary_search(known, CurveId{i})) {
                states_[i] = State::speck;
            } else if (!is_wide && lengths_[i] < speck_length_per_size * size) {
                states_[i] = State::undecided;
            }
        }
    }

    std::vector<CurveId> run() {
        if (std::ranges::count(states_, State::undecided) == 0) {
            return {};
        }
        const PointIndex samples(sample_curves());
        std::vector<Group> groups;
        for (std::size_t i = 0; i < states_.size(); ++i) {
            if (states_[i] == State::undecided) {
                groups.push_back(grow_group(i, samples));
            }
        }
        double body_length = 0;
        for (std::size_t i = 0; i < states_.size(); ++i) {
            body_length += states_[i] == State::body ? lengths_[i] : 0;
        }
        // Beside a speck that is very far away, the object itself is a short group.
        body_length = std::max(body_length, std::ranges::max(groups, {}, &Group::length).length);
        std::vector<CurveId> specks;
        for (const Group& group : groups) {
            if (group.length < speck_length_per_body * body_length) {
                specks.insert(specks.end(), group.curves.begin(), group.curves.end());
            }
        }
        return specks;
    }

private:
    enum class State { undecided, grouped, body, speck };

    struct Group {
        std::vector<CurveId> curves;
        double length = 0;
        int loops = 0;
    };

    /// Returns points along the curves, half a joining gap apart, and notes which are whose.
    std::vector<Vec3> sample_curves() {
        std::vector<Vec3> points;
        for (std::size_t i = 0; i < states_.size(); ++i) {
            first_sample_.push_back(points.size());
            if (states_[i] != State::speck) {
                const int steps = 1 + static_cast<int>(2 * lengths_[i] / (joining_gap * size_));
                std::ranges::copy(resample(network_.curves[i].points, steps), std::back_inserter(points));
                curve_of_sample_.resize(points.size(), i);
            }
        }
        first_sample_.push_back(points.size());
        is_searched_.resize(points.size());
        return points;
    }

    /// Gathers the curves that belong with one. If they prove to be part of the body, the group comes back empty.
    Group grow_group(std::size_t seed, const PointIndex& samples) {
        Group group;
        bool is_body = false;
        const auto add = [&](std::size_t curve) {
            is_body = is_body || states_[curve] == State::body;
            if (states_[curve] == State::undecided) {
                states_[curve] = State::grouped;
                group.curves.push_back(CurveId{curve});
                group.length += lengths_[curve];
                group.loops += static_cast<int>(closes_loop_[curve]);
                is_body = is_body || group.length >= speck_length_per_size * size_ || group.loops > most_loops_;
            }
        };
        add(seed);
        for (std::size_t next = 0; next < group.curves.size() && !is_body; ++next) {
            const std::size_t curve = index(group.curves[next]);
            for (std::size_t i = first_sample_[curve]; i < first_sample_[curve + 1]; ++i) {
                if (is_searched_[i]) {
                    continue;
                }
                const Vec3& point = samples.points()[i];
                for (const std::size_t near : samples.within(point, joining_gap * size_)) {
                    add(curve_of_sample_[near]);
                    is_searched_[near] =
                        is_searched_[near] || (samples.points()[near] - point).norm() < joining_gap * size_ / 4;
                }
            }
        }
        if (!is_body) {
            return group;
        }
        std::ranges::for_each(group.curves, [&](CurveId curve) { states_[index(curve)] = State::body; });
        return {};
    }

    const Network& network_;
    double size_;
    int most_loops_;
    std::vector<State> states_;
    std::vector<double> lengths_;
    std::vector<bool> closes_loop_;
    /// Whether a search was made at or close to a sample. Without this, a crowd of curves would take quadratic time.
    std::vector<bool> is_searched_;
    std::vector<std::size_t> first_sample_;
    std::vector<std::size_t> curve_of_sample_;
};

}  // namespace

std::vector<CurveId> find_specks(const Network& network, std::span<const double> widths) {
    std::vector<CurveId> specks;
    const auto with_more = [&](double size, int most_loops) {
        std::vector<CurveId> more = SpeckSearch(network, widths, specks, size, most_loops).run();
        more.insert(more.end(), specks.begin(), specks.end());
        std::ranges::sort(more);
        return more;
    };
    // A far speck hides nearer ones, since it makes the joining gap wide. So the search is repeated without it.
    for (double size = size_without(network, specks); size > 0;) {
        std::vector<CurveId> with_rings = with_more(size, 1);
        if (with_rings.size() == specks.size()) {
            break;
        }
        const double smaller = size_without(network, with_rings);
        if (smaller >= size / 2) {
            return with_more(size, 0);
        }
        specks = std::move(with_rings);
        size = smaller;
    }
    return specks;
}

double size_without(const Network& network, std::span<const CurveId> left_out) {
    std::vector<std::span<const Vec3>> polylines;
    polylines.reserve(network.curves.size());
    for (const CurveId id : network.curve_ids()) {
        if (!std::ranges::binary_search(left_out, id)) {
            polylines.emplace_back(network[id].points);
        }
    }
    return enclosing_ball(polylines).diameter;
}

Box3 bounds_without(const Network& network, std::span<const CurveId> left_out, const Affine& transform) {
    Box3 box;
    for (const CurveId id : network.curve_ids()) {
        if (!std::ranges::binary_search(left_out, id)) {
            std::ranges::for_each(network[id].points, [&](const Vec3& point) { box.extend(Vec3(transform * point)); });
        }
    }
    return box;
}

}  // namespace soapwire
