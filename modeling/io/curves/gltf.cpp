#include "modeling/io/curves/gltf.h"

#include "modeling/common/units.h"
#include "modeling/io/collapse.h"
#include "modeling/io/curves/gltf_primitive.h"
#include "modeling/io/files.h"
#include "modeling/io/meshes/blender.h"

namespace soapwire {
namespace {

/// glTF is in metres. The library trimesh keeps a model's own numbers, and names their unit in each mesh's "extras".
std::string gltf_unit(const std::vector<JsonField>& meshes) {
    const nlohmann::json::json_pointer place("/extras/units");
    for (const std::string_view symbol : unit_symbols) {
        const auto names_it = [&](const JsonField& mesh) {
            return mesh.value().contains(place) && mesh.value().at(place) == std::string(symbol);
        };
        if (!meshes.empty() && std::ranges::all_of(meshes, names_it)) {
            return std::string(symbol);
        }
    }
    return "m";
}

bool is_gltf_from_blender(const GltfDocument& document) {
    const std::optional<JsonField> asset = document.root().find("asset");
    const std::optional<JsonField> generator = asset ? asset->find("generator") : std::nullopt;
    return generator && generator->value().is_string() && generator->text().find("Blender") != std::string::npos;
}

/// Whether a node holds nothing, and is no joint of a skin. Blender leaves one for an object whose curves it dropped.
bool has_empty_node(GltfDocument& document) {
    std::set<nlohmann::json> joints;
    if (const std::optional<JsonField> skins = document.root().find("skins")) {
        for (const nlohmann::json& skin : skins->value()) {
            if (const auto listed = skin.find("joints"); listed != skin.end()) {
                joints.insert(listed->begin(), listed->end());
            }
        }
    }
    const std::vector<JsonField>& nodes = document.list("nodes");
    return std::ranges::any_of(nodes, [&](const JsonField& node) {
        return !node.find("mesh") && !node.find("children") && !node.find("camera") && !node.find("extensions") &&
               !joints.contains(nlohmann::json(&node - nodes.data()));
    });
}

/// Gathers the curves and faces that a scene shows.
class SceneWalk {
public:
    SceneWalk(GltfDocument& document, const ReadOptions& options)
        : document_(document), nodes_(document), wireframe_(options.wireframe), others_(options) {
        add_scene();
        const bool has_lines = !sketch.strokes.empty();
        others_.finish(sketch);
        sketch.unit = gltf_unit(document.list("meshes"));
        for (const auto& [name, count] : compressed_) {
            sketch.warnings.push_back(fmt::format("skipped {} compressed with {}: export the file without compression",
                                                  counted(count, "primitive"), name));
        }
        const bool is_blank = sketch.strokes.empty() && !sketch.surfaces && document.list("meshes").empty();
        if (is_gltf_from_blender(document) && (is_blank || has_empty_node(document))) {
            sketch.warnings.push_back(blender_gltf_warning(has_lines));
        }
    }

    FileContents sketch;

private:
    void add_scene() {
        if (document_.list("nodes").empty()) {
            for (const JsonField& mesh : document_.list("meshes")) {
                add_mesh(mesh, gltf_morph_weights(mesh), {}, {Affine::Identity()});
            }
            return;
        }
        const GltfScene scene = nodes_.scene();
        for (const auto& [position, transform] : scene.shown) {
            const JsonField& node = document_.list("nodes")[position];
            const std::vector<JsonField>& meshes = document_.list("meshes");
            const JsonField& mesh = meshes[node["mesh"].position(meshes.size(), "mesh")];
            std::vector<Affine> placements = gltf_instances(document_, node);
            spend(placements.size());
            std::ranges::for_each(placements, [&around = transform](Affine& copy) { copy = around * copy; });
            add_mesh(mesh, gltf_morph_weights(gltf_member(node, "weights") ? node : mesh), gltf_member(node, "skin"),
                     placements);
        }
        skip("hidden node", scene.hidden);
        skip("unplaced object", scene.unplaced);
    }

    void skip(const std::string& what, std::size_t count) {
        if (count > 0) {
            others_.skip(what, count);
        }
    }

