#include "modeling/network/repair.h"

#include <algorithm>
#include <map>
#include <set>

#include "modeling/network/join.h"
#include "modeling/network/junction_clusters.h"

namespace soapwire {
namespace {

/// A free end is an overshoot if it is shorter than these shares of the sketch's size and of its chain.
constexpr double overshoot_per_size = 0.1;
constexpr double overshoot_per_length = 0.25;
/// Two curves between the same junctions are one if they stay within this multiple of the slack of each other, and
/// within this share of their chains' lengths.
constexpr double overdrawn_per_slack = 3;
constexpr double overdrawn_per_length = 0.03;
/// Even where strokes meet exactly, two samplings of one curve differ by about this share of its length.
constexpr double resampled_per_length = 0.005;

/// The part of a chain between two junction clusters.
struct Span {
    Polyline points;
    std::size_t from = 0;
    std::size_t to = 0;
    std::set<std::size_t> sources;
    /// The greatest distance at which another span counts as this one drawn twice.
    double leeway = 0;
    /// A curve of it and its arc along the stroke as drawn, to put the result back in the file's order and directions.
    std::pair<CurveId, double> drawn_at;
    bool is_reversed = false;
};

Repair::Kind kind_of(const std::vector<RepairChain>& chains, const JunctionCluster& cluster) {
    const auto passing =
        std::ranges::count_if(cluster.places, [&](Place place) { return chains[place.chain].is_inner(place.arc); });
    if (passing > 0 && cluster.joins > 1) {
        return Repair::Kind::cluster;
    }
    return passing == 0 ? Repair::Kind::gap : (passing == 1 ? Repair::Kind::t_junction : Repair::Kind::crossing);
}

class Mender {
public:
    Mender(const Network& network, const std::vector<RepairChain>& chains, const PlannedJoins& joins)
        : network_(network),
          size_(network.size()),
          clusters_(find_junction_clusters(chains, joins)),
          repairs_(network.repairs) {
        std::vector<std::map<double, std::size_t>> stops(chains.size());
        for (std::size_t i = 0; i < clusters_.size(); ++i) {
            for (const Place place : clusters_[i].places) {
                stops[place.chain][place.arc] = i;
            }
            if (clusters_[i].joins > 0) {
                repairs_.push_back({kind_of(chains, clusters_[i]), clusters_[i].position, clusters_[i].widest_gap});
            }
        }
        for (std::size_t chain = 0; chain < chains.size(); ++chain) {
            for (auto from = stops[chain].begin(), to = std::next(from); to != stops[chain].end(); from = to++) {
                cut_span(chains[chain], *from, *to, joins.slack[chain]);
            }
        }
    }

    void merge_overdrawn() {
        std::map<std::pair<std::size_t, std::size_t>, std::vector<Span*>> between;
        for (Span& span : spans_) {
            std::vector<Span*>& earlier = between[std::minmax(span.from, span.to)];
            if (std::ranges::none_of(earlier, [&](Span* other) { return absorb(*other, span); })) {
                earlier.push_back(&span);
            }
        }
        std::erase_if(spans_, [](const Span& span) { return span.points.empty(); });
    }

    Network result() {
        if (repairs_.size() == network_.repairs.size()) {
            return network_;
        }
        std::ranges::sort(spans_, {}, &Span::drawn_at);
        Sketch pieces;
        for (const Span& span : spans_) {
            pieces.strokes.push_back(span.is_reversed ? Polyline(span.points.rbegin(), span.points.rend())
                                                      : span.points);
        }
        Network mended = join(pieces);
        mended.routes.assign(network_.routes.size(), {});
        for (std::size_t i = 0; i < mended.curves.size(); ++i) {
            std::set<std::size_t> sources;
            for (const std::size_t piece : mended.curves[i].sources) {
                sources.insert(spans_[piece].sources.begin(), spans_[piece].sources.end());
            }
            mended.curves[i].sources.assign(sources.begin(), sources.end());
            for (const std::size_t source : sources) {
                mended.routes[source].push_back({CurveId{i}});
            }
        }
        mended.repairs = repairs_;
        mended.warnings = network_.warnings;
        return mended;
    }

private:
    using Stop = std::pair<double, std::size_t>;

