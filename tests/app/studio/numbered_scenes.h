#pragma once

#include "tests/app/studio/driver.h"

// Scenes that can be told apart in any file. Scene number n is a unit cube that starts at x = n, and 0 is the empty
// scene.
namespace soapwire::test {

int number_of(const Scene& scene);
/// The number of the scene in a project or a sketch, or -1 if there is no such file.
int number_in(const QString& path);

/// Makes one edit, which turns the open scene into the one of that number.
void edit_to(Driver& user, int number);
/// Writes a project into the scratch folder, and returns its path.
QString numbered_project(const std::string& name, int number);

/// The paths of the autosaved projects of all studios.
QStringList autosaves();
void remove_autosaves();

}  // namespace soapwire::test
