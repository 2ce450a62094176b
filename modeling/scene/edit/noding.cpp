#include "modeling/scene/edit/noding.h"

#include <algorithm>

#include "geometry/segment.h"

namespace soapwire {
namespace {

/// Strokes touch within this share of the sketch's size. Snapping puts them far nearer, and a hand far further.
constexpr double touch_share = 1e-6;

class Noding {
public:
    explicit Noding(SketchRewrite& rewrite) {
        for (std::vector<Polyline>& parts : rewrite.pieces) {
            std::ranges::for_each(parts, [&](Polyline& part) { add_line(part); });
        }
        first_added_ = lines_.size();
        std::ranges::for_each(rewrite.added, [&](Polyline& stroke) { add_line(stroke); });
        reach_ = touch_share * whole_.diagonal().norm() + rounding_error(whole_);
        for (Line& line : lines_) {
            line.box = Box3(line.box.min().array() - reach_, line.box.max().array() + reach_);
        }
    }

    void run(const std::vector<Vec3>& join_points) {
        // Of nodes that coincide the first counts, so the points of the old curves stay where they are.
        std::array<std::vector<Vec3>, 3> nodes{join_points, {}, {}};
        for (std::size_t added = first_added_; added < lines_.size(); ++added) {
            for (std::size_t other = 0; other <= added; ++other) {
                if (lines_[added].box.intersects(lines_[other].box)) {
                    find_nodes(*lines_[other].points, *lines_[added].points, nodes);
                }
            }
        }
        std::vector<Vec3> done;
        for (const std::vector<Vec3>& rank : nodes) {
            for (const Vec3& node : rank) {
                if (std::ranges::none_of(done,
                                         [&](const Vec3& point) { return (point - node).norm() <= 2 * reach_; })) {
                    done.push_back(node);
                    std::ranges::for_each(lines_, [&](Line& line) { thread(line, node); });
                }
            }
        }
    }

private:
    struct Line {
        Polyline* points = nullptr;
        Box3 box;
    };

    void add_line(Polyline& points) {
        lines_.push_back({&points, bounds_of(points)});
        whole_.extend(lines_.back().box);
    }

    /// Adds the points of `old` that are on `added`, those of `added` that are on `old`, and crossings, in that rank.
    void find_nodes(const Polyline& old, const Polyline& added, std::array<std::vector<Vec3>, 3>& nodes) const {
        for (std::size_t j = 1; j < added.size(); ++j) {
            const Box3 box(added[j - 1].cwiseMin(added[j]).array() - reach_,
                           added[j - 1].cwiseMax(added[j]).array() + reach_);
            for (std::size_t i = 1; i < (&old == &added ? j - 1 : old.size()); ++i) {
                if (!box.intersects(Box3(old[i - 1].cwiseMin(old[i]), old[i - 1].cwiseMax(old[i])))) {
                    continue;
                }
                for (const std::size_t end : {0, 1}) {
                    if (distance_to_segment(old[i - end], added[j - 1], added[j]) <= reach_) {
                        nodes[0].push_back(old[i - end]);
                    }
                    if (distance_to_segment(added[j - end], old[i - 1], old[i]) <= reach_) {
                        nodes[1].push_back(added[j - end]);
                    }
                }
                const Vec3 along = old[i] - old[i - 1];
                const Vec3 nearest =
                    old[i - 1] +
                    nearest_between_segments(added[j - 1] - old[i - 1], along, added[j] - added[j - 1])[0] * along;
                if (distance_to_segment(nearest, added[j - 1], added[j]) <= reach_) {
                    nodes[2].push_back(nearest);
                }
            }
        }
    }

    void thread(Line& line, const Vec3& node) const {
        if (!line.box.contains(node)) {
            return;
        }
        Polyline& points = *line.points;
        for (Vec3& point : points) {
            point = (point - node).norm() <= 2 * reach_ ? node : point;
        }
        for (std::size_t i = 1; i < points.size(); ++i) {
            if (points[i - 1] != node && points[i] != node &&
                distance_to_segment(node, points[i - 1], points[i]) <= 2 * reach_) {
                points.insert(points.begin() + static_cast<std::ptrdiff_t>(i), node);
            }
        }
    }

    std::vector<Line> lines_;
    std::size_t first_added_ = 0;
    Box3 whole_;
    double reach_ = 0;
};

}  // namespace

void share_points(SketchRewrite& rewrite, const std::vector<Vec3>& join_points) {
    Noding(rewrite).run(join_points);
}

}  // namespace soapwire
