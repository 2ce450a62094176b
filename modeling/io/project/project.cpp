#include "modeling/io/project/project.h"

#include "modeling/io/files.h"
#include "modeling/io/meshes/blender.h"
#include "modeling/io/project/project_output.h"
#include "modeling/io/read.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

/// Some formats say which way is up. In the others, a model that is far thinner along z than along y is lying flat.
int likely_up_axis(const std::string& format, const Box3& model) {
    if (format == ".gltf" || format == ".glb" || format == ".curves" || format == ".json" || format == ".tilt") {
        return 1;
    }
    if (format == ".step" || format == ".stp" || format == ".iges" || format == ".igs") {
        return 2;
    }
    const bool lies_flat = model.sizes().z() < 0.6 * model.sizes().y() && model.sizes().z() < 0.8 * model.sizes().x();
    return format == ".3mf" || format == ".dxf" || format == ".stl" || lies_flat ? 2 : 1;
}

}  // namespace

bool is_project(const std::filesystem::path& path) {
    return extension(path) == ".soapwire";
}

void save_project(const std::filesystem::path& path, const Scene& scene) {
    ProjectOutput output(path);
    output.write(settled(scene));
    output.commit();
}

Scene read_scene(const std::filesystem::path& path, const ReadOptions& options, Warnings* warnings) {
    if (is_project(path)) {
        return read_project(path, warnings);
    }
    Scene scene;
    Warnings unheard;
    const std::filesystem::path file = without_final_slash(path);
    for (ShapeSource& source : read_sources(path, options, warnings != nullptr ? *warnings : unheard, scene.unit)) {
        Node& shape = scene.root.children.emplace_back();
        shape.id = NodeId{scene.root.children.size()};
        shape.name = with_valid_utf8(file.stem().string()) + (scene.root.children.size() > 1 ? " faces" : "");
        shape.source = std::make_shared<const ShapeSource>(std::move(source));
    }
    scene.up_axis = blender_up_axis(path).value_or(likely_up_axis(extension(file), scene.bounds()));
    return scene;
}

}  // namespace soapwire
