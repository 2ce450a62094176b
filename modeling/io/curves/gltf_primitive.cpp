#include "modeling/io/curves/gltf_primitive.h"

#include <numeric>

#include "modeling/io/file_contents.h"

namespace soapwire {
namespace {

using IndexRun = std::vector<std::uint32_t>;

/// The indices of a primitive with `count` vertices, cut into runs at each restart index.
std::vector<IndexRun> index_runs(GltfDocument& document, const JsonField& source, std::size_t count) {
    std::vector<IndexRun> runs(1);
    const std::optional<JsonField> indices = gltf_member(source, "indices");
    if (!indices) {
        runs.front().resize(count);
        std::iota(runs.front().begin(), runs.front().end(), 0U);
        return runs;
    }
    const Eigen::VectorXd order = document.read_accessor(*indices, 1);
    const double restart = document.largest_component(*indices);
    // Without the extension the restart index is forbidden, and some writers use it for a vertex.
    const bool restarts = gltf_mode(source) != GltfMode::lines && gltf_mode(source) != GltfMode::triangles &&
                          (restart >= count || document.is_required("KHR_mesh_primitive_restart"));
    for (const double row : order) {
        if (restarts && row == restart) {
            runs.resize(runs.size() + (runs.back().empty() ? 0 : 1));
        } else if (row >= 0 && row < count) {
            runs.back().push_back(static_cast<std::uint32_t>(row));
        } else {
            source.fail(fmt::format("there is no vertex {}: the primitive has {}", row, count));
        }
    }
    return runs;
}

void assemble_lines(const JsonField& source, GltfMode mode, IndexRun run, std::vector<IndexRun>& lines) {
    if (mode == GltfMode::lines) {
        if (run.size() % 2 == 1) {
            source.fail("a list of lines has an odd number of vertices");
        }
        for (std::size_t i = 0; i < run.size(); i += 2) {
            lines.push_back({run[i], run[i + 1]});
        }
    } else if (!run.empty()) {
        if (mode == GltfMode::line_loop) {
            run.push_back(run.front());
        }
        lines.push_back(std::move(run));
    }
}

/// Groups the indices of a list, a strip or a fan into triangles that all face the same way.
void assemble_triangles(const JsonField& source, GltfMode mode, const IndexRun& run, std::vector<Triangle>& triangles) {
    if (mode == GltfMode::triangles && run.size() % 3 != 0) {
        source.fail(fmt::format("its list of triangles has {} corners, which is no multiple of 3", run.size()));
    }
    for (std::size_t i = 2; i < run.size(); i += mode == GltfMode::triangles ? 3 : 1) {
        Triangle corners{run[mode == GltfMode::triangle_fan ? 0 : i - 2], run[i - 1], run[i]};
        if (mode == GltfMode::triangle_strip && i % 2 == 1) {
            std::swap(corners[1], corners[2]);
        }
        // A strip repeats indices to jump from one run of triangles to the next.
        const bool is_jump = corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
        if (mode != GltfMode::triangle_strip || !is_jump) {
            triangles.push_back(corners);
        }
    }
}

/// Reads an attribute that must have a row for each of `count` vertices.
Eigen::MatrixXd vertex_attribute(GltfDocument& document, const JsonField& reference, int width, std::size_t count) {
    Eigen::MatrixXd rows = document.read_accessor(reference, width);
    if (static_cast<std::size_t>(rows.rows()) != count) {
        reference.fail(
            fmt::format("it has {} for {}", counted(rows.rows(), "value"), counted(count, "vertex", "vertices")));
    }
    return rows;
}

/// For each of `count` vertices, the weighted mean of the matrices of its joints.
std::vector<Affine> blended_matrices(GltfDocument& document, const JsonField& attributes,
                                     const std::vector<Affine>& joints, std::size_t count) {
    std::vector<Affine> blends(count, Affine(Eigen::Matrix4d::Zero()));
    // Each set of attributes adds four joints to every vertex.
    for (int set = 0; const auto reference = gltf_member(attributes, fmt::format("JOINTS_{}", set).c_str()); ++set) {
        const Eigen::MatrixXd chosen = vertex_attribute(document, *reference, 4, count);
        const Eigen::MatrixXd weights =
            vertex_attribute(document, attributes[fmt::format("WEIGHTS_{}", set).c_str()], 4, count);
        for (Eigen::Index i = 0; i < chosen.rows(); ++i) {
            for (Eigen::Index k = 0; k < 4; ++k) {
                if (weights(i, k) == 0) {
                    continue;
                }
                if (!(chosen(i, k) >= 0 && chosen(i, k) < joints.size())) {
                    reference->fail(fmt::format("there is no joint {}: the skin has {}", chosen(i, k), joints.size()));
                }
                blends[i].matrix() += weights(i, k) * joints[static_cast<std::size_t>(chosen(i, k))].matrix();
            }
        }
    }
    // The last entry is now the sum of the weights, which rounding keeps from being 1. A vertex without any weight
    // follows the first joint.
    for (Affine& blend : blends) {
        const double sum = blend(3, 3);
        blend = sum != 0 ? Affine(Eigen::Matrix4d(blend.matrix() / sum)) : joints.front();
    }
    return blends;
}

}  // namespace

GltfMode gltf_mode(const JsonField& primitive) {
    const std::optional<JsonField> given = gltf_member(primitive, "mode");
    return given ? static_cast<GltfMode>(given->whole(0, 1 << 16)) : GltfMode::triangles;
}

bool is_fully_transparent(GltfDocument& document, const JsonField& primitive) {
    try {
        const std::optional<JsonField> reference = gltf_member(primitive, "material");
        if (!reference) {
            return false;
        }
        const JsonField& material = document.entry("materials", *reference);
        const std::optional<JsonField> surface = material.find("pbrMetallicRoughness");
        const std::vector<JsonField> colour = surface ? surface->items("baseColorFactor") : std::vector<JsonField>();
        if (colour.size() != 4 || !material.find("alphaMode")) {
            return false;
        }
        // Textures and vertex colours can only lower this alpha.
        const double alpha = colour[3].number();
        const std::string mode = material["alphaMode"].text();
        const double cutoff = material.find("alphaCutoff") ? material["alphaCutoff"].number() : 0.5;
        return (mode == "BLEND" && alpha == 0) || (mode == "MASK" && alpha < cutoff);
    } catch (const Error&) {
        return false;
    }
}

GltfPrimitive read_gltf_primitive(GltfDocument& document, const JsonField& source) {
    if (const std::string name = document.compression(source); !name.empty()) {
        throw Error(fmt::format("it is compressed with {}: export the file without compression", name));
    }
    const Eigen::MatrixXd positions = document.read_accessor(source["attributes"]["POSITION"], 3);
    GltfPrimitive primitive;
    for (Eigen::Index k = 0; k < positions.rows(); ++k) {
        primitive.points.emplace_back(positions.row(k));
    }
    const GltfMode mode = gltf_mode(source);
    for (IndexRun& run : index_runs(document, source, primitive.points.size())) {
        if (mode < GltfMode::triangles) {
            assemble_lines(source, mode, std::move(run), primitive.lines);
        } else {
            assemble_triangles(source, mode, run, primitive.triangles);
        }
    }
    return primitive;
}

std::vector<double> gltf_morph_weights(const JsonField& owner) {
    std::vector<double> weights;
    std::ranges::transform(gltf_items(owner, "weights"), std::back_inserter(weights),
                           [](const JsonField& weight) { return weight.number(); });
    return weights;
}

std::size_t apply_morph_targets(GltfDocument& document, const JsonField& source, const std::vector<double>& weights,
                                GltfPrimitive& primitive) {
    const std::vector<JsonField> targets = gltf_items(source, "targets");
    std::size_t inactive = 0;
    for (std::size_t n = 0; n < targets.size(); ++n) {
        if (n >= weights.size() || weights[n] == 0) {
            ++inactive;
        } else if (const std::optional<JsonField> reference = gltf_member(targets[n], "POSITION")) {
            const Eigen::MatrixXd moves = vertex_attribute(document, *reference, 3, primitive.points.size());
            for (Eigen::Index i = 0; i < moves.rows(); ++i) {
                primitive.points[i] += weights[n] * Vec3(moves.row(i));
            }
        }
    }
    return inactive;
}

std::vector<Affine> gltf_joint_matrices(GltfDocument& document, GltfNodes& nodes, const JsonField& skin) {
    std::vector<Affine> matrices;
    for (const JsonField& joint : gltf_items(skin, "joints")) {
        matrices.push_back(nodes.world_transform(joint.position(document.list("nodes").size(), "node")));
    }
    if (matrices.empty()) {
        skin.fail("it has no joints");
    }
    if (const std::optional<JsonField> reference = gltf_member(skin, "inverseBindMatrices")) {
        const Eigen::MatrixXd rows = document.read_accessor(*reference, 16);
        if (rows.rows() < std::ssize(matrices)) {
            reference->fail(fmt::format("it has {} for {}", counted(rows.rows(), "matrix", "matrices"),
                                        counted(matrices.size(), "joint")));
        }
        for (Eigen::Index i = 0; i < std::ssize(matrices); ++i) {
            Affine inverse_bind(Eigen::Matrix4d(Eigen::VectorXd(rows.row(i)).data()));
            inverse_bind.makeAffine();
            matrices[i] = matrices[i] * inverse_bind;
        }
    }
    return matrices;
}

void apply_skin(GltfDocument& document, const JsonField& source, const std::vector<Affine>& joints,
                GltfPrimitive& primitive) {
    const std::vector<Affine> blends =
        blended_matrices(document, source["attributes"], joints, primitive.points.size());
    std::vector<bool> is_hidden(blends.size());
    double determinants = 0;
    for (std::size_t i = 0; i < blends.size(); ++i) {
        primitive.points[i] = blends[i] * primitive.points[i];
        is_hidden[i] = blends[i].linear().isZero(0);
        determinants += blends[i].linear().determinant();
    }
    const auto is_all_hidden = [&](const auto& indices) {
        return std::ranges::all_of(indices, [&](std::uint32_t i) { return static_cast<bool>(is_hidden[i]); });
    };
    primitive.collapsed_lines = std::erase_if(primitive.lines, is_all_hidden);
    primitive.collapsed_triangles = std::erase_if(primitive.triangles, is_all_hidden);
    if (determinants < 0) {
        std::ranges::for_each(primitive.triangles, [](Triangle& corners) { std::swap(corners[1], corners[2]); });
    }
}

}  // namespace soapwire
