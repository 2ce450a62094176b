#include "app/studio/view/viewport.h"

#include <QApplication>
#include <QMouseEvent>
#include <QOpenGLContext>

#include "app/studio/look/colours.h"
#include "app/studio/state/picking.h"
#include "app/studio/view/overlays.h"
#include "app/studio/view/renderer.h"

namespace soapwire::studio {
namespace {

constexpr int settling_ms = 250;
constexpr double click_slack = 4;
constexpr double zoom_per_notch = 0.85;

Pointer pointer_of(const QMouseEvent& event) {
    return {event.position(), event.modifiers()};
}

}  // namespace

/// A transparent widget over the view, which lets the cursor's marks be repainted without redrawing the scene.
class Viewport::Overlay : public QWidget {
public:
    explicit Overlay(Viewport& viewport) : QWidget(&viewport), viewport_(viewport) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        viewport_.paint_overlay(painter);
    }

private:
    Viewport& viewport_;
};

Viewport::Viewport(Workspace& workspace) : workspace_(workspace), overlay_(new Overlay(*this)) {
    setObjectName("view");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(320, 240);
    settling_.setSingleShot(true);
    connect(&settling_, &QTimer::timeout, this, [this] { update(); });
    connect(&workspace, &Workspace::camera_moved, this, &Viewport::redraw);
    connect(&workspace, &Workspace::view_changed, this, [this] {
        if (workspace_.engine.is_current()) {
            redraw();
        }
    });
    connect(&workspace.document, &Document::selection_changed, this, [this] {
        update();
        overlay_->update();
    });
    connect(&workspace.document, &Document::stepped, this, &Viewport::interrupt);
    connect(&workspace.document, &Document::typing_must_finish, this, [this] {
        entry_.finish(*tool_, workspace_.document);
        overlay_->update();
    });
    connect(&workspace.engine, &Engine::shown, this, [this] {
        redraw();
        if (gesture_ == Gesture::none && cursor_) {
            tool_->hover({*cursor_, QApplication::keyboardModifiers()});
        }
        if (waiting_drag_) {
            // Paint at once, since the next move makes this preview out of date.
            repaint();
            QTimer::singleShot(0, this, &Viewport::deliver_drag);
        }
    });
}

Viewport::~Viewport() {
    release_graphics();
}

void Viewport::release_graphics() {
    if (context() != nullptr) {
        disconnect(context(), nullptr, this, nullptr);
    }
    makeCurrent();
    renderer_.reset();
    smooth_buffer_.reset();
    doneCurrent();
}

void Viewport::set_tool(Tool& tool) {
    interrupt();
    tool_ = &tool;
    tool.activate();
    setCursor(tool.cursor());
    update();
    overlay_->update();
}

void Viewport::interrupt() {
    entry_.close();
    waiting_drag_.reset();
    gesture_ = gesture_ == Gesture::tool ? Gesture::none : gesture_;
    if (tool_ != nullptr) {
        tool_->cancel();
    }
    workspace_.document.cancel_drag();
}

void Viewport::redraw() {
    if (is_software_ && gesture_ != Gesture::none) {
        settling_.start(settling_ms);
    }
    update();
    overlay_->update();
}

void Viewport::initializeGL() {
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::release_graphics);
    const QString card(reinterpret_cast<const char*>(context()->functions()->glGetString(GL_RENDERER)));
    is_software_ =
        card.contains("llvmpipe") || card.contains("softpipe") || card.contains("software", Qt::CaseInsensitive);
    try {
        renderer_ = std::make_unique<Renderer>(workspace_);
    } catch (const Error& error) {
        failure_ = error.what();
    }
}

void Viewport::paintGL() {
    if (!renderer_) {
        return;
    }
    if (settling_.isActive()) {
        renderer_->draw(tool_->view_needs(), devicePixelRatioF());
    } else {
        draw_smoothly(size() * devicePixelRatioF());
    }
}

void Viewport::draw_smoothly(const QSize& pixels) {
    if (!smooth_buffer_ || smooth_buffer_->size() != pixels) {
        QOpenGLFramebufferObjectFormat format;
        format.setSamples(4);
        format.setAttachment(QOpenGLFramebufferObject::CombinedDepthStencil);
        smooth_buffer_ = std::make_unique<QOpenGLFramebufferObject>(pixels, format);
    }
    smooth_buffer_->bind();
    renderer_->draw(tool_->view_needs(), devicePixelRatioF());
    smooth_buffer_->release();
    QOpenGLFramebufferObject::blitFramebuffer(nullptr, smooth_buffer_.get());
}

