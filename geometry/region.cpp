#include "geometry/region.h"

#include "geometry/box_index.h"

namespace soapwire {
namespace {

/// Ear clipping looks at every corner of a region with up to this many, and uses an index for a larger one.
constexpr std::size_t few_corners = 200;

/// The corners that ear clipping has yet to remove, as a ring. The two ends of a bridge are in it twice.
class CornerRing {
public:
    explicit CornerRing(const Region& region) {
        std::vector<std::size_t> rightmost;
        for (const Polygon& rim : region) {
            const std::size_t first = corners_.size();
            for (std::size_t i = 0; i < rim.size(); ++i) {
                corners_.push_back(
                    {rim[i], first + i, first + (i + rim.size() - 1) % rim.size(), first + (i + 1) % rim.size()});
            }
            if (region.size() == 1 || signed_area(rim) > 0) {
                start_ = first;
            } else {
                rightmost.push_back(
                    first +
                    (std::ranges::max_element(rim, {}, [](const Vec2& point) { return point.x(); }) - rim.begin()));
            }
        }
        std::vector<Box2> boxes;
        for (std::size_t i = 0; corners_.size() > few_corners && i < corners_.size(); ++i) {
            boxes.emplace_back(corners_[i].place);
        }
        index_ = BoxIndex(boxes);
        copies_.assign(boxes.size(), 1);
        std::ranges::stable_sort(rightmost, std::greater(), [&](std::size_t i) { return corners_[i].place.x(); });
        std::ranges::for_each(rightmost, [&](std::size_t hole) { bridge(hole); });
    }

    std::size_t size() const { return corners_.size(); }
    std::size_t start() const { return start_; }
    std::size_t next(std::size_t corner) const { return corners_[corner].next; }

    /// Whether the corner stands out by more than `margin`, and no other comes that near to its triangle.
    bool is_ear(std::size_t corner, double margin) const {
        const Corner& a = corners_[corners_[corner].previous];
        const Corner& b = corners_[corner];
        const Corner& c = corners_[b.next];
        const Vec2 base = (a.place - c.place).normalized();
        if (cross(base, b.place - c.place) <= margin) {
            return false;
        }
        const auto intrudes = [&](const Corner& other) {
            const Vec2& p = other.place;
            return cross(base, p - c.place) >= -margin && cross(b.place - a.place, p - a.place) >= 0 &&
                   cross(c.place - b.place, p - b.place) >= 0 && other.number != a.number && other.number != b.number &&
                   other.number != c.number;
        };
        if (!copies_.empty()) {
            const Box2 box = Box2(a.place).extend(b.place).extend(c.place);
            return std::ranges::none_of(index_.overlapping({box.min().array() - margin, box.max().array() + margin}),
                                        [&](std::size_t i) { return copies_[i] > 0 && intrudes(corners_[i]); });
        }
        for (std::size_t i = c.next; i != b.previous; i = next(i)) {
            if (intrudes(corners_[i])) {
                return false;
            }
        }
        return true;
    }

    Triangle remove(std::size_t corner) {
        const Corner& own = corners_[corner];
        corners_[own.previous].next = own.next;
        corners_[own.next].previous = own.previous;
        if (!copies_.empty()) {
            --copies_[own.number];
        }
        return make_triangle(corners_[own.previous].number, own.number, corners_[own.next].number);
    }

private:
    struct Corner {
        Vec2 place;
        std::size_t number = 0;
        std::size_t previous = 0;
        std::size_t next = 0;
    };

    /// Whether the direction to a point lies within the region's angle at a corner.
    bool opens_to(std::size_t corner, const Vec2& point) const {
        const Corner& own = corners_[corner];
        const Vec2 ahead = corners_[own.next].place - own.place;
        const Vec2 back = corners_[own.previous].place - own.place;
        const bool is_left = cross(ahead, point - own.place) > 0;
        const bool is_right = cross(point - own.place, back) > 0;
        return cross(ahead, back) > 0 ? is_left && is_right : is_left || is_right;
    }

