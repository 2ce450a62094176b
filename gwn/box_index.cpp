#include "gwn/box_index.h"

// Boost 1.74's own headers include ones that it has deprecated.
#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace soapwire::gwn {
namespace {

namespace bg = boost::geometry;
using Corner = bg::model::point<double, 2, bg::cs::cartesian>;
using Rectangle = bg::model::box<Corner>;
using Entry = std::pair<Rectangle, std::size_t>;

Rectangle to_rectangle(const Box2& box) {
    return {{box.min().x(), box.min().y()}, {box.max().x(), box.max().y()}};
}

}  // namespace

struct BoxIndex::Tree {
    explicit Tree(const std::vector<Entry>& packed) : entries(packed) {}
    bg::index::rtree<Entry, bg::index::linear<8>> entries;
};

BoxIndex::BoxIndex(std::span<const Box2> boxes) {
    std::vector<Entry> entries;
    entries.reserve(boxes.size());
    for (const Box2& box : boxes) {
        entries.emplace_back(to_rectangle(box), entries.size());
    }
    tree_ = std::make_shared<const Tree>(entries);
}

std::vector<std::size_t> BoxIndex::overlapping(const Box2& box) const {
    std::vector<std::size_t> found;
    const auto keep = [&](const Entry& entry) { found.push_back(entry.second); };
    tree_->entries.query(bg::index::intersects(to_rectangle(box)), boost::make_function_output_iterator(keep));
    return found;
}

}  // namespace soapwire::gwn