void Viewport::paint_overlay(QPainter& painter) {
    painter.setRenderHint(QPainter::Antialiasing);
    if (!renderer_) {
        painter.fillRect(rect(), colours::sky_bottom);
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("The view needs OpenGL 3.3, which this display does not offer.\n") + failure_);
        return;
    }
    tool_->paint(painter);
    paint_overlays(painter, workspace_, gesture_ == Gesture::none ? cursor_ : std::nullopt);
    entry_.paint(painter, *tool_);
}

void Viewport::resizeEvent(QResizeEvent* event) {
    workspace_.move_camera([&](Camera& camera) { camera.screen = size(); });
    overlay_->resize(size());
    QOpenGLWidget::resizeEvent(event);
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    if (gesture_ != Gesture::none) {
        // As in Blender, another button gives up a drag.
        interrupt();
        return;
    }
    entry_.close();
    button_ = event->button();
    cursor_ = pressed_at_ = event->position();
    has_moved_ = false;
    if (button_ != Qt::LeftButton || event->modifiers().testFlag(Qt::AltModifier)) {
        gesture_ = Gesture::camera;
    } else if (!click_axis_marker(workspace_, pressed_at_)) {
        gesture_ = Gesture::tool;
        tool_->press(pointer_of(*event));
    }
    overlay_->update();
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !tool_->double_click(pointer_of(*event))) {
        mousePressEvent(event);
    }
    overlay_->update();
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    const QPointF step = event->position() - cursor_.value_or(event->position());
    cursor_ = event->position();
    has_moved_ = has_moved_ || QLineF(pressed_at_, *cursor_).length() > click_slack;
    if (gesture_ == Gesture::camera) {
        const bool pans = event->modifiers().testFlag(Qt::ShiftModifier);
        workspace_.move_camera([&](Camera& camera) { pans ? camera.pan(step) : camera.orbit(step); });
    } else if (gesture_ == Gesture::none) {
        tool_->hover(pointer_of(*event));
    } else if (has_moved_) {
        waiting_drag_ = pointer_of(*event);
        if (workspace_.engine.is_current()) {
            deliver_drag();
        }
    }
    overlay_->update();
}

void Viewport::deliver_drag() {
    if (const std::optional<Pointer> pointer = std::exchange(waiting_drag_, std::nullopt)) {
        tool_->drag(*pointer);
    }
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != button_) {
        return;
    }
    deliver_drag();
    const Gesture ended = std::exchange(gesture_, Gesture::none);
    if (ended == Gesture::tool) {
        has_moved_ ? tool_->drop(pointer_of(*event)) : tool_->click(pointer_of(*event));
    } else if (ended == Gesture::camera && button_ == Qt::RightButton && !has_moved_ && !tool_->key(Qt::Key_Return)) {
        Q_EMIT menu_wanted(event->globalPosition().toPoint());
    }
    overlay_->update();
}

void Viewport::wheelEvent(QWheelEvent* event) {
    const Camera& now = workspace_.camera();
    const std::optional<Pick> under = pick_patch(workspace_, event->position());
    const Vec3 anchor = under ? under->point : now.at_depth_of(event->position(), now.target);
    if (is_software_) {
        settling_.start(settling_ms);
    }
    workspace_.move_camera(
        [&](Camera& camera) { camera.zoom(std::pow(zoom_per_notch, event->angleDelta().y() / 120.0), anchor); });
}

bool Viewport::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && entry_.wants(*static_cast<QKeyEvent*>(event), *tool_)) {
        event->accept();
        return true;
    }
    return QOpenGLWidget::event(event);
}

void Viewport::keyPressEvent(QKeyEvent* event) {
    if (entry_.wants(*event, *tool_)) {
        entry_.take(*event, *tool_, workspace_.document);
    } else if (tool_->key(event->key())) {
        if (gesture_ == Gesture::tool && has_moved_) {
            tool_->drag({*cursor_, event->modifiers()});
        }
    } else if (event->key() == Qt::Key_Escape) {
        if (gesture_ == Gesture::none) {
            workspace_.document.select_nodes({});
        }
        interrupt();
    } else {
        event->ignore();
    }
    overlay_->update();
}

void Viewport::leaveEvent(QEvent* /*event*/) {
    if (gesture_ == Gesture::none) {
        cursor_.reset();
        tool_->leave();
        overlay_->update();
    }
}

}  // namespace soapwire::studio
