#include "modeling/network/junction_clusters.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>

namespace soapwire {
namespace {

/// Neighbouring contacts on a wire are one if they are nearer than this multiple of its slack, and than this share of
/// the usual step between junctions.
constexpr double merge_per_slack = 7;
constexpr double merge_per_step = 1.0 / 3;
/// And the middles of two meetings merge only within this multiple of that, so that a row of them does not become one.
constexpr double widest_merge = 1.5;
/// Places on a wire that are this share of its length apart are the same.
constexpr double same_place = 1e-6;

/// A short step between junctions: a quarter of the wires' length is in shorter ones. The many tiny steps within
/// clusters hardly count. `steps` are ascending.
double usual_step(const std::vector<std::pair<double, std::size_t>>& steps) {
    double left = 0;
    for (const auto& step : steps) {
        left += step.first / 4;
    }
    return std::ranges::find_if(steps, [&](const auto& step) { return (left -= step.first) <= 0; })->first;
}

/// The places of all contacts and ends, in sets that are to meet.
class Stations {
public:
    Stations(const std::vector<Wire>& wires, const Contacts& contacts)
        : wires_(wires), slack_(contacts.slack), sets_(2 * (wires.size() + contacts.pairs.size())) {
        std::map<JunctionId, std::size_t> first_at;
        for (std::size_t wire = 0; wire < wires.size(); ++wire) {
            for (int end = 0; end < 2; ++end) {
                const std::optional<JunctionId> anchor = wires[wire].anchors[end];
                const std::size_t station = add({wire, end * wires[wire].length()}, 0);
                groups_.back().anchor = anchor;
                if (anchor) {
                    unite(first_at.try_emplace(*anchor, station).first->second, station);
                } else if (end == 1 && wires[wire].is_ring) {
                    unite(station - 1, station);
                }
            }
        }
        for (const Approach& pair : contacts.pairs) {
            const std::size_t station = add(pair.from, pair.distance);
            unite(station, add(pair.to, pair.distance));
        }
    }

    void merge_neighbours(bool merge_junctions) {
        const std::vector<std::size_t> order = along_wires();
        std::vector<std::pair<double, std::size_t>> steps;
        for (std::size_t i = 1; i < order.size(); ++i) {
            if (places_[order[i - 1]].wire == places_[order[i]].wire) {
                steps.emplace_back(places_[order[i]].arc - places_[order[i - 1]].arc, i);
            }
        }
        std::ranges::sort(steps);
        const double widest = merge_per_step * usual_step(steps);
        for (const auto& [distance, i] : steps) {
            const std::size_t a = order[i - 1];
            const std::size_t b = order[i];
            const double wire_length = wires_[places_[a].wire].length();
            const double reach = std::min({merge_per_slack * slack_[places_[a].wire], widest, wire_length / 2});
            const Group& one = groups_[sets_.find_set(a)];
            const Group& other = groups_[sets_.find_set(b)];
            // An end that meets nothing is left to be trimmed.
            const bool is_near = one.count > 1 && other.count > 1 && distance <= reach &&
                                 (one.centre() - other.centre()).norm() <= widest_merge * reach;
            if ((is_near || distance <= same_place * wire_length) &&
                (merge_junctions || !one.anchor || !other.anchor)) {
                unite(a, b);
            }
        }
    }

    std::vector<Meeting> meetings() {
        std::map<std::size_t, Meeting> by_root;
        const std::vector<std::size_t> order = along_wires();
        for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
            // The stations of one passage: those next to each other on a wire, in one set, with no real loop between.
            const std::size_t root = sets_.find_set(order[first]);
            Meeting& meeting = by_root[root];
            Place place = places_[order[first]];
            double sum = 0;
            for (end = first; end == first || (end < order.size() && is_same_passage(order[end - 1], order[end]));
                 ++end) {
                sum += places_[order[end]].arc;
                meeting.contacts += static_cast<int>(order[end] >= 2 * wires_.size() && order[end] % 2 == 0);
                meeting.widest_gap = std::max(meeting.widest_gap, gaps_[order[end]]);
            }
            const double last = places_[order[end - 1]].arc;
            place.arc = place.arc == 0 ? 0 : (last == wires_[place.wire].length() ? last : sum / (end - first));
            meeting.places.push_back(place);
            if (place.arc == 0 && last == wires_[place.wire].length()) {
                meeting.places.push_back({place.wire, last});
            }
        }
        std::vector<Meeting> result;
        result.reserve(by_root.size());
        for (auto& entry : by_root) {
            result.push_back(std::move(entry.second));
        }
        return result;
    }

private:
    struct Group {
        Vec3 sum;
        int count = 1;
        std::optional<JunctionId> anchor;

