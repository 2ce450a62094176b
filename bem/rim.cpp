#include "bem/rim.h"

#include <algorithm>

namespace soapwire::bem {

Rim::Rim(std::vector<Vec3> points) : points_(std::move(points)), arcs_{0} {
    if (points_.size() < 3) {
        throw DegenerateLoop("has fewer than three points");
    }
    Vec3 moment = Vec3::Zero();
    for (std::size_t i = 0; i < points_.size(); ++i) {
        const Vec3 step = points_[(i + 1) % points_.size()] - points_[i];
        arcs_.push_back(arcs_.back() + step.norm());
        moment += step.norm() * (points_[i] - points_[0] + step / 2);
    }
    if (!(length() > 0) || !moment.allFinite()) {
        throw DegenerateLoop("has no measurable length");
    }
    centre_ = points_[0] + moment / length();
    for (const Vec3& point : points_) {
        diameter_ = std::max(diameter_, 2 * (point - centre_).norm());
    }
}

Vec3 Rim::area_vector() const {
    Vec3 sum = Vec3::Zero();
    for (std::size_t i = 0; i < points_.size(); ++i) {
        sum += (points_[i] - centre_).cross(points_[(i + 1) % points_.size()] - centre_);
    }
    return sum / 2;
}

Vec3 Rim::offset(double arc) const {
    const std::size_t i = segment(arc);
    const Vec3 direction = (points_[(i + 1) % points_.size()] - points_[i]).normalized();
    return points_[i] - centre_ + (arc - arcs_[i]) * direction;
}

Vec3 Rim::tangent(double arc) const {
    const std::size_t i = segment(arc);
    return (points_[(i + 1) % points_.size()] - points_[i]).normalized();
}

std::pair<std::size_t, std::size_t> Rim::between(double from, double to) const {
    return {segment(from) + 1, std::lower_bound(arcs_.begin(), arcs_.end() - 1, to) - arcs_.begin()};
}

std::size_t Rim::segment(double arc) const {
    return segment_at(arcs_, arc);
}

}  // namespace soapwire::bem
