#include "gwn/reference/sos_sheet.h"

#include <numeric>

#include "gwn/predicates.h"
#include "gwn/reference/curved_arrangement.h"
#include "gwn/reference/sos/bezier.h"

namespace soapwire::gwn {

namespace {

constexpr int deepest_sliver = 24;
constexpr double rounding = 1e-15;

/// Crosses the slivers that lead from an edge of the rim's polygon to the curve itself.
void cross_strip(const SurfaceMap& map, const CellCorner& from, const CellCorner& to, const Lattice& line, int depth,
                 std::vector<Crossing>& crossings) {
    const Vec3 half = (to.position - from.position) / 2;
    if (depth == deepest_sliver || ((from.position + half).head<2>() - line.line(0)).norm() > 2 * half.norm()) {
        return;
    }
    const CellCorner middle{(from.uv + to.uv) / 2, map((from.uv + to.uv) / 2).position};
    // A straight or collapsed edge has no strip, and a line along it would be near all of its parts.
    if ((middle.position - from.position - half).norm() <= rounding * middle.position.norm()) {
        return;
    }
    if (const TriangleCrossing hit = cross_triangle(from.position, to.position, middle.position, line.line(0));
        hit.sign != 0) {
        crossings.push_back({0, line.z.count_below(hit.z), hit.sign});
    }
    cross_strip(map, from, middle, line, depth + 1, crossings);
    cross_strip(map, middle, to, line, depth + 1, crossings);
}

int sum_of_signs(const std::vector<Crossing>& crossings) {
    return std::accumulate(crossings.begin(), crossings.end(), 0,
                           [](int sum, const Crossing& crossing) { return sum + crossing.sign; });
}

}  // namespace

std::optional<std::vector<Crossing>> SosSheet::certified_crossings(const Lattice& line) const {
    const sos::CertifiedRoots roots = sos::line_roots(triangle_, {line.x[0], line.y[0], 0}, Vec3::UnitZ());
    if (!roots.is_complete) {
        return {};
    }
    std::vector<Crossing> crossings;
    for (const sos::Root& root : roots.found) {
        const SurfacePoint hit = triangle_.at(root.place);
        crossings.push_back(
            {0, line.z.count_below(hit.position.z()), hit.derivative.topRows<2>().determinant() > 0 ? 1 : -1});
    }
    const SurfaceMap map = triangle_.surface().map;
    for (std::size_t i = 0; i < rim_.size(); ++i) {
        cross_strip(map, rim_[i], rim_[(i + 1) % rim_.size()], line, 0, crossings);
    }
    for (Crossing& crossing : crossings) {
        crossing.sign *= facing_;
    }
    return crossings;
}

void SosSheet::cross(const Lattice& lattice, Hits& hits) const {
    for (int column = 0; column < lattice.columns(); ++column) {
        const Vec2 place = lattice.line(column);
        if (!footprint(bounds()).contains(place)) {
            continue;
        }
        const Lattice line{Ticks({&place.x(), 1}), Ticks({&place.y(), 1}), lattice.z};
        Hits own;
        fast_->cross(line, own);
        if (const auto certified = own.contacts.empty() ? certified_crossings(line) : std::nullopt;
            certified && sum_of_signs(*certified) == sum_of_signs(own.crossings)) {
            own.crossings = *certified;
        }
        for (const Crossing& crossing : own.crossings) {
            hits.crossings.push_back({column, crossing.level, crossing.sign});
        }
        for (const SurfaceContact& contact : own.contacts) {
            hits.contacts.push_back({column, contact.samples, contact.normal});
        }
    }
}

std::optional<double> SosSheet::exact_value(const Vec3& point) const {
    const std::optional<double> value = exact_winding_number(triangle_, point);
    return value ? std::optional(facing_ * *value) : std::nullopt;
}

std::shared_ptr<const Sheet> SosSheet::moved(const Affine& transform, double contact) const {
    auto image = std::make_shared<SosSheet>(*this);
    for (Vec3& point : image->triangle_.points) {
        point = transform * point;
    }
    for (CellCorner& corner : image->rim_) {
        corner.position = transform * corner.position;
    }
    image->fast_ = fast_->moved(transform, contact);
    image->facing_ *= transform.linear().determinant() < 0 ? -1 : 1;
    return image;
}

}  // namespace soapwire::gwn
