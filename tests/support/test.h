#pragma once

#include <QtTest/QTest>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace soapwire {
struct Sketch;
}

namespace soapwire::test {

/// Makes a suite runnable as `soapwire-tests NAME`, where NAME is its file's name without "_test.cpp".
bool add_suite(const char* file, std::unique_ptr<QObject> (*make)());

/// Runs the suite that the program's arguments name, and returns the exit status.
int run_suite(int count, char** words);

/// Returns the message of the exception that `action` throws, or "nothing was thrown".
std::string error_of(const std::function<void()>& action);

/// A path in a folder that is removed when the tests end.
std::filesystem::path scratch(const std::string& name);
std::filesystem::path scratch_file(const std::string& name, std::string_view bytes);

/// Writes a sketch as an OBJ file in the scratch folder, and returns its path.
std::filesystem::path sketch_file(const std::string& name, const Sketch& sketch);

}  // namespace soapwire::test

#define SOAPWIRE_SUITE(Suite)                                                  \
    const bool registered##Suite /* NOLINT(readability-identifier-naming) */ = \
        soapwire::test::add_suite(__FILE__, []() -> std::unique_ptr<QObject> { return std::make_unique<Suite>(); })

#define VERIFY_NEAR(actual, expected, tolerance)             \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance), \
             qPrintable(                                     \
                 QString::asprintf("%.17g is not %.17g", static_cast<double>(actual), static_cast<double>(expected))))

#define VERIFY_CONTAINS(text, part) \
    QVERIFY2(std::string(text).find(part) != std::string::npos, std::string(text).c_str())

#define VERIFY_ERROR(expression, part) VERIFY_CONTAINS(soapwire::test::error_of([&] { expression; }), part)
