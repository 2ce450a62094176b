#include "tests/support/test.h"

#include <QTemporaryDir>
#include <fstream>
#include <iostream>
#include <map>

#include "modeling/io/meshes/obj.h"
#include "modeling/network/join.h"

namespace soapwire::test {
namespace {

std::map<std::string, std::unique_ptr<QObject> (*)()>& suites() {
    static std::map<std::string, std::unique_ptr<QObject> (*)()> all;
    return all;
}

}  // namespace

bool add_suite(const char* file, std::unique_ptr<QObject> (*make)()) {
    const std::string name = std::filesystem::path(file).stem();
    return suites().emplace(name.substr(0, name.rfind("_test")), make).second;
}

std::string error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& error) {
        return error.what();
    }
    return "nothing was thrown";
}

std::filesystem::path scratch(const std::string& name) {
    static const QTemporaryDir folder;
    return std::filesystem::path(folder.path().toStdString()) / name;
}

std::filesystem::path scratch_file(const std::string& name, std::string_view bytes) {
    std::ofstream(scratch(name), std::ios::binary) << bytes;
    return scratch(name);
}

std::filesystem::path sketch_file(const std::string& name, const Sketch& sketch) {
    std::ofstream out(scratch(name));
    write_obj(out, join(sketch));
    return scratch(name);
}

int run_suite(int count, char** words) {
    const auto suite = count > 1 ? suites().find(words[1]) : suites().end();
    if (suite == suites().end()) {
        std::cerr << "Usage: " << words[0] << " SUITE [Qt Test's arguments], with one of these suites:\n";
        for (const auto& entry : suites()) {
            std::cerr << "  " << entry.first << '\n';
        }
        return 2;
    }
    return QTest::qExec(suite->second().get(), count - 1, words + 1);
}

}  // namespace soapwire::test
