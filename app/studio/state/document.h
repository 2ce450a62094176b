#pragma once

#include <QUndoStack>

#include "app/studio/state/selection.h"

namespace soapwire::studio {

/// An empty scene in millimetres, which is sampled as `solidify` does.
inline Scene new_scene() {
    Scene scene;
    scene.unit = Unit::millimetre;
    scene.sampling.resolution = Sampling::solidify_resolution;
    scene.sampling.simplify = AutoLength{true};
    return scene;
}

/// The open scene, its history and the selection. Undo returns to an earlier scene, so no edit needs an inverse.
class Document : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<Scene(const Scene&)>;
    using SketchEdit = std::function<EditableSketch(const EditableSketch&)>;
    /// A state in the undo history, identified by its pointer.
    using Version = std::shared_ptr<const Scene>;

    /// The current scene, including the effect of a drag in progress.
    const Scene& scene() const { return dragged_ ? *dragged_ : *state_; }
    Version version() const { return state_; }
    QUndoStack& history() { return history_; }

    /// Replaces the scene and clears the history. `path` is the project's file, or empty if there is none yet.
    void reset(Scene scene, const QString& path, const QString& title);

    /// Applies an edit as one undo step. If the edit throws Error, changes nothing, emits `refused` and returns false.
    bool edit(const QString& name, const Edit& change);
    bool edit_shape(const QString& name, NodeId shape, const SketchEdit& change);

    /// Shows `change` applied to the scene as it was before the drag. A change that throws Error is ignored.
    void drag(const Edit& change);
    void finish_drag(const QString& name);
    void cancel_drag();
    bool is_dragging() const { return dragged_.has_value(); }

    /// Replaces the current scene by a copy whose loops have been found, without adding an undo step.
    void adopt_loops(const Scene& settled);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    void select_nodes(const NodeIds& nodes);
    /// The shape that receives new strokes, or null if there is none.
    const Node* active_shape() const;

    const QString& path() const { return path_; }
    const QString& title() const { return title_; }
    bool is_modified() const { return state_ != saved_; }
    /// Records that `version` was saved to `path`. With a null version, no state counts as saved.
    void mark_saved(Version version, const QString& path, const QString& title);

    /// The readers' warnings about the files that the document was made from.
    QStringList notes;

signals:
    /// The scene has changed. This signal is also sent for each move of a drag.
    void changed();
    /// The history has moved, so whatever a tool has begun no longer fits.
    void stepped();
    void selection_changed();
    void file_changed();
    void refused(const QString& cause);

private:
    class Step;

    void go_to(std::shared_ptr<Scene> state);

    std::shared_ptr<Scene> state_ = std::make_shared<Scene>(new_scene());
    std::optional<Scene> dragged_;
    Version saved_ = state_;
    Selection selection_;
    QString path_;
    QString title_ = tr("Untitled");
    QUndoStack history_;
};

/// Wraps a change of one node as an edit of the scene.
Document::Edit in_node(NodeId id, std::function<void(Node&)> change);

/// Wraps an edit of one shape's EditableSketch as an edit of the scene.
Document::Edit in_shape(NodeId shape, Document::SketchEdit change);

}  // namespace soapwire::studio
