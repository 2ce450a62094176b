#pragma once

#include <QPointF>
#include <QSizeF>

#include "geometry/polyline.h"

namespace soapwire::studio {

using Ray = Eigen::ParametrizedLine<double, 3>;
using Plane = Eigen::Hyperplane<double, 3>;

/// A turntable camera that orbits a target. Places on the screen are in device-independent pixels.
struct Camera {
    Vec3 target = Vec3::Zero();
    double distance = 240;
    /// Yaw turns round from the front, and pitch rises from the floor. Both are in radians.
    double yaw = 0.65;
    double pitch = 0.42;
    bool orthographic = false;
    int up_axis = 2;
    QSizeF screen{800, 600};

    /// The camera's orientation, as a matrix whose columns point right, up and towards the viewer.
    Eigen::Matrix3d axes() const;
    Vec3 back() const { return axes().col(2); }
    Vec3 eye() const { return target + distance * back(); }
    /// The coordinate axis that the camera most nearly looks along.
    int facing_axis() const;

    /// The view transform, from scene coordinates to eye coordinates, in which the camera looks along -z.
    Affine view() const;
    /// The projection from eye coordinates to OpenGL's clip space, covering depths within `reach` of the target.
    Eigen::Matrix4d projection(double reach) const;

    Ray ray(const QPointF& place) const;
    /// Intersects the ray through `place` with a plane. Returns nothing if the plane is behind the eye or edge on.
    std::optional<Vec3> on_plane(const QPointF& place, const Plane& plane) const;
    /// Returns the point under `place` on the plane that passes through `through` and faces the screen.
    Vec3 at_depth_of(const QPointF& place, const Vec3& through) const;
    /// Returns the parameter of the point of `line` that is nearest to the ray through `place`.
    double along(const QPointF& place, const Ray& line) const;
    /// The length in the scene that one pixel covers at the depth of `point`.
    double pixel_size(const Vec3& point) const;

    void orbit(const QPointF& pixels);
    void pan(const QPointF& pixels);
    /// Multiplies the distance to the target by `factor`, keeping `anchor` at its place on the screen.
    void zoom(double factor, const Vec3& anchor);
    /// Moves the camera, without turning it, so that `box` fits the view.
    void frame(const Box3& box);
};

/// Projects points to the screen, with the camera's transform computed once for all of them.
class Projector {
public:
    explicit Projector(const Camera& camera, const Affine& transform = Affine::Identity());

    /// Returns the screen position of a point. A point behind the eye lands far off the screen.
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
