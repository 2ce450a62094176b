#pragma once

#include "app/studio/tools/drawing_tool.h"

namespace soapwire::studio {

/// Draws a stroke in one movement. The ends snap, and the stroke is joined to curves that pierce its plane nearby.
class FreehandTool : public DrawingTool {
public:
    using DrawingTool::DrawingTool;

    QString hint() const override;
    void press(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    void paint(QPainter& painter) const override;
};

}  // namespace soapwire::studio
