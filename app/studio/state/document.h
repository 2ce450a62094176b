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

/// A project's file as it was at one moment.
struct ProjectFile {
    QString path;
    /// The digest of its contents, or empty if there was no file.
    QByteArray digest;
};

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

    /// Replaces the scene and clears the history. `file` has an empty path if there is no project file yet.
    void reset(Scene scene, const ProjectFile& file, const QString& title);

    /// Applies an edit as one undo step. If the edit throws Error, changes nothing, emits `refused` and returns false.
    bool edit(const QString& name, const Edit& change);
    bool edit_shape(const QString& name, NodeId shape, const SketchEdit& change);

    /// Shows `change` applied to the scene as it was before the drag. A change that throws Error is ignored.
    void drag(const Edit& change);
    void finish_drag(const QString& name);
    void cancel_drag();
    bool is_dragging() const { return dragged_.has_value(); }

    /// Enters whatever is typed in a field and not yet entered. Call it before the scene is saved, exported or left.
    void finish_typing() { Q_EMIT typing_must_finish(); }

    /// Replaces the current scene by a copy whose loops have been found, without adding an undo step.
    void adopt_loops(const Scene& settled);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    void select_nodes(const NodeIds& nodes);
    /// The shape that receives new strokes, or null if there is none.
    const Node* active_shape() const;

    /// The file as it was when the document was read from it or last saved to it.
    const ProjectFile& file() const { return file_; }
    const QString& path() const { return file_.path; }
    const QString& title() const { return title_; }
    bool is_modified() const { return state_ != saved_; }
    /// Records that `version` was saved to `file`. With a null version, no state counts as saved.
    void mark_saved(Version version, const ProjectFile& file, const QString& title);

    /// The readers' warnings about the files that the document was made from.
    QStringList notes;

signals:
    /// The scene has changed. This signal is also sent for each move of a drag.
    void changed();
    /// The history has moved, so whatever a tool has begun no longer fits.
    void stepped();
    void selection_changed();
    void file_changed();
    /// Every widget in which the scene is edited by typing must act now as if Enter was pressed.
    void typing_must_finish();
    void refused(const QString& cause);

private:
    class Step;

    void go_to(std::shared_ptr<Scene> state);

    std::shared_ptr<Scene> state_ = std::make_shared<Scene>(new_scene());
    std::optional<Scene> dragged_;
    Version saved_ = state_;
    Selection selection_;
    ProjectFile file_;
    QString title_ = tr("Untitled");
    QUndoStack history_;
};

/// Wraps a change of one node as an edit of the scene.
Document::Edit in_node(NodeId id, std::function<void(Node&)> change);

/// Wraps an edit of one shape's EditableSketch as an edit of the scene.
Document::Edit in_shape(NodeId shape, Document::SketchEdit change);

}  // namespace soapwire::studio
