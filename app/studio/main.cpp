#include <QBuffer>
#include <QCommandLineParser>
#include <QThreadPool>
#include <csignal>
#include <iostream>

#include "app/studio/files/paths.h"
#include "app/studio/look/theme.h"
#include "app/studio/window/main_window.h"
#include "modeling/common/advice.h"
#include "modeling/io/files.h"
#include "modeling/io/interrupts.h"

namespace soapwire::studio {
namespace {

int fail(const QString& cause, int status = 1) {
    std::cerr << "soapwire-studio: " << cause.toStdString() << '\n';
    return status;
}

int save_screenshot(MainWindow& window, const QString& path) {
    try {
        OutputFile file(native_path(path));
        QBuffer png;
        window.grab().save(&png, "PNG");
        file.stream() << png.data().toStdString();
        file.commit();
        return 0;
    } catch (const Error& error) {
        return fail(error.what());
    }
}

int run(QApplication& application, const QStringList& files, const QString& screenshot) {
    apply_theme(application);
    MainWindow window(screenshot.isEmpty());
    window.show();
    if (!files.empty()) {
        window.files.open(files);
    }
    QTimer watch;
    if (screenshot.isEmpty()) {
        window.files.offer_recovery();
    } else {
        QObject::connect(&window.files.tasks, &Tasks::failed, [&](const QString& /*title*/, const QString& cause) {
            watch.stop();
            QApplication::exit(fail(cause));
        });
        QObject::connect(&watch, &QTimer::timeout, [&] {
            if (window.is_idle() && QThreadPool::globalInstance()->activeThreadCount() == 0) {
                watch.stop();
                QApplication::processEvents();
                window.files.autosave.discard();
                QApplication::exit(save_screenshot(window, screenshot));
            }
        });
        watch.start(100);
    }
    return QApplication::exec();
}

}  // namespace

int start(int count, char** words) {
    declare_front_end(FrontEnd::studio);
    QCoreApplication::setOrganizationName("soapwire");
    QGuiApplication::setDesktopFileName("soapwire");
    QCoreApplication::setApplicationName("soapwire-studio");
    QCoreApplication::setApplicationVersion(SOAPWIRE_VERSION);
    QStringList arguments;
    std::transform(words, words + count, std::back_inserter(arguments),
                   [](const char* word) { return QFile::decodeName(word); });
    QCommandLineParser parser;
    parser.addOptions({{{"h", "help"}, ""}, {"version", ""}, {"screenshot", "", "X.png"}});
    if (!parser.parse(arguments)) {
        return fail(parser.errorText() + " (see --help)", 2);
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        std::cout << (parser.isSet("version")
                          ? "soapwire-studio " SOAPWIRE_VERSION "\n"
                          : "Edit a curve network and watch the solid follow.\n"
                            "Usage: soapwire-studio [FILE...] [--screenshot X.png]\n\n"
                            "  FILE...             Sketches or a project. The first is opened, and the others are "
                            "added to it\n"
                            "  --screenshot X.png  Load, finish computing, save a picture of the window, and exit\n");
        return 0;
    }
    if (parser.isSet("screenshot") && !parser.value("screenshot").endsWith(".png", Qt::CaseInsensitive)) {
        return fail("--screenshot: the name must end in .png", 2);
    }
    // Without a display, constructing QApplication would abort the process.
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, qEnvironmentVariableIsEmpty)) {
        return fail("there is no display; without one, run it under xvfb-run");
    }
    QApplication application(count, words);
    return run(application, parser.positionalArguments(), parser.value("screenshot"));
}

}  // namespace soapwire::studio

int main(int count, char** words) {
    // A file that passes the size limit should fail like any other write, not end the process.
    std::signal(SIGXFSZ, SIG_IGN);
    soapwire::end_on_interrupt("soapwire-studio: interrupted\n");
    return soapwire::studio::start(count, words);
}