    void spend(std::size_t points) {
        spent_ += points;
        if (spent_ > most_sketch_points) {
            throw Error(fmt::format("the scene grows past the limit of {} points", most_sketch_points));
        }
    }

    void add_mesh(const JsonField& mesh, const std::vector<double>& weights, const std::optional<JsonField>& skin,
                  const std::vector<Affine>& placements) {
        for (const JsonField& primitive : gltf_items(mesh, "primitives")) {
            spend(1);
            const std::optional<JsonField> attributes = primitive.find("attributes");
            const GltfMode mode = gltf_mode(primitive);
            if (mode == GltfMode::points) {
                others_.skip("point primitive");
            } else if (mode > GltfMode::triangle_fan || !attributes || !attributes->find("POSITION")) {
                others_.skip("undrawable primitive");
            } else if (is_fully_transparent(document_, primitive)) {
                others_.skip("fully transparent primitive");
            } else if (mode < GltfMode::triangles || wireframe_) {
                add_copies(primitive, weights, skin, placements);
            } else {
                others_.try_faces([&] {
                    if (const std::string name = document_.compression(primitive); !name.empty()) {
                        ++compressed_[name];
                    } else {
                        add_copies(primitive, weights, skin, placements);
                    }
                });
            }
        }
    }

    void add_copies(const JsonField& source, const std::vector<double>& weights, const std::optional<JsonField>& skin,
                    const std::vector<Affine>& placements) {
        GltfPrimitive primitive = read_gltf_primitive(document_, source);
        skip("inactive morph target", apply_morph_targets(document_, source, weights, primitive));
        if (skin && gltf_member(source["attributes"], "JOINTS_0")) {
            // The joints alone place a skinned mesh: the specification has its node's transform ignored.
            apply_skin(document_, source, joint_matrices(*skin), primitive);
            add_placed(primitive, Affine::Identity());
            return;
        }
        for (const Affine& transform : placements) {
            // Lines that are flattened are still a drawing, so they are hidden only if they shrink to a point.
            if (primitive.triangles.empty() ? transform.linear().isZero(0)
                                            : is_collapsed(primitive.points, transform)) {
                spend(primitive.points.size());
                others_.skip("zero-scale primitive");
            } else {
                add_placed(primitive, transform);
            }
        }
    }

    const std::vector<Affine>& joint_matrices(const JsonField& reference) {
        const JsonField& skin = document_.entry("skins", reference);
        if (!joint_matrices_.contains(&skin)) {
            joint_matrices_.emplace(&skin, gltf_joint_matrices(document_, nodes_, skin));
        }
        return joint_matrices_.at(&skin);
    }

    void add_placed(const GltfPrimitive& primitive, const Affine& transform) {
        skip("zero-scale triangle", primitive.collapsed_triangles);
        skip("zero-scale line", primitive.collapsed_lines);
        if (!primitive.triangles.empty() && !wireframe_) {
            others_.add_placed(primitive.points, primitive.triangles, transform);
            return;
        }
        const auto placed = [&](const auto& indices) {
            Polyline points;
            for (const std::uint32_t i : indices) {
                points.emplace_back(transform * primitive.points[i]);
            }
            return points;
        };
        std::size_t corners = 3 * primitive.triangles.size();
        std::ranges::for_each(primitive.lines, [&](const auto& line) { corners += line.size(); });
        spend(std::max(primitive.points.size(), corners));
        std::ranges::transform(primitive.lines, std::back_inserter(sketch.strokes), placed);
        for (const Triangle& triangle : primitive.triangles) {
            others_.add_face(placed(triangle));
        }
    }

    GltfDocument& document_;
    GltfNodes nodes_;
    bool wireframe_;
    NonCurveContent others_;
    std::map<const JsonField*, std::vector<Affine>> joint_matrices_;
    /// The number of skipped primitives for each kind of compression.
    std::map<std::string, std::size_t> compressed_;
    std::size_t spent_ = 0;
};

}  // namespace

FileContents read_gltf(const std::filesystem::path& path, const ReadOptions& options) {
    const std::string bytes = read_bytes(path, largest_json);
    try {
        GltfDocument document(bytes, std::filesystem::absolute(path).parent_path());
        return SceneWalk(document, options).sketch;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire
