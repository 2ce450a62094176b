#include "gwn/oriented_surface.h"

#include <atomic>
#include <mutex>

#include "gwn/acceleration/count_table.h"

namespace soapwire::gwn {

struct OrientedSurface::LazyTable {
    std::atomic<std::size_t> points = 0;
    std::mutex making;
    std::optional<CountTable> table;
    std::atomic<const CountTable*> ready = nullptr;
};

OrientedSurface::OrientedSurface(std::vector<std::shared_ptr<const Sheet>> sheets, Boundary boundary, double contact)
    : sheets_(std::move(sheets)), contact_(contact), table_(std::make_shared<LazyTable>()) {
    std::vector<Box2> boxes;
    for (const auto& sheet : sheets_) {
        bounds_.extend(sheet->bounds());
        boxes.push_back(footprint(sheet->bounds()));
    }
    index_ = BoxIndex(boxes);
    boundary_ = IndexedBoundary(std::move(boundary), bounds_.isEmpty() ? 1 : bounds_.diagonal().norm());
}

Hits OrientedSurface::cross(const Lattice& lattice) const {
    Hits hits;
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        sheets_[i]->cross(lattice, hits);
    }
    return hits;
}

void OrientedSurface::find_hits(const Lattice& lattice, std::vector<LineHit>& hits) const {
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        sheets_[i]->find_hits(lattice, hits);
    }
}

std::optional<int> OrientedSurface::count_above(const Vec3& point) const {
    int count = 0;
    for (const std::uint32_t i : index_.near(point.head<2>())) {
        const std::optional<int> own = sheets_[i]->count_above(point);
        if (!own) {
            return {};
        }
        count += *own;
    }
    return count;
}

const CountTable* OrientedSurface::table_for(std::size_t points) const {
    if (!table_) {
        return nullptr;
    }
    // While one thread builds the table, the other threads go on without it.
    if (table_->ready == nullptr && (table_->points += points) > CountTable::cost) {
        if (const std::unique_lock lock(table_->making, std::try_to_lock); lock && !table_->table) {
            table_->ready = &table_->table.emplace(*this);
        }
    }
    return table_->ready;
}

OrientedSurface OrientedSurface::moved(const Affine& transform) const {
    if (sheets_.empty()) {
        return {};
    }
    const double contact =
        contact_ * transform.linear().colwise().norm().maxCoeff() + rounding_error(Box3(transform.translation()));
    std::vector<std::shared_ptr<const Sheet>> images;
    images.reserve(sheets_.size());
    for (const auto& sheet : sheets_) {
        images.push_back(sheet->moved(transform, contact));
    }
    return {std::move(images), gwn::moved(boundary(), transform), contact};
}

}  // namespace soapwire::gwn
