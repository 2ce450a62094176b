#include "bem/section.h"

#include <Eigen/LU>

namespace soapwire::bem {
namespace {

/// Two sections are compared at this many places, for at most about twice as many shifts.
constexpr int compared_places = 64;

}  // namespace

Section::Section(std::vector<Vec3> points) : points_(std::move(points)) {
    const std::size_t count = points_.size();
    const auto offset = [&](std::size_t i) { return Vec3(points_[i % count] - points_.front()); };
    Vec3 area = Vec3::Zero();
    for (std::size_t i = 0; i < count; ++i) {
        area += offset(i).cross(offset(i + 1));
    }
    normal_ = area.isZero(0) ? Vec3::UnitZ() : area.normalized();
    Eigen::Matrix<double, 3, 2> axes;
    axes << normal_.unitOrthogonal(), normal_.cross(normal_.unitOrthogonal());
    Vec3 mean = Vec3::Zero();
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    for (std::size_t i = 0; i < count && !area.isZero(0); ++i) {
        const Vec3 a = offset(i);
        const Vec3 b = offset(i + 1);
        const double weight = normal_.dot(a.cross(b)) / area.norm();
        mean += weight * (a + b) / 3;
        moments += weight * (a * a.transpose() + b * b.transpose() + (a + b) * (a + b).transpose()) / 12;
    }
    centre_ = points_.front() + mean;
    const Eigen::Matrix2d spread = axes.transpose() * (moments - mean * mean.transpose()) * axes;
    // The square root of a 2 by 2 matrix has a closed form.
    const double root = std::sqrt(spread.determinant());
    const Eigen::Matrix2d inverse_root =
        std::sqrt(spread.trace() + 2 * root) * (spread + root * Eigen::Matrix2d::Identity()).inverse();
    stretch_ = inverse_root.allFinite() ? Eigen::Matrix3d(axes * inverse_root * axes.transpose() +
                                                          normal_ * normal_.transpose() / std::sqrt(spread.trace()))
                                        : Eigen::Matrix3d::Identity();
    shares_.push_back(0);
    for (std::size_t i = 0; i < count; ++i) {
        shares_.push_back(shares_.back() + (stretch_ * (offset(i + 1) - offset(i))).norm());
    }
    std::ranges::transform(shares_, shares_.begin(),
                           [whole = shares_.back()](double length) { return length / whole; });
}

std::pair<std::size_t, double> Section::locate(double share) const {
    share -= std::floor(share);
    const std::size_t i = segment_at(shares_, share);
    return {i, (share - shares_[i]) / (shares_[i + 1] - shares_[i])};
}

Vec3 Section::at(double share) const {
    const auto [i, along] = locate(share);
    return points_[i] + along * (points_[(i + 1) % points_.size()] - points_[i]);
}

double Section::share_nearest(const Vec3& point) const {
    Polyline closed = points_;
    closed.push_back(points_.front());
    const std::size_t i = foot_on(closed, point).segment;
    return std::lerp(shares_[i], shares_[i + 1], nearest_on_segment(point, closed[i], closed[i + 1]));
}

double Section::shift_to(const Section& other) const {
    const Vec3 axis = other.normal_.cross(normal_);
    const Eigen::Matrix3d turn =
        axis.isZero(1e-12)
            ? Eigen::Matrix3d::Identity()
            : Eigen::AngleAxisd(angle_between(other.normal_, normal_), axis.normalized()).toRotationMatrix();
    const auto farthest =
        std::ranges::max_element(points_, {}, [&](const Vec3& point) { return (stretch_ * (point - centre_)).norm(); });
    const double anchor = shares_[farthest - points_.begin()];
    const auto mismatch = [&](double shift) {
        double sum = 0;
        for (int i = 0; i < compared_places; ++i) {
            const double share = anchor + static_cast<double>(i) / compared_places;
            sum +=
                (stretch_ * (at(share) - centre_) - turn * other.stretch_ * (other.at(share + shift) - other.centre_))
                    .squaredNorm();
        }
        return sum;
    };
    std::pair<double, double> best{HUGE_VAL, 0};
    const auto consider = [&](double shift, double handicap) {
        best = std::min(best, {handicap * mismatch(shift), shift});
    };
    for (int i = 0; i < compared_places; ++i) {
        consider(static_cast<double>(i) / compared_places, 1 + tie);
    }
    const double rough = best.second;
    for (int i = -16; i <= 16; ++i) {
        consider(rough + i / 16.0 / compared_places, 1 + tie);
    }
    // A shift that takes a corner exactly to a corner is preferred.
    const double fine = best.second;
    for (const double share : other.shares_) {
        if (std::abs(std::remainder(share - anchor - fine, 1)) < 1.0 / compared_places) {
            consider(share - anchor, 0.9);
        }
    }
    return best.second;
}

}  // namespace soapwire::bem