        Vec3 centre() const { return sum / count; }
    };

    std::size_t add(Place place, double gap) {
        places_.push_back(place);
        gaps_.push_back(gap);
        groups_.push_back({wires_[place.wire].at(place.arc), 1, {}});
        return places_.size() - 1;
    }

    void unite(std::size_t a, std::size_t b) {
        const Group one = groups_[sets_.find_set(a)];
        const Group other = groups_[sets_.find_set(b)];
        if (sets_.find_set(a) != sets_.find_set(b)) {
            sets_.union_set(a, b);
            groups_[sets_.find_set(a)] = {one.sum + other.sum, one.count + other.count,
                                          one.anchor ? one.anchor : other.anchor};
        }
    }

    std::vector<std::size_t> along_wires() const {
        std::vector<std::size_t> order(places_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t station) { return places_[station]; });
        return order;
    }

    bool is_same_passage(std::size_t a, std::size_t b) {
        if (places_[a].wire != places_[b].wire || sets_.find_set(a) != sets_.find_set(b)) {
            return false;
        }
        const Wire& wire = wires_[places_[a].wire];
        return places_[b].arc - places_[a].arc <=
               2 * (wire.at(places_[b].arc) - wire.at(places_[a].arc)).norm() + same_place * wire.length();
    }

    const std::vector<Wire>& wires_;
    const std::vector<double>& slack_;
    std::vector<Place> places_;  // The wires' ends first, and then the contacts, each in pairs.
    std::vector<double> gaps_;
    std::vector<Group> groups_;  // Valid for the root of each set.
    boost::disjoint_sets_with_storage<> sets_;
};

/// The point nearest to the wires' tangent lines, which is the true corner of straight ones that stop short. Where the
/// lines are too near parallel to say, it is drawn towards the places themselves. Wires that are settled hardly move.
Vec3 meeting_point(const std::vector<Wire>& wires, const Meeting& meeting) {
    const Vec3 origin = wires[meeting.places[0].wire].at(meeting.places[0].arc);
    double spread = 0;
    for (const Place place : meeting.places) {
        spread = std::max(spread, (wires[place.wire].at(place.arc) - origin).norm());
    }
    Vec3 offset = Vec3::Zero();
    for (const double pull : {1e-12, 0.3}) {
        Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
        Vec3 known = Vec3::Zero();
        for (const Place place : meeting.places) {
            const Wire& wire = wires[place.wire];
            const Vec3 along = wire.direction(place.arc, spread / 4);
            const Eigen::Matrix3d across =
                (wire.is_settled() ? 1e3 : 1) * ((1 + pull) * Eigen::Matrix3d::Identity() - along * along.transpose());
            matrix += across;
            known += across * (wire.at(place.arc) - origin);
        }
        offset = matrix.ldlt().solve(known);
        if (offset.norm() <= 2 * spread) {
            break;
        }
    }
    return origin + offset;
}

}  // namespace

std::vector<Meeting> find_meetings(const std::vector<Wire>& wires, const Contacts& contacts) {
    Stations stations(wires, contacts);
    stations.merge_neighbours(contacts.merge_junctions);
    std::vector<Meeting> meetings = stations.meetings();
    for (Meeting& meeting : meetings) {
        const auto anchor = std::ranges::find_if(meeting.places, [&](Place place) {
            const Wire& wire = wires[place.wire];
            return (place.arc == 0 && wire.anchors[0]) || (place.arc == wire.length() && wire.anchors[1]);
        });
        meeting.is_anchored = anchor != meeting.places.end();
        meeting.position = meeting.is_anchored ? wires[anchor->wire].at(anchor->arc) : meeting_point(wires, meeting);
    }
    return meetings;
}

}  // namespace soapwire
