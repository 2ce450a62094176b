#pragma once

#include "app/studio/tools/drawing_tool.h"

namespace soapwire::studio {

/// Draws a figure from points that are clicked or typed.
class PointTool : public DrawingTool {
public:
    enum class Figure {
        lines,      ///< Straight lines, with a junction at each corner.
        spline,     ///< One smooth curve through the points.
        rectangle,  ///< From two opposite corners.
        circle,     ///< From its centre and a point of it.
        arc,        ///< From its two ends, and then a point between.
    };

    PointTool(Workspace& shared, Figure figure) : DrawingTool(shared), figure_(figure) {}

    QString hint() const override;
    void press(const Pointer& pointer) override { pressed_ = snap(pointer); }
    void click(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    bool double_click(const Pointer& pointer) override;
    bool key(int key) override;
    QString prompt() const override;
    bool is_under_way() const override { return !points.empty(); }
    void take(const TypedNumbers& typed) override;
    void paint(QPainter& painter) const override;

private:
    /// The number of points that make the figure, or 0 if there may be any number.
    std::size_t needed_points() const;
    /// Throws Error if the points make no such figure.
    CurveSet figure_of(const Polyline& given) const;
    void add_point(const Vec3& point);
    void finish();

    Figure figure_;
    std::optional<Aim> pressed_;
};

}  // namespace soapwire::studio
