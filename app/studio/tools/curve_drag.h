#pragma once

#include "app/studio/tools/tool.h"

namespace soapwire::studio {

/// One drag of junctions or of a point on a curve, in the plane of the screen or along an axis. A free end that is
/// dropped on another curve or junction of its shape is joined there.
class CurveDrag {
public:
    /// A junction that is selected takes the other selected ones with it.
    CurveDrag(Workspace& workspace, Pick grabbed, const QPointF& place);

    void move_to(const QPointF& place);
    /// Toggles the constraint to an axis if `key` is X, Y or Z. Returns false for any other key.
    bool hold_axis(int key);
    void finish() const;

    void paint(QPainter& painter) const;

private:
    std::optional<Pick> find_landing(const QPointF& place) const;

    Workspace* workspace_;
    Pick grabbed_;
    QPointF grabbed_at_;
    std::set<JunctionId> junctions_;
    bool is_free_end_ = false;
    std::optional<int> axis_;
    std::optional<Pick> landing_;
    Vec3 offset_ = Vec3::Zero();
};

}  // namespace soapwire::studio
