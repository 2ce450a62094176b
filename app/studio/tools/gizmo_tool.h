#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// The base class of the move, rotate and scale tools. Picks shapes, and drags one of four handles around their centre.
class GizmoTool : public Tool {
public:
    using Tool::Tool;

    /// Handles 0 to 2 belong to the axes, and this one to none.
    static constexpr int free_handle = 3;
    /// The length of an arm, in pixels.
    static constexpr double arm = 96;

    void activate() override;
    void hover(const Pointer& pointer) override;
    void press(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    bool is_under_way() const override { return grabbed_.has_value(); }
    void take(const TypedNumbers& typed) override;
    void cancel() override;
    void paint(QPainter& painter) const override;

protected:
    struct Gizmo {
        Vec3 centre;
        /// The axes of the first selected node, as columns.
        Eigen::Matrix3d own_axes;
    };

    /// The transform that a drag makes, and the label shown beside the cursor.
    struct Change {
        Affine transform;
        QString text;
    };

    virtual QString step_name() const = 0;
    /// Returns a handle as a polyline on the screen, for drawing and picking. A handle seen end on is empty.
    virtual QPolygonF handle(const Gizmo& gizmo, int which) const = 0;
    virtual void paint_tip(QPainter& /*painter*/, const QLineF& /*arm*/) const {}
    /// Computes the change made by dragging handle `which`. Ctrl rounds the amount.
    virtual Change change(const Gizmo& gizmo, int which, const QPointF& from, const Pointer& to) const = 0;

    /// The transform for one typed amount for each axis. `Vec3::Constant(idle_amount())` changes nothing.
    virtual Affine typed_change(const Gizmo& gizmo, const Vec3& amounts) const = 0;
    virtual double idle_amount() const { return 0; }

    QPolygonF arm_along(const Gizmo& gizmo, const Vec3& direction) const;
    QPolygonF ring_about(const Gizmo& gizmo, const Vec3& axis, double pixels) const;

private:
    std::optional<Gizmo> gizmo() const;

    std::optional<int> handle_;
    std::optional<Gizmo> grabbed_;
    QPointF grabbed_at_;
    QPointF cursor_;
    QString text_;
};

}  // namespace soapwire::studio
