#include "bem/patch.h"

#include "bem/smooth_map.h"

namespace soapwire::bem {

Patch Patch::flat(std::vector<Outline> outlines, const ProjectionPlane& plane) {
    Patch patch(Form::flat, std::move(outlines), [axes = plane.axes](const Vec2& point) {
        return SurfacePoint{axes * point, axes};
    });
    Vec3 area = Vec3::Zero();
    for (const Outline& outline : patch.outlines_) {
        area += outline.rim.area_vector();
    }
    patch.energy_ = area.norm();
    return patch;
}

Patch Patch::harmonic(Rim rim, Domain domain) {
    std::vector<Vec3> values;
    values.reserve(domain.size());
    for (std::size_t j = 0; j < domain.size(); ++j) {
        values.push_back(rim.offset(domain.arcs[j]));
    }
    HarmonicMap map(domain.nodes, values);
    return solved(std::move(rim), std::move(domain), std::move(map), 0);
}

Patch Patch::solved(Rim rim, Domain domain, HarmonicMap map, double error) {
    const auto shared = std::make_shared<const HarmonicMap>(std::move(map));
    Patch patch(Form::harmonic, {{std::move(rim), std::move(domain)}},
                [shared](const Vec2& point) { return shared->at(point); });
    patch.correction_.emplace(patch.outlines_, patch.surface_);
    patch.energy_ = shared->energy();
    patch.error_ = error;
    return patch;
}

Patch Patch::smooth(std::shared_ptr<const SmoothMap> map, double error) {
    const Outline outline{map->framed_rim().rim, map->domain()};
    Patch patch(Form::biharmonic, {outline}, [own = std::move(map)](const Vec2& point) { return own->at(point); });
    const Polygon& nodes = outline.domain.nodes;
    double perimeter = 0;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        perimeter += (nodes[(j + 1) % nodes.size()] - nodes[j]).norm();
    }
    patch.energy_ =
        std::max(outline.rim.area_vector().norm(), signed_area(nodes) * std::pow(outline.rim.length() / perimeter, 2));
    patch.error_ = error;
    return patch;
}

Patch Patch::mapped(Form form, std::vector<Outline> outlines, SurfaceFunction surface, bool meets_rims) {
    Patch patch(form, std::move(outlines), std::move(surface));
    if (!meets_rims) {
        patch.correction_.emplace(patch.outlines_, patch.surface_);
    }
    const Region region = patch.region();
    Polygon nodes;
    for (const Polygon& rim : region) {
        nodes.insert(nodes.end(), rim.begin(), rim.end());
    }
    for (const auto& [a, b, c] : triangulate(region)) {
        const SurfacePoint middle = patch.surface_((nodes[a] + nodes[b] + nodes[c]) / 3);
        patch.energy_ += middle.derivative.col(0).cross(middle.derivative.col(1)).norm() *
                         cross(nodes[b] - nodes[a], nodes[c] - nodes[a]) / 2;
    }
    return patch;
}

Patch Patch::reordered(const std::vector<std::size_t>& order) const {
    Patch patch = *this;
    std::ranges::transform(order, patch.outlines_.begin(), [&](std::size_t i) { return outlines_[i]; });
    if (order.front() != 0) {
        patch.surface_ = [surface = surface_, shift = Vec3(rim().centre() - patch.rim().centre())](const Vec2& point) {
            SurfacePoint result = surface(point);
            result.position += shift;
            return result;
        };
    }
    if (correction_ && !std::ranges::is_sorted(order)) {
        patch.correction_.emplace(patch.outlines_, patch.surface_);
    }
    return patch;
}

SurfacePoint Patch::at(const Vec2& point) const {
    SurfacePoint result = correction_ ? correction_->at(outlines_, surface_, point) : surface_(point);
    result.position += rim().centre();
    return result;
}

Vec3 Patch::normal(const Vec2& point) const {
    return (form_ == Form::exact ? surface_(point) : at(point)).normal();
}

Region Patch::region() const {
    return region_of(outlines_);
}

std::size_t Patch::elements() const {
    std::size_t count = 0;
    for (const Outline& outline : outlines_) {
        count += form_ == Form::harmonic || form_ == Form::biharmonic ? outline.domain.size() : 0;
    }
    return count;
}

}  // namespace soapwire::bem
