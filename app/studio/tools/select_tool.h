#pragma once

#include "app/studio/tools/curve_drag.h"

namespace soapwire::studio {

/// Selects by click or by box, and drags junctions, curves and the control points of selected curves.
class SelectTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override;
    void hover(const Pointer& pointer) override;
    void press(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    bool double_click(const Pointer& pointer) override;
    bool key(int key) override;
    QString prompt() const override { return drag_ ? QObject::tr("Distance, point, or @ and step") : QString(); }
    bool is_under_way() const override { return drag_.has_value(); }
    void take(const TypedNumbers& typed) override;
    void cancel() override;
    void paint(QPainter& painter) const override;

private:
    void select_box(bool adds);

    QPointF pressed_at_;
    std::optional<QRectF> box_;
    std::optional<ControlHandle> handle_;
    std::optional<CurveDrag> drag_;
};

}  // namespace soapwire::studio
