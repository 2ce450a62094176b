#pragma once

#include <QSet>

#include "app/studio/files/tasks.h"
#include "app/studio/state/document.h"

namespace soapwire::studio {

/// Carries out Save and Save As. Each save writes the version that was shown when the user asked, and marks only that
/// version as saved. A save replaces only contents that the document was read from or saved as, or that the user agreed
/// to replace. The document must not be replaced while `is_busy`; WorkGuard ensures that.
class ProjectSaver : public QObject {
    Q_OBJECT

public:
    ProjectSaver(Document& document, Tasks& tasks, QWidget* window);

    void save();
    void save_as();

    /// Whether a save is being written, or waits for the user to choose a name or to answer.
    bool is_busy() const { return is_choosing_ || !conflicts_.empty() || tasks_.is_busy(Tasks::Queue::saving); }
    /// The number of saves that were started so far.
    int count() const { return count_; }

signals:
    void saved(const QString& path);
    /// A step of a save has ended, and the save is over unless `is_busy`. The step has not succeeded if it failed or
    /// the user cancelled it.
    void ended(bool succeeded);

private:
    ProjectFile target() const;
    void confirm(const QString& chosen);
    void give_up();
    void write(const ProjectFile& file);
    void ask_about_conflict(const ProjectFile& found);

    Document& document_;
    Tasks& tasks_;
    QWidget* window_;
    ProjectFile last_target_;
    /// The digest that each path got from the saves that were queued one behind another. Such a save starts before the
    /// document learns what the one before it wrote. Only the saving thread looks into the map.
    std::shared_ptr<std::map<QString, QByteArray>> just_written_;
    /// The paths of the changed files about which a question is open.
    QSet<QString> conflicts_;
    bool is_choosing_ = false;
    int count_ = 0;
};

}  // namespace soapwire::studio
