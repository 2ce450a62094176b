#pragma once

#include <QPointF>
#include <QSizeF>

#include "geometry/polyline.h"

namespace soapwire::studio {

using Ray = Eigen::ParametrizedLine<double, 3>;
using Plane = Eigen::Hyperplane<double, 3>;

/// Looks at a target from a turntable. Places on the screen are in device-independent pixels.
struct Camera {
    Vec3 target = Vec3::Zero();
    double distance = 12;
    /// In radians: round from the front, and up from the floor.
    double yaw = 0.65;
    double pitch = 0.42;
    bool orthographic = false;
    int up_axis = 2;
    QSizeF screen{800, 600};

    /// Its columns point right, up and towards the viewer.
    Eigen::Matrix3d axes() const;
    Vec3 back() const { return axes().col(2); }
    Vec3 eye() const { return target + distance * back(); }
    /// The coordinate axis that it most nearly looks along.
    int facing_axis() const;

    /// From the scene to the eye, which looks along -z.
    Affine view() const;
    /// From the eye to OpenGL's clip space, for things within `reach` of the target.
    Eigen::Matrix4d projection(double reach) const;

    Ray ray(const QPointF& place) const;
    /// Empty where the plane is behind the eye or seen edge on.
    std::optional<Vec3> on_plane(const QPointF& place, const Plane& plane) const;
    /// On the plane through `through` that faces the screen.
    Vec3 at_depth_of(const QPointF& place, const Vec3& through) const;
    /// How far along a line its nearest point to a pixel's ray lies.
    double along(const QPointF& place, const Ray& line) const;
    /// The length that a pixel covers there.
    double pixel_size(const Vec3& point) const;

    void orbit(const QPointF& pixels);
    void pan(const QPointF& pixels);
    /// `anchor` stays where it is on the screen.
    void zoom(double factor, const Vec3& anchor);
    void frame(const Box3& box);
};

/// Takes many points to the screen.
class Projector {
public:
    explicit Projector(const Camera& camera, const Affine& transform = Affine::Identity());

    /// Far off the screen for a point behind the eye.
    QPointF operator()(const Vec3& point) const;
    double depth(const Vec3& point) const { return -(view_ * point).z(); }
    bool sees(const Vec3& point) const { return orthographic_ || depth(point) > nearest_; }

private:
    Affine view_;
    QPointF centre_;
    double focal_length_;
    double distance_;
    double nearest_;
    bool orthographic_;
};

}  // namespace soapwire::studio
