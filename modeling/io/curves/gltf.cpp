#include "modeling/io/curves/gltf.h"

#include "modeling/common/units.h"
#include "modeling/io/curves/gltf_document.h"
#include "modeling/io/files.h"

namespace soapwire {
namespace {

/// The values of a primitive's "mode".
enum class GltfMode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

template <std::size_t Size>
std::optional<std::array<double, Size>> transform_numbers(const JsonField& node, const char* key) {
    const std::optional<JsonField> list = gltf_member(node, key);
    if (!list) {
        return {};
    }
    const std::vector<JsonField> items = list->items();
    if (items.size() != Size) {
        list->fail(fmt::format("it has {} where {} belong", counted(items.size(), "number"), Size));
    }
    std::array<double, Size> numbers{};
    std::ranges::transform(items, numbers.begin(), [](const JsonField& item) { return item.number(); });
    return numbers;
}

Eigen::Affine3d node_transform(const JsonField& node) {
    if (const auto matrix = transform_numbers<16>(node, "matrix")) {
        return Eigen::Affine3d(Eigen::Matrix4d(matrix->data()));
    }
    Eigen::Affine3d transform = Eigen::Affine3d::Identity();
    if (const auto translation = transform_numbers<3>(node, "translation")) {
        transform.translate(Vec3(translation->data()));
    }
    if (const auto rotation = transform_numbers<4>(node, "rotation")) {
        transform.rotate(Eigen::Quaterniond(rotation->data()).normalized());
    }
    if (const auto scale = transform_numbers<3>(node, "scale")) {
        transform.scale(Vec3(scale->data()));
    }
    return transform;
}

std::vector<JsonField> gltf_items(const JsonField& object, const char* key) {
    return gltf_member(object, key) ? object.items(key) : std::vector<JsonField>();
}

/// The parents of each node. Faulty references are passed over, because the node may never be used.
std::vector<std::vector<std::size_t>> node_parents(const std::vector<JsonField>& nodes) {
    std::vector<std::vector<std::size_t>> parents(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (const auto children = nodes[i].find("children")) {
            for (const nlohmann::json& child : children->value()) {
                if (child.is_number() && child.get<double>() >= 0 && child.get<double>() < nodes.size()) {
                    parents[child.get<std::size_t>()].push_back(i);
                }
            }
        }
    }
    return parents;
}

/// Marks the nodes that have a mesh, and their ancestors. The others are cameras, lights, joints and the like.
std::vector<bool> nodes_above_meshes(const std::vector<JsonField>& nodes,
                                     const std::vector<std::vector<std::size_t>>& parents) {
    std::vector<std::size_t> waiting;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (gltf_member(nodes[i], "mesh")) {
            waiting.push_back(i);
        }
    }
    std::vector<bool> marked(nodes.size());
    while (!waiting.empty()) {
        const std::size_t i = waiting.back();
        waiting.pop_back();
        if (!marked[i]) {
            marked[i] = true;
            waiting.insert(waiting.end(), parents[i].begin(), parents[i].end());
        }
    }
    return marked;
}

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

struct GltfVertices {
    std::vector<Vec3> points;
    /// Valid indices into `points`, in the order in which the primitive uses them.
    std::vector<std::uint32_t> order;
};

GltfVertices read_vertices(GltfDocument& document, const JsonField& primitive) {
    if (const std::string name = document.compression(primitive); !name.empty()) {
        throw Error(fmt::format("it is compressed with {}: export the file without compression", name));
    }
    const Eigen::MatrixXd positions = document.read_accessor(primitive["attributes"]["POSITION"], 3);
    const std::optional<JsonField> indices = gltf_member(primitive, "indices");
    const Eigen::MatrixXd order = indices ? document.read_accessor(*indices, 1) : Eigen::MatrixXd();
    GltfVertices vertices;
    for (Eigen::Index k = 0; k < positions.rows(); ++k) {
        vertices.points.emplace_back(positions.row(k));
    }
    for (Eigen::Index k = 0; k < (indices ? order.rows() : positions.rows()); ++k) {
        const double row = indices ? order(k) : static_cast<double>(k);
        if (!(row >= 0 && row < positions.rows())) {
            primitive.fail(fmt::format("there is no vertex {}: the primitive has {}", row, positions.rows()));
        }
        vertices.order.push_back(static_cast<std::uint32_t>(row));
    }
    return vertices;
}

/// Groups the indices of a list, a strip or a fan into triangles that all face the same way.
std::vector<Triangle> assemble_triangles(const JsonField& primitive, GltfMode mode,
                                         const std::vector<std::uint32_t>& order) {
    if (mode == GltfMode::triangles && order.size() % 3 != 0) {
        primitive.fail(fmt::format("its list of triangles has {} corners, which is no multiple of 3", order.size()));
    }
    std::vector<Triangle> triangles;
    for (std::size_t i = 2; i < order.size(); i += mode == GltfMode::triangles ? 3 : 1) {
        Triangle corners{order[mode == GltfMode::triangle_fan ? 0 : i - 2], order[i - 1], order[i]};
        if (mode == GltfMode::triangle_strip && i % 2 == 1) {
            std::swap(corners[1], corners[2]);
        }
        // A strip repeats indices to jump from one run of triangles to the next.
        const bool is_jump = corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
        if (mode != GltfMode::triangle_strip || !is_jump) {
            triangles.push_back(corners);
        }
    }
    return triangles;
}

class SceneWalk {
public:
    SceneWalk(GltfDocument& document, const ReadOptions& options)
        : document_(document), wireframe_(options.wireframe), others_(options) {
        const std::set<std::size_t> placed = add_scene();
        const std::vector<JsonField>& meshes = document.list("meshes");
        for (std::size_t i = 0; i < meshes.size(); ++i) {
            if (document.list("nodes").empty()) {
                add_mesh(meshes[i], Eigen::Affine3d::Identity());
            } else if (!placed.contains(i)) {
                others_.skip("unplaced object");
            }
        }
        const bool has_lines = !sketch.strokes.empty();
        others_.finish(sketch);
        sketch.unit = gltf_unit(meshes);
        for (const auto& [name, count] : compressed_) {
            sketch.warnings.push_back(fmt::format("skipped {} compressed with {}: export the file without compression",
                                                  counted(count, "primitive"), name));
        }
        const bool is_blank = sketch.strokes.empty() && !sketch.surfaces && compressed_.empty();
        if (!has_lines && is_from_blender() && (is_blank || has_empty_object())) {
            sketch.warnings.emplace_back(
                "Blender's glTF export dropped any curves and edges without faces: tick Loose Edges under Mesh, and "
                "export again");
        }
    }

