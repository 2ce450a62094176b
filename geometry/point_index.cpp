#include "geometry/point_index.h"

#include <algorithm>
#include <nanoflann.hpp>

namespace soapwire {

struct PointIndex::Tree {
    using Search = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Tree>, Tree, 3>;

    explicit Tree(std::vector<Vec3> given) : points(std::move(given)), search(3, *this) {}

    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t i, std::size_t axis) const { return points[i][static_cast<int>(axis)]; }
    template <class Box>
    bool kdtree_get_bbox(Box& /*unknown*/) const {
        return false;
    }

    std::vector<Vec3> points;
    Search search;
};

PointIndex::PointIndex(std::vector<Vec3> points) : tree_(std::make_shared<const Tree>(std::move(points))) {}

const std::vector<Vec3>& PointIndex::points() const {
    return tree_->points;
}

std::vector<std::size_t> PointIndex::within(const Vec3& centre, double radius) const {
#if NANOFLANN_VERSION >= 0x150
    std::vector<nanoflann::ResultItem<std::uint32_t, double>> matches;
    const nanoflann::SearchParameters unsorted(0, false);
#else
    std::vector<std::pair<std::uint32_t, double>> matches;
    const nanoflann::SearchParams unsorted(0, 0, false);
#endif
    const double limit = std::nextafter(radius * radius, std::numeric_limits<double>::infinity());
    tree_->search.radiusSearch(centre.data(), limit, matches, unsorted);
    std::vector<std::size_t> found;
    found.reserve(matches.size());
    for (const auto& match : matches) {
        found.push_back(match.first);
    }
    std::ranges::sort(found);
    return found;
}

std::vector<std::uint32_t> PointIndex::nearest(const Vec3& centre, std::size_t count) const {
    std::vector<std::uint32_t> found(count);
    std::vector<double> distances(count);
    found.resize(tree_->search.knnSearch(centre.data(), count, found.data(), distances.data()));
    return found;
}

}  // namespace soapwire
