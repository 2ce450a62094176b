#include "gwn/shape.h"

namespace soapwire::gwn {

Shape::Shape(std::vector<std::shared_ptr<const Sheet>> sheets, Boundary boundary, double contact)
    : sheets_(std::move(sheets)), boundary_(std::move(boundary)), contact_(contact) {
    std::vector<Box2> boxes;
    for (const auto& sheet : sheets_) {
        bounds_.extend(sheet->bounds());
        boxes.push_back(footprint(sheet->bounds()));
    }
    index_ = BoxIndex(boxes);
}

Hits Shape::cross(const Lattice& lattice) const {
    Hits hits;
    for (const std::size_t i : index_.overlapping(lattice.footprint())) {
        sheets_[i]->cross(lattice, hits);
    }
    return hits;
}

}  // namespace soapwire::gwn
