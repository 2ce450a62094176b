#pragma once

#include <QOpenGLFramebufferObject>
#include <QOpenGLWidget>

#include "app/studio/view/typed_entry.h"

namespace soapwire::studio {

class Renderer;

/// The 3D view. It moves the camera itself, and hands the left button and the keys to the current tool.
class Viewport : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit Viewport(Workspace& workspace);
    ~Viewport() override;

    /// Makes `tool` the current tool. The tool must outlive the viewport.
    void set_tool(Tool& tool);

signals:
    void menu_wanted(const QPoint& global_place);

protected:
    bool event(QEvent* event) override;
    void initializeGL() override;
    void paintGL() override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    class Overlay;
    enum class Gesture { none, tool, camera };

    void release_graphics();
    void redraw();
    void draw_smoothly(const QSize& pixels);
    void paint_overlay(QPainter& painter);
    void deliver_drag();
    void interrupt();

    Workspace& workspace_;
    Tool* tool_ = nullptr;
    TypedEntry entry_;
    Overlay* overlay_;
    std::unique_ptr<Renderer> renderer_;
    QString failure_;

    /// Whether OpenGL runs in software. Multisampling is slow there, so it waits until the view stands still.
    bool is_software_ = false;
    std::unique_ptr<QOpenGLFramebufferObject> smooth_buffer_;
    QTimer settling_;

    Gesture gesture_ = Gesture::none;
    Qt::MouseButton button_ = Qt::NoButton;
    QPointF pressed_at_;
    bool has_moved_ = false;
    std::optional<QPointF> cursor_;
    /// A drag's moves wait until the last one is on the screen, so that a slow model still follows.
    std::optional<Pointer> waiting_drag_;
};

}  // namespace soapwire::studio