    FileContents sketch;

private:
    bool is_from_blender() const {
        const std::optional<JsonField> asset = document_.root().find("asset");
        const std::optional<JsonField> generator = asset ? asset->find("generator") : std::nullopt;
        return generator && generator->value().is_string() && generator->text().find("Blender") != std::string::npos;
    }

    /// Blender leaves such a node for an object whose edges it dropped.
    bool has_empty_object() const {
        return std::ranges::any_of(document_.list("nodes"), [](const JsonField& node) {
            return !node.find("mesh") && !node.find("children") && !node.find("camera") && !node.find("extensions");
        });
    }

    std::vector<std::size_t> node_positions(const JsonField& owner, const char* key) const {
        std::vector<std::size_t> positions;
        for (const JsonField& reference : gltf_items(owner, key)) {
            positions.push_back(reference.position(document_.list("nodes").size(), "node"));
        }
        return positions;
    }

    /// The nodes of the default scene, or those without a parent if the file has no scenes.
    std::vector<std::size_t> roots(const std::vector<std::vector<std::size_t>>& parents) const {
        if (const std::vector<JsonField>& scenes = document_.list("scenes"); !scenes.empty()) {
            const std::optional<JsonField> chosen = gltf_member(document_.root(), "scene");
            return node_positions(scenes[chosen ? chosen->position(scenes.size(), "scene") : 0], "nodes");
        }
        std::vector<std::size_t> orphans;
        for (std::size_t i = 0; i < parents.size(); ++i) {
            if (parents[i].empty()) {
                orphans.push_back(i);
            }
        }
        return orphans;
    }

