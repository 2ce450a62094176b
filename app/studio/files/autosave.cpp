#include "app/studio/files/autosave.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

#include "app/studio/files/paths.h"
#include "modeling/io/files.h"
#include "modeling/io/project/project.h"

namespace soapwire::studio {
namespace {

constexpr int autosave_delay_ms = 1500;

QString autosave_folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave";
}

}  // namespace

Autosave::Autosave(Document& document)
    : document_(document),
      file_(QString("%1/%2.soapwire").arg(autosave_folder(), QUuid::createUuid().toString(QUuid::Id128))),
      lock_(file_ + ".lock") {
    pool_.setMaxThreadCount(1);
    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &Autosave::write);
    connect(&document, &Document::file_changed, this, [this] {
        if (!document_.is_modified()) {
            discard();
        } else if (!delay_.isActive()) {
            delay_.start(autosave_delay_ms);
        }
    });
}

Autosave::~Autosave() {
    pool_.waitForDone();
}

void Autosave::write() {
    if (!lock_.isLocked() && !(QDir().mkpath(autosave_folder()) && lock_.tryLock())) {
        Q_EMIT failed(tr("cannot write in %1").arg(autosave_folder()));
        return;
    }
    pool_.start([this, scene = *document_.version(), original = document_.file(), title = document_.title()] {
        QSettings about(file_ + ".ini", QSettings::IniFormat);
        about.setValue("path", original.path);
        about.setValue("title", title);
        about.sync();
        try {
            save_project(native_path(file_), scene);
            // The digest comes last, so that an older copy never passes for an edit of a newer file.
            about.setValue("digest", QString::fromLatin1(original.digest));
            about.sync();
            Q_EMIT written();
        } catch (const std::exception& error) {
            Q_EMIT failed(error.what());
        }
    });
}

void Autosave::discard() {
    delay_.stop();
    pool_.start([file = file_] { remove(file); });
}

void Autosave::remove(const QString& file) {
    QFile::remove(file);
    QFile::remove(file + ".ini");
}

void Autosave::adopt(const QString& file) {
    pool_.waitForDone();
    if (lock_.isLocked() || lock_.tryLock()) {
        QFile::rename(file + ".ini", file_ + ".ini");
        QFile::rename(file, file_);
    }
}

std::vector<Autosave::Orphan> Autosave::orphans() {
    std::vector<Orphan> found;
    for (const QFileInfo& file : QDir(autosave_folder()).entryInfoList({"*.soapwire"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        // A lock is stale only once its process is gone, however old it is.
        lock.setStaleLockTime(0);
        if (lock.tryLock()) {
            const QSettings about(file.filePath() + ".ini", QSettings::IniFormat);
            found.push_back({file.filePath(),
                             {about.value("path").toString(), about.value("digest").toString().toLatin1()},
                             about.value("title", tr("Untitled")).toString(),
                             file.lastModified()});
        }
    }
    return found;
}

}  // namespace soapwire::studio
