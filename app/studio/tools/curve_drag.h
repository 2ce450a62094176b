#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// A control point of one of the active shape's definitions.
struct ControlHandle {
    std::size_t definition = 0;
    std::size_t number = 0;
    /// In the scene.
    Vec3 point;
};

/// The handles of the definitions that the selected curves have.
std::vector<ControlHandle> selected_handles(const Document& document);

/// One drag of junctions, of a handle or of a point on a curve, in the plane of the screen or along an axis. A free end
/// that is dropped on another curve or junction of its shape is joined there.
class CurveDrag {
public:
    /// A junction that is selected takes the other selected ones with it.
    CurveDrag(Workspace& workspace, Pick grabbed, const QPointF& place);
    CurveDrag(Workspace& workspace, const ControlHandle& handle, const QPointF& place);

    void move_to(const QPointF& place);
    /// Takes one number as the distance in the drag's direction, or as a circle's radius at its rim. Takes three as the
    /// new place, or after an @ as the step.
    void move_as_typed(const TypedNumbers& typed);
    /// Toggles the constraint to an axis if `key` is X, Y or Z. Returns false for any other key.
    bool hold_axis(int key);
    void finish() const;

    void paint(QPainter& painter) const;

private:
    std::optional<Pick> find_landing(const QPointF& place) const;
    void apply();

    Workspace* workspace_;
    Pick grabbed_;
    QPointF grabbed_at_;
    std::set<JunctionId> junctions_;
    std::optional<ControlHandle> handle_;
    bool is_free_end_ = false;
    std::optional<int> axis_;
    std::optional<Pick> landing_;
    Vec3 offset_ = Vec3::Zero();
};

}  // namespace soapwire::studio