    /// Adds the meshes of the scene, depth first, and returns their positions in the file's list.
    std::set<std::size_t> add_scene() {
        const std::vector<JsonField>& nodes = document_.list("nodes");
        const std::vector<std::vector<std::size_t>> parents = node_parents(nodes);
        const std::vector<bool> is_used = nodes_above_meshes(nodes, parents);
        std::vector<std::pair<std::size_t, Eigen::Affine3d>> waiting;
        const auto add_nodes = [&](const std::vector<std::size_t>& positions, const Eigen::Affine3d& transform) {
            for (std::size_t i = positions.size(); i-- > 0;) {
                if (is_used[positions[i]]) {
                    waiting.emplace_back(positions[i], transform);
                }
            }
        };
        add_nodes(roots(parents), Eigen::Affine3d::Identity());
        std::set<std::size_t> visited;
        std::set<std::size_t> placed;
        while (!waiting.empty()) {
            const auto [i, around] = waiting.back();
            waiting.pop_back();
            if (!visited.insert(i).second) {
                throw Error(fmt::format("node {} has two parents, or is its own ancestor", i));
            }
            const JsonField& node = nodes[i];
            const std::optional<JsonField> extensions = node.find("extensions");
            if (const auto shown = extensions ? extensions->find("KHR_node_visibility") : std::nullopt;
                shown && shown->find("visible") && !(*shown)["visible"].flag()) {
                others_.skip("hidden node");
                continue;
            }
            const Eigen::Affine3d transform = around * node_transform(node);
            if (const auto reference = gltf_member(node, "mesh")) {
                const std::size_t mesh = reference->position(document_.list("meshes").size(), "mesh");
                add_mesh(document_.list("meshes")[mesh], transform);
                placed.insert(mesh);
            }
            if (gltf_member(node, "skin") || (extensions && extensions->find("EXT_mesh_gpu_instancing"))) {
                others_.skip("skin or instancing table");
            }
            add_nodes(node_positions(node, "children"), transform);
        }
        return placed;
    }

    void spend(std::size_t points) {
        spent_ += points;
        if (spent_ > most_sketch_points) {
            throw Error(fmt::format("the scene grows past the limit of {} points", most_sketch_points));
        }
    }

    /// The placed vertices of a primitive, in the order in which it uses them.
    Polyline corners(const JsonField& primitive, const Eigen::Affine3d& transform) {
        const auto [points, order] = read_vertices(document_, primitive);
        spend(std::max(points.size(), order.size()));
        Polyline placed;
        for (const std::uint32_t i : order) {
            placed.emplace_back(transform * points[i]);
        }
        return placed;
    }

    void add_triangles(const JsonField& primitive, GltfMode mode, const Eigen::Affine3d& transform) {
        if (const std::string name = document_.compression(primitive); !name.empty()) {
            ++compressed_[name];
            return;
        }
        const GltfVertices vertices = read_vertices(document_, primitive);
        others_.add_placed(vertices.points, assemble_triangles(primitive, mode, vertices.order), transform);
    }

    void add_mesh(const JsonField& mesh, const Eigen::Affine3d& transform) {
        for (const JsonField& primitive : gltf_items(mesh, "primitives")) {
            spend(1);
            const std::optional<JsonField> given = gltf_member(primitive, "mode");
            const std::optional<JsonField> attributes = primitive.find("attributes");
            const GltfMode mode = given ? static_cast<GltfMode>(given->whole(0, 1 << 16)) : GltfMode::triangles;
            if (mode == GltfMode::points) {
                others_.skip("point primitive");
            } else if (mode > GltfMode::triangle_fan || !attributes || !attributes->find("POSITION")) {
                others_.skip("undrawable primitive");
            } else {
                if (const auto targets = gltf_member(primitive, "targets")) {
                    others_.skip("morph target", targets->value().size());
                }
                if (mode >= GltfMode::triangles && !wireframe_) {
                    others_.try_faces([&] { add_triangles(primitive, mode, transform); });
                } else {
                    add_primitive(mode, corners(primitive, transform));
                }
            }
        }
    }

    void add_primitive(GltfMode mode, Polyline points) {
        if (mode == GltfMode::lines) {
            if (points.size() % 2 == 1) {
                throw Error("a list of lines has an odd number of vertices");
            }
            for (std::size_t i = 0; i < points.size(); i += 2) {
                sketch.strokes.push_back({points[i], points[i + 1]});
            }
        } else if (mode <= GltfMode::line_strip) {
            if (mode == GltfMode::line_loop && !points.empty()) {
                points.push_back(points.front());
            }
            sketch.strokes.push_back(std::move(points));
        } else {
            for (std::size_t i = 2; i < points.size(); i += mode == GltfMode::triangles ? 3 : 1) {
                others_.add_face({points[mode == GltfMode::triangle_fan ? 0 : i - 2], points[i - 1], points[i]});
            }
        }
    }

    GltfDocument& document_;
    bool wireframe_;
    NonCurveContent others_;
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