    /// Finds a corner of the ring that can be seen from a point within it. It is an end of the first side that a ray
    /// along x meets, or the corner that hides that end and is nearest to the ray.
    std::size_t visible_from(const Vec2& eye) const {
        std::size_t seen = start_;
        double reach = HUGE_VAL;
        std::size_t i = start_;
        do {
            const Vec2 a = corners_[i].place - eye;
            const Vec2 b = corners_[next(i)].place - eye;
            if (a.y() <= 0 && b.y() >= 0 && a.y() < b.y()) {
                if (const double x = cross(a, b) / (b.y() - a.y()); x >= 0 && x < reach) {
                    reach = x;
                    seen = a.y() == 0 || (b.y() != 0 && a.x() > b.x()) ? i : next(i);
                }
            }
        } while ((i = next(i)) != start_);
        const Vec2 end = corners_[seen].place - eye;
        const double side = end.y() < 0 ? -1 : 1;
        std::pair<double, double> least{HUGE_VAL, HUGE_VAL};
        do {
            const Vec2 p = corners_[i].place - eye;
            const bool hides =
                p == end || (p.x() > 0 && p.x() <= end.x() && side * p.y() >= 0 && side * cross(p, end) >= 0 &&
                             side * cross(end - Vec2(reach, 0), p - Vec2(reach, 0)) >= 0);
            if (hides && opens_to(i, eye) && std::pair(std::abs(p.y()) / p.x(), p.x()) < least) {
                least = {std::abs(p.y()) / p.x(), p.x()};
                seen = i;
            }
        } while ((i = next(i)) != start_);
        return seen;
    }

    /// Joins a hole to the ring by two coincident sides, from its rightmost corner.
    void bridge(std::size_t hole) {
        const std::size_t outer = visible_from(corners_[hole].place);
        const std::size_t hole_copy = corners_.size();
        const std::size_t outer_copy = hole_copy + 1;
        corners_.push_back({corners_[hole].place, corners_[hole].number, corners_[hole].previous, outer_copy});
        corners_.push_back({corners_[outer].place, corners_[outer].number, hole_copy, corners_[outer].next});
        corners_[corners_[hole].previous].next = hole_copy;
        corners_[corners_[outer].next].previous = outer_copy;
        corners_[outer].next = hole;
        corners_[hole].previous = outer;
        if (!copies_.empty()) {
            ++copies_[corners_[hole].number];
            ++copies_[corners_[outer].number];
        }
    }

    std::vector<Corner> corners_;
    std::size_t start_ = 0;
    /// For a large region, an index of the corners, and how often each is still in the ring.
    BoxIndex index_;
    std::vector<int> copies_;
};

bool sides_cross(const std::array<Vec2, 2>& one, const std::array<Vec2, 2>& other) {
    const auto straddles = [](const std::array<Vec2, 2>& line, const std::array<Vec2, 2>& ends) {
        return cross(line[1] - line[0], ends[0] - line[0]) * cross(line[1] - line[0], ends[1] - line[0]) <= 0;
    };
    return straddles(one, other) && straddles(other, one);
}

}  // namespace

bool is_proper(const Region& region) {
    const auto outer = std::ranges::max_element(region, {}, signed_area);
    std::vector<std::array<Vec2, 2>> sides;
    std::vector<std::size_t> owners;
    std::vector<Box2> boxes;
    for (auto rim = region.begin(); rim != region.end(); ++rim) {
        if (rim == outer ? !is_simple(*rim)
                         : !is_simple(Polygon(rim->rbegin(), rim->rend())) || !encloses(*outer, rim->front())) {
            return false;
        }
        for (std::size_t i = 0; region.size() > 1 && i < rim->size(); ++i) {
            sides.push_back({(*rim)[i], (*rim)[(i + 1) % rim->size()]});
            owners.push_back(rim - region.begin());
            boxes.push_back(Box2(sides.back()[0]).extend(sides.back()[1]));
        }
    }
    const BoxIndex index(boxes);
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (std::ranges::any_of(index.overlapping(boxes[i]), [&](std::size_t j) {
                return owners[j] > owners[i] && sides_cross(sides[i], sides[j]);
            })) {
            return false;
        }
    }
    return true;
}

std::vector<Triangle> triangulate(const Region& region) {
    CornerRing ring(region);
    std::vector<Triangle> triangles;
    std::size_t corner = ring.start();
    for (std::size_t left = ring.size(); left >= 3; --left) {
        // One round for a clear ear and one for any; after that the corner at hand has to do.
        for (std::size_t tries = 0; tries < 2 * left && !ring.is_ear(corner, tries < left ? touching : 0); ++tries) {
            corner = ring.next(corner);
        }
        // Skipping a corner avoids fans.
        const std::size_t following = ring.next(corner);
        triangles.push_back(ring.remove(corner));
        corner = ring.next(following);
    }
    return triangles;
}

}  // namespace soapwire