    void cut_span(const RepairChain& chain, Stop from, Stop to, double slack) {
        const double span_length = to.first - from.first;
        const bool starts_free = clusters_[from.second].places.size() == 1;
        const bool ends_free = clusters_[to.second].places.size() == 1;
        if (starts_free != ends_free &&
            span_length < std::min(overshoot_per_size * size_, overshoot_per_length * chain.length())) {
            repairs_.push_back({Repair::Kind::overshoot, chain.at(starts_free ? from.first : to.first), span_length});
            return;
        }
        Span span{
            {chain.at(from.first)},
            from.second,
            to.second,
            {},
            std::min(overdrawn_per_slack * slack, overdrawn_per_length * chain.length()),
            {chain.curves[chain.segment((from.first + to.first) / 2)], chain.is_reversed ? -from.first : from.first},
            chain.is_reversed};
        // A point too near a junction would make a kink, and a stroke that only grazes the span is not its source.
        const auto margin = [&](Stop stop) {
            return (clusters_[stop.second].position - chain.at(stop.first)).norm() / 2;
        };
        const double first = from.first + std::min(margin(from), span_length / 4) + 1e-7 * span_length;
        const double last = to.first - std::min(margin(to), span_length / 4) - 1e-7 * span_length;
        for (std::size_t i = chain.segment(first); i <= chain.segment(last); ++i) {
            const std::vector<std::size_t>& sources = network_[chain.curves[i]].sources;
            span.sources.insert(sources.begin(), sources.end());
            span.points.push_back(i < chain.segment(last) ? chain.points[i + 1] : chain.at(to.first));
        }
        move_ends(span.points, clusters_[from.second].position, clusters_[to.second].position);
        if (from.second != to.second || span.points.size() > 3) {
            spans_.push_back(std::move(span));
        }
    }

    /// Takes `copy` into `span` and empties it, if they are one curve drawn twice.
    bool absorb(Span& span, Span& copy) {
        const double span_length = length(span.points);
        const int segments = static_cast<int>(std::max({span.points.size(), copy.points.size(), std::size_t{8}}));
        const Polyline one = resample(span.points, segments);
        Polyline other = resample(copy.points, segments);
        const std::size_t probe = one.size() / 4;
        if (span.from != copy.from || (span.from == span.to && (one[probe] - other.rbegin()[probe]).norm() <
                                                                   (one[probe] - other[probe]).norm())) {
            std::ranges::reverse(other);
        }
        double apart = 0;
        for (std::size_t i = 0; i < one.size(); ++i) {
            apart = std::max(apart, (one[i] - other[i]).norm());
        }
        const double allowed = std::min({span.leeway, copy.leeway, span_length / 5});
        if (apart > std::max(allowed, resampled_per_length * span_length) || (is_old(span) && is_old(copy))) {
            return false;
        }
        if (!is_old(span)) {
            span.points = one;
            for (std::size_t i = 1; i + 1 < one.size(); ++i) {
                span.points[i] = (one[i] + other[i]) / 2;
            }
        }
        span.sources.merge(copy.sources);
        copy.points.clear();
        repairs_.push_back({Repair::Kind::duplicate, one[one.size() / 2], apart});
        return true;
    }

    bool is_old(const Span& span) const {
        const auto is_untouched = [&](std::size_t i) { return clusters_[i].is_anchored && clusters_[i].joins == 0; };
        return is_untouched(span.from) && is_untouched(span.to);
    }

    const Network& network_;
    double size_;
    std::vector<JunctionCluster> clusters_;
    std::vector<Repair> repairs_;
    std::vector<Span> spans_;
};

}  // namespace

Network repair(const Network& network, std::optional<double> snap, const Checkpoint& checkpoint) {
    if (snap == 0.0) {
        return network;
    }
    const std::vector<RepairChain> chains = find_repair_chains(network);
    if (chains.empty() || (!snap && std::ranges::none_of(chains, &RepairChain::may_cross))) {
        return network;
    }
    Mender mender(network, chains, plan_joins(chains, network.size(), snap, checkpoint));
    mender.merge_overdrawn();
    return mender.result();
}

}  // namespace soapwire
