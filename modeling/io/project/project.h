#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/io/file_contents.h"
#include "modeling/scene/scene.h"

// The .soapwire format. docs/projects.md has the layout.
namespace soapwire {

/// The version that is written. Every earlier one is read.
inline constexpr int project_version = 2;

/// The most triangles in a project, assuming half as many vertices. A file with more could be too large to read again.
inline constexpr std::size_t most_project_triangles = 2'000'000;

bool is_project(const std::filesystem::path& path);

/// Reads a project. Throws Error for a file that is damaged or of a later version. The loop search is not run for
/// shapes that list no loops; see `settled`.
Scene read_project(const std::filesystem::path& path, Warnings* warnings = nullptr);

void write_project(std::ostream& out, const Scene& scene);

/// Finds any missing loops with `settled`, and writes the scene atomically: whole or not at all.
void save_project(const std::filesystem::path& path, const Scene& scene);

/// Reads a project, or any other input as a scene of what `read_sources` gives, whose loops are not yet searched for.
Scene read_scene(const std::filesystem::path& path, const ReadOptions& options = {}, Warnings* warnings = nullptr);

}  // namespace soapwire
