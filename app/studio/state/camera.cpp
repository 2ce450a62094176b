#include "app/studio/state/camera.h"

#include <algorithm>
#include <numbers>

namespace soapwire::studio {
namespace {

/// The tangent of half the vertical field of view.
constexpr double view_tangent = 0.27;
/// The distance to the near clipping plane, as a share of the distance to the target.
constexpr double near_share = 0.01;
constexpr double radians_per_pixel = 0.007;

}  // namespace

Eigen::Matrix3d Camera::axes() const {
    Eigen::Matrix3d front;
    front << Vec3::UnitX(), Vec3::Unit(up_axis), Vec3::UnitX().cross(Vec3::Unit(up_axis));
    const Eigen::Matrix3d turned =
        front * Eigen::AngleAxisd(yaw, Vec3::UnitY()) * Eigen::AngleAxisd(-pitch, Vec3::UnitX());
    // In the standard views a drag must leave the third coordinate as it is.
    return turned.unaryExpr([](double entry) { return std::abs(entry) < 1e-12 ? 0 : entry; });
}

int Camera::facing_axis() const {
    int axis = 0;
    back().cwiseAbs().maxCoeff(&axis);
    return axis;
}

Affine Camera::view() const {
    return Affine(axes().transpose()) * Eigen::Translation3d(-eye());
}

Eigen::Matrix4d Camera::projection(double reach) const {
    const double far = distance + reach;
    const double near = orthographic ? distance - reach : near_share * distance;
    const double scale = 1 / (view_tangent * (orthographic ? distance : 1));
    Eigen::Matrix4d matrix = Eigen::Matrix4d::Zero();
    matrix(0, 0) = scale * screen.height() / screen.width();
    matrix(1, 1) = scale;
    matrix(2, 2) = -(orthographic ? 2 : far + near) / (far - near);
    matrix(2, 3) = -(orthographic ? far + near : 2 * far * near) / (far - near);
    matrix(3, orthographic ? 3 : 2) = orthographic ? 1 : -1;
    return matrix;
}

Ray Camera::ray(const QPointF& place) const {
    const Vec3 aside =
        axes() * Vec3(place.x() - screen.width() / 2, screen.height() / 2 - place.y(), 0) * pixel_size(target);
    return orthographic ? Ray(eye() + aside, -back()) : Ray(eye(), (aside - distance * back()).normalized());
}

std::optional<Vec3> Camera::on_plane(const QPointF& place, const Plane& plane) const {
    const Ray line = ray(place);
    if (std::abs(line.direction().dot(plane.normal())) < 0.02 ||
        (!orthographic && line.intersectionParameter(plane) < 0)) {
        return {};
    }
    Vec3 point = line.intersectionPoint(plane);
    for (int axis = 0; axis < 3; ++axis) {
        point[axis] = plane.normal()[axis] == 1 ? -plane.offset() + 0.0 : point[axis];
    }
    return point;
}

Vec3 Camera::at_depth_of(const QPointF& place, const Vec3& through) const {
    const QPointF step = place - Projector(*this)(through);
    return through + axes() * Vec3(step.x(), -step.y(), 0) * pixel_size(through);
}

double Camera::along(const QPointF& place, const Ray& line) const {
    const Ray sight = ray(place);
    const Vec3 across = line.direction() - line.direction().dot(sight.direction()) * sight.direction();
    return across.squaredNorm() > 1e-4 ? (sight.origin() - line.origin()).dot(across) / across.squaredNorm() : 0;
}

double Camera::pixel_size(const Vec3& point) const {
    const double depth = orthographic ? distance : std::max((eye() - point).dot(back()), near_share * distance);
    return 2 * view_tangent * depth / screen.height();
}

void Camera::orbit(const QPointF& pixels) {
    yaw -= radians_per_pixel * pixels.x();
    pitch = std::clamp(pitch + radians_per_pixel * pixels.y(), -std::numbers::pi / 2, std::numbers::pi / 2);
}

void Camera::pan(const QPointF& pixels) {
    target -= axes() * Vec3(pixels.x(), -pixels.y(), 0) * pixel_size(target);
}

void Camera::zoom(double factor, const Vec3& anchor) {
    if (const double wanted = distance * factor; wanted > 1e-10 * target.norm() + 1e-20 && wanted < 1e30) {
        target = anchor + factor * (target - anchor);
        distance = wanted;
    }
}

void Camera::frame(const Box3& box) {
    if (box.isEmpty() || box.diagonal().isZero(0)) {
        return;
    }
    target = box.center();
    distance = box.diagonal().norm();
    const double room = 0.92 * view_tangent;
    for (int i = 0; i < 8; ++i) {
        const Vec3 corner = axes().transpose() * (box.corner(static_cast<Box3::CornerType>(i)) - target);
        const double aside = std::max(std::abs(corner.x()) * screen.height() / screen.width(), std::abs(corner.y()));
        distance = std::max(distance, aside / room + (orthographic ? 0 : corner.z()));
    }
}

Projector::Projector(const Camera& camera, const Affine& transform)
    : view_(camera.view() * transform),
      centre_(camera.screen.width() / 2, camera.screen.height() / 2),
      focal_length_(camera.screen.height() / 2 / view_tangent),
      distance_(camera.distance),
      nearest_(near_share * camera.distance),
      orthographic_(camera.orthographic) {}

QPointF Projector::operator()(const Vec3& point) const {
    const Vec3 seen = view_ * point;
    const double scale = focal_length_ / (orthographic_ ? distance_ : std::max(-seen.z(), nearest_ / 100));
    return centre_ + QPointF(seen.x(), -seen.y()) * scale;
}

}  // namespace soapwire::studio
