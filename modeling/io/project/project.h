#pragma once

#include <filesystem>
#include <ostream>

#include "modeling/io/file_contents.h"
#include "modeling/scene/scene.h"

// The .soapwire format. docs/projects.md has the layout.
namespace soapwire {

/// The version that is written. Every earlier one is read.
inline constexpr int project_version = 1;

/// With half as many vertices. A file with more could be too large to read again.
inline constexpr std::size_t most_project_triangles = 2'000'000;

bool is_project(const std::filesystem::path& path);

/// Throws Error for a file that is damaged or of a later version. Shapes that list no loops are not settled.
Scene read_project(const std::filesystem::path& path, Warnings* warnings = nullptr);

void write_project(std::ostream& out, const Scene& scene);

/// Settles the scene and writes it, whole or not at all.
void save_project(const std::filesystem::path& path, const Scene& scene);

/// A project, or any other input as a scene with one shape, which is not settled.
Scene read_scene(const std::filesystem::path& path, const ReadOptions& options = {}, Warnings* warnings = nullptr);

}  // namespace soapwire
