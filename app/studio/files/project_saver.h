#pragma once

#include "app/studio/files/tasks.h"
#include "app/studio/state/document.h"

namespace soapwire::studio {

/// Carries out Save and Save As. Each save writes the version that was shown when the user asked, and marks only that
/// version as saved. The document must not be replaced while `is_busy`; WorkGuard ensures that.
class ProjectSaver : public QObject {
    Q_OBJECT

public:
    ProjectSaver(Document& document, Tasks& tasks, QWidget* window);

    void save();
    void save_as();

    /// Whether a save is being written, or the user is choosing a name for one.
    bool is_busy() const { return is_choosing_ || tasks_.is_busy(Tasks::Queue::saving); }
    /// The number of saves that were started so far.
    int count() const { return count_; }

signals:
    void saved(const QString& path);
    /// A save has ended. It has not succeeded if it failed or the user cancelled it.
    void ended(bool succeeded);

private:
    QString target() const;
    void confirm(const QString& chosen);
    void give_up();
    void write(const QString& path);

    Document& document_;
    Tasks& tasks_;
    QWidget* window_;
    QString last_path_;
    bool is_choosing_ = false;
    int count_ = 0;
};

}  // namespace soapwire::studio
