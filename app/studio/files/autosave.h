#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QThreadPool>
#include <QTimer>

#include "app/studio/state/document.h"

namespace soapwire::studio {

/// Writes a copy of unsaved work shortly after each edit. The copy is removed when the work is saved or discarded, so a
/// copy that no running studio has locked was left by a crash.
class Autosave : public QObject {
    Q_OBJECT

public:
    /// An autosaved copy that a crash left behind.
    struct Orphan {
        QString file;
        /// The file of the document that was copied, as that document knew it.
        ProjectFile original;
        QString title;
        QDateTime time;
    };

    explicit Autosave(Document& document);
    /// Waits for pending writes. The copy stays on disk unless `discard` was called.
    ~Autosave() override;

    /// Lists the copies left by crashes, newest first.
    static std::vector<Orphan> orphans();
    static void remove(const QString& file);

    /// Takes over an orphan's file as the autosaved copy of the open document.
    void adopt(const QString& file);
    void discard();

signals:
    void written();
    void failed(const QString& cause);

private:
    void write();

    Document& document_;
    QString file_;
    QLockFile lock_;
    QTimer delay_;
    QThreadPool pool_;
};

}  // namespace soapwire::studio
