#include "modeling/io/curves/gltf_nodes.h"

#include "modeling/io/file_contents.h"

namespace soapwire {
namespace {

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

Affine node_transform(const JsonField& node) {
    if (const auto matrix = transform_numbers<16>(node, "matrix")) {
        return Affine(Eigen::Matrix4d(matrix->data()));
    }
    Affine transform = Affine::Identity();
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

bool is_switched_off(const JsonField& node) {
    const std::optional<JsonField> visibility = gltf_extension(node, "KHR_node_visibility");
    return visibility && visibility->find("visible") && !(*visibility)["visible"].flag();
}

[[noreturn]] void refuse_node_tree(std::size_t position) {
    throw Error(fmt::format("node {} has two parents, or is its own ancestor", position));
}

/// Whether `reference` is a position in a list of `count` entries.
bool is_position_below(const nlohmann::json& reference, std::size_t count) {
    return reference.is_number() && reference.get<double>() >= 0 && reference.get<double>() < count;
}

}  // namespace

GltfNodes::GltfNodes(GltfDocument& document)
    : document_(document), nodes_(document.list("nodes")), parents_(nodes_.size()) {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (const auto children = nodes_[i].find("children")) {
            for (const nlohmann::json& child : children->value()) {
                if (is_position_below(child, nodes_.size())) {
                    parents_[child.get<std::size_t>()].push_back(i);
                }
            }
        }
    }
}

std::vector<std::size_t> GltfNodes::positions(const JsonField& owner, const char* key) const {
    std::vector<std::size_t> found;
    for (const JsonField& reference : gltf_items(owner, key)) {
        found.push_back(reference.position(nodes_.size(), "node"));
    }
    return found;
}

std::vector<std::size_t> GltfNodes::roots() const {
    if (const std::vector<JsonField>& scenes = document_.list("scenes"); !scenes.empty()) {
        const std::optional<JsonField> chosen = gltf_member(document_.root(), "scene");
        return positions(scenes[chosen ? chosen->position(scenes.size(), "scene") : 0], "nodes");
    }
    std::vector<std::size_t> orphans;
    for (std::size_t i = 0; i < parents_.size(); ++i) {
        if (parents_[i].empty()) {
            orphans.push_back(i);
        }
    }
    return orphans;
}

/// Marks the nodes that have a mesh, and their ancestors. The others are cameras, lights, joints and the like.
std::vector<bool> GltfNodes::above_meshes() const {
    std::vector<std::size_t> waiting;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (gltf_member(nodes_[i], "mesh")) {
            waiting.push_back(i);
        }
    }
    std::vector<bool> marked(nodes_.size());
    while (!waiting.empty()) {
        const std::size_t i = waiting.back();
        waiting.pop_back();
        if (!marked[i]) {
            marked[i] = true;
            waiting.insert(waiting.end(), parents_[i].begin(), parents_[i].end());
        }
    }
    return marked;
}

GltfScene GltfNodes::scene() {
    struct Visit {
        std::size_t position = 0;
        Affine around;
        bool is_hidden = false;
    };
    const std::vector<bool> is_needed = above_meshes();
    std::vector<Visit> waiting;
    const auto wait_for = [&](const std::vector<std::size_t>& list, const Affine& around, bool is_hidden) {
        for (std::size_t i = list.size(); i-- > 0;) {
            if (is_needed[list[i]]) {
                waiting.push_back({list[i], around, is_hidden});
            }
        }
    };
    wait_for(roots(), Affine::Identity(), false);
    GltfScene result;
    std::vector<bool> is_visited(nodes_.size());
    while (!waiting.empty()) {
        const Visit visit = waiting.back();
        waiting.pop_back();
        if (is_visited[visit.position]) {
            refuse_node_tree(visit.position);
        }
        is_visited[visit.position] = true;
        const JsonField& node = nodes_[visit.position];
        const bool is_hidden = visit.is_hidden || is_switched_off(node);
        const Affine transform = is_hidden ? visit.around : visit.around * node_transform(node);
        if (gltf_member(node, "mesh") && is_hidden) {
            ++result.hidden;
        } else if (gltf_member(node, "mesh")) {
            result.shown.push_back({visit.position, transform});
        }
        wait_for(positions(node, "children"), transform, is_hidden);
    }
    std::vector<bool> has_node(document_.list("meshes").size());
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        if (const auto mesh = gltf_member(nodes_[i], "mesh");
            mesh && is_position_below(mesh->value(), has_node.size())) {
            has_node[mesh->value().get<std::size_t>()] = true;
            result.unplaced += is_visited[i] ? 0 : 1;
        }
    }
    result.unplaced += std::count(has_node.begin(), has_node.end(), false);
    return result;
}

const Affine& GltfNodes::world_transform(std::size_t position) {
    // The node and those of its ancestors whose transforms are not yet known, from the node upwards.
    std::vector<std::size_t> unknown;
    Affine transform = Affine::Identity();
    for (std::size_t i = position;; i = parents_[i].front()) {
        if (const auto known = world_transforms_.find(i); known != world_transforms_.end()) {
            transform = known->second;
            break;
        }
        unknown.push_back(i);
        if (unknown.size() > nodes_.size()) {
            refuse_node_tree(i);
        }
        if (parents_[i].empty()) {
            break;
        }
    }
    for (std::size_t n = unknown.size(); n-- > 0;) {
        transform = transform * node_transform(nodes_[unknown[n]]);
        world_transforms_.emplace(unknown[n], transform);
    }
    return world_transforms_.at(position);
}

std::vector<Affine> gltf_instances(GltfDocument& document, const JsonField& node) {
    const std::optional<JsonField> table = gltf_extension(node, "EXT_mesh_gpu_instancing");
    const std::optional<JsonField> attributes = table ? gltf_member(*table, "attributes") : std::nullopt;
    std::optional<std::vector<Affine>> copies;
    const auto apply = [&](const char* key, int width, const auto& step) {
        const std::optional<JsonField> accessor = attributes ? gltf_member(*attributes, key) : std::nullopt;
        if (!accessor) {
            return;
        }
        const Eigen::MatrixXd rows = document.read_accessor(*accessor, width);
        if (static_cast<std::size_t>(rows.rows()) > most_sketch_curves) {
            accessor->fail(fmt::format("it passes the limit of {} instances", most_sketch_curves));
        }
        if (!copies) {
            copies.emplace(rows.rows(), Affine::Identity());
        } else if (rows.rows() != std::ssize(*copies)) {
            accessor->fail(
                fmt::format("it has {} for {}", counted(rows.rows(), "value"), counted(copies->size(), "instance")));
        }
        for (Eigen::Index i = 0; i < rows.rows(); ++i) {
            step((*copies)[i], Eigen::VectorXd(rows.row(i)));
        }
    };
    apply("TRANSLATION", 3, [](Affine& copy, const Eigen::VectorXd& row) { copy.translate(Vec3(row)); });
    apply("ROTATION", 4,
          [](Affine& copy, const Eigen::VectorXd& row) { copy.rotate(Eigen::Quaterniond(row.data()).normalized()); });
    apply("SCALE", 3, [](Affine& copy, const Eigen::VectorXd& row) { copy.scale(Vec3(row)); });
    return copies.value_or(std::vector<Affine>{Affine::Identity()});
}

}  // namespace soapwire
