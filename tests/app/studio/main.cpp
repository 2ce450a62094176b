#include <QApplication>

#include "app/studio/look/theme.h"
#include "modeling/common/advice.h"
#include "tests/support/test.h"

int main(int count, char** words) {
    soapwire::declare_front_end(soapwire::FrontEnd::studio);
    // The tests leave the user's settings and autosaves alone.
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"}) {
        qputenv(folder, soapwire::test::scratch(folder).c_str());
    }
    qputenv("QT_QPA_PLATFORM", "xcb");
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QCoreApplication::setOrganizationName("soapwire");
    QCoreApplication::setApplicationName("soapwire-studio");
    QApplication application(count, words);
    soapwire::studio::apply_theme(application);
    return soapwire::test::run_suite(count, words);
}
