#include "modeling/network/join.h"

#include <algorithm>
#include <map>

#include "geometry/point_index.h"

namespace soapwire {
namespace {

/// Positions in the list of all the sketch's points.
using Path = std::vector<std::size_t>;

constexpr std::size_t unassigned = -1;

/// The distance within which two points of a sketch with these bounds are the same point.
double coincidence_distance(const Box3& bounds) {
    return bounds.isEmpty() ? 0 : 1e-9 * bounds.diagonal().norm() + rounding_error(bounds);
}

/// Each stroke, with every point replaced by the first that coincides with it.
std::vector<Path> weld(const Sketch& sketch, const PointIndex& points) {
    const double distance = coincidence_distance(sketch.bounds());
    std::vector<std::size_t> first(points.points().size(), unassigned);
    std::vector<Path> paths;
    std::size_t next = 0;
    for (const Polyline& stroke : sketch.strokes) {
        Path& path = paths.emplace_back();
        for (const Vec3& point : stroke) {
            if (first[next] == unassigned) {
                for (const std::size_t same : points.within(point, distance)) {
                    first[same] = std::min(first[same], next);
                }
            }
            if (path.empty() || path.back() != first[next]) {
                path.push_back(first[next]);
            }
            ++next;
        }
    }
    return paths;
}

/// A point is a junction if a stroke ends there, or the strokes through it have more than two neighbouring points.
std::vector<bool> find_junctions(const std::vector<Path>& paths, std::size_t point_count) {
    std::vector<bool> is_junction(point_count);
    std::vector<std::pair<std::size_t, std::size_t>> neighbours(point_count, {unassigned, unassigned});
    for (const Path& path : paths) {
        if (path.size() < 2) {
            continue;
        }
        is_junction[path.front()] = true;
        is_junction[path.back()] = true;
        for (std::size_t i = 1; i + 1 < path.size(); ++i) {
            const std::pair<std::size_t, std::size_t> own = std::minmax(path[i - 1], path[i + 1]);
            auto& known = neighbours[path[i]];
            if (own.first == own.second || (known.first != unassigned && known != own)) {
                is_junction[path[i]] = true;
            }
            known = own;
        }
    }
    return is_junction;
}

class NetworkBuilder {
public:
    explicit NetworkBuilder(const std::vector<Vec3>& points)
        : points_(points), junction_at_(points.size(), unassigned) {}

    /// Adds the curve along `path`, or finds the one that is there.
    Step add(std::span<const std::size_t> path, std::size_t source) {
        // Between junctions nothing branches, so a curve is known by its first segment.
        const auto [known, is_new] = leaving_.try_emplace({path[0], path[1]}, Step{CurveId{network.curves.size()}});
        if (is_new) {
            leaving_.try_emplace({path.back(), path[path.size() - 2]}, known->second.reversed());
            Curve curve{{}, junction(path.front()), junction(path.back()), {}};
            for (const std::size_t point : path) {
                curve.points.push_back(points_[point]);
            }
            network.curves.push_back(std::move(curve));
        }
        if (!is_new) {
            network.repairs.push_back({Repair::Kind::duplicate, resample(network[known->second.curve].points, 2)[1]});
        }
        std::vector<std::size_t>& sources = network.curves[index(known->second.curve)].sources;
        if (sources.empty() || sources.back() != source) {
            sources.push_back(source);
        }
        return known->second;
    }

    Network network;

private:
    JunctionId junction(std::size_t point) {
        if (junction_at_[point] == unassigned) {
            junction_at_[point] = network.junctions.size();
            network.junctions.push_back(points_[point]);
        }
        return JunctionId{junction_at_[point]};
    }

    const std::vector<Vec3>& points_;
    std::vector<std::size_t> junction_at_;
    std::map<std::pair<std::size_t, std::size_t>, Step> leaving_;
};

}  // namespace

Network join(const Sketch& sketch) {
    std::vector<Vec3> all;
    for (const Polyline& stroke : sketch.strokes) {
        all.insert(all.end(), stroke.begin(), stroke.end());
    }
    const PointIndex points(std::move(all));
    const std::vector<Path> paths = weld(sketch, points);
    const std::vector<bool> is_junction = find_junctions(paths, points.points().size());

    NetworkBuilder builder(points.points());
    builder.network.warnings = sketch.warnings;
    std::size_t empty = 0;
    for (std::size_t source = 0; source < paths.size(); ++source) {
        const std::span path = paths[source];
        std::vector<Step> route;
        for (std::size_t begin = 0, end = 1; end < path.size(); ++end) {
            if (is_junction[path[end]]) {
                route.push_back(builder.add(path.subspan(begin, end + 1 - begin), source));
                begin = end;
            }
        }
        empty += static_cast<std::size_t>(route.empty());
        builder.network.routes.push_back(std::move(route));
    }
    if (empty > 0) {
        builder.network.warnings.push_back(fmt::format("left out {} with no length", counted(empty, "curve")));
    }
    return std::move(builder.network);
}

}  // namespace soapwire
