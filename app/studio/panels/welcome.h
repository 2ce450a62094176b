#pragma once

#include <QVBoxLayout>
#include <QWidget>

namespace soapwire::studio {

/// The start page, which offers a new sketch, the examples and recent files.
class Welcome : public QWidget {
    Q_OBJECT

public:
    explicit Welcome(const QStringList& examples);

    void show_recent(const QStringList& files);

signals:
    void new_wanted();
    void browse_wanted();
    void file_wanted(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QVBoxLayout* recent_ = new QVBoxLayout;
    /// The examples whose thumbnails are still to be drawn.
    QStringList undrawn_;
};

}  // namespace soapwire::studio
