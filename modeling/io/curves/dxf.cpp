#include "modeling/io/curves/dxf.h"

#include <numbers>

#include "modeling/io/curves/dxf_curves.h"
#include "modeling/io/curves/dxf_meshes.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

using Records = std::span<const DxfRecord>;

constexpr int deepest_block = 64;
constexpr unsigned frozen_layer_flag = 1;

/// The records after the first, up to one of the type `end`.
Records records_until(Records records, std::string_view end) {
    return {records.begin() + 1, std::ranges::find(records.begin() + 1, records.end(), end, &DxfRecord::type)};
}

class Flattener {
public:
    Flattener(Records records, const ReadOptions& options) : options_(options), others_(options) {
        for (std::size_t i = 0; i < records.size(); ++i) {
            if (records[i].type == "BLOCK") {
                blocks_[records[i].name] = {records[i].point(10), records_until(records.subspan(i), "ENDBLK")};
            } else if (records[i].type == "LAYER") {
                layers_[records[i].name] = {records[i].number(62) < 0, records[i].has_flag(frozen_layer_flag)};
            }
        }
        for (std::size_t i = 0; i < records.size(); ++i) {
            if (records[i].type == "SECTION" && records[i].name == "ENTITIES") {
                add_entities(records_until(records.subspan(i), "ENDSEC"), Eigen::Affine3d::Identity(), "0", 0);
            }
        }
        std::ranges::move(extruded_edges_, std::back_inserter(sketch.strokes));
        others_.finish(sketch);
        warn("skipped", on_hidden_layers_, "hidden object", "on layers that are off or frozen");
        warn("closed the gap in", splines_with_gaps_, "spline", "that the file marks as closed");
        warn("ignored the thickness of", not_extruded_, "object", "of a type that cannot have one");
        warn("took the unsmoothed faces of", subdivided_, "MESH object", "with a level of smoothness");
        take_unit(records);
    }

    FileContents sketch;

private:
    struct Block {
        Vec3 base;
        Records entities;
    };

    struct LayerState {
        bool is_off = false;
        bool is_frozen = false;
    };

    void warn(std::string_view action, std::size_t count, std::string_view noun, std::string_view detail) {
        if (count > 0) {
            sketch.warnings.push_back(fmt::format("{} {} {}", action, counted(count, noun), detail));
        }
    }

    /// Takes the drawing's unit from the header's $INSUNITS, in which 0 stands for none.
    void take_unit(Records records) {
        static const std::map<double, std::string> symbols{{0, ""},   {1, "in"}, {2, "ft"},
                                                           {4, "mm"}, {5, "cm"}, {6, "m"}};
        const auto variable = std::ranges::find(records, dxf_unit_variable, &DxfRecord::type);
        const double code = variable != records.end() ? variable->number(70) : 0;
        if (symbols.contains(code)) {
            sketch.unit = symbols.at(code);
        } else {
            sketch.warnings.push_back(
                fmt::format("its unit, number {} of $INSUNITS, is not mm, cm, m, in or ft, and is not kept", code));
        }
    }

    /// Freezing the layer of an INSERT hides its whole block. Turning that layer off hides only the block's entities
    /// that are on it, so such an INSERT must still be expanded.
    bool is_hidden_by_layer(const DxfRecord& entity, const std::string& layer) const {
        const auto state = layers_.find(layer);
        return state != layers_.end() && (state->second.is_frozen || (state->second.is_off && entity.type != "INSERT"));
    }

    /// Entities on layer 0 take `insert_layer`, the layer of the INSERT that places them.
    void add_entities(Records records, const Eigen::Affine3d& placement, const std::string& insert_layer, int depth) {
        for (std::size_t i = 0; i < records.size(); ++i) {
            const DxfRecord& entity = records[i];
            std::size_t vertices = 0;
            while (entity.type == "POLYLINE" && i + 1 + vertices < records.size() &&
                   records[i + 1 + vertices].type == "VERTEX") {
                ++vertices;
            }
            spend(entity, 1);
            if (entity.type == "SEQEND") {
                continue;
            }
            const std::string& layer = entity.layer == "0" ? insert_layer : entity.layer;
            if (entity.number(67) == 1) {
                others_.skip("paper space object");
            } else if (entity.number(60) == 1) {
                others_.skip("invisible object");
            } else if (is_hidden_by_layer(entity, layer)) {
                ++on_hidden_layers_;
            } else if (entity.type == "INSERT") {
                insert(entity, placement, layer, depth);
            } else if (is_mesh_entity(entity)) {
                others_.try_faces([&] { add_mesh(entity, records.subspan(i + 1, vertices), placement); });
            } else if (auto curve = entity_curve(entity, records.subspan(i + 1, vertices), options_.tolerance)) {
                add_curve(entity, std::move(*curve), placement);
            } else {
                others_.skip(quoted_word(entity.type) + " object");
            }
            i += vertices;
        }
    }

    void add_mesh(const DxfRecord& entity, Records vertices, const Eigen::Affine3d& placement) {
        DxfMesh mesh = entity_mesh(entity, vertices);
        subdivided_ += static_cast<std::size_t>(mesh.is_subdivided);
        if (mesh.faces.empty()) {
            others_.skip("faceless mesh object");
        }
        if (options_.wireframe) {
            add_edges(entity, mesh, placed(entity, mesh.vertices, placement));
            return;
        }
        // A triangle is often written as a quadrilateral that repeats a corner.
        const auto coincide = [&](std::size_t a, std::size_t b) { return mesh.vertices[a] == mesh.vertices[b]; };
        for (std::vector<std::size_t>& face : mesh.faces) {
            face.erase(std::unique(face.begin(), face.end(), coincide), face.end());
            if (face.size() > 1 && coincide(face.front(), face.back())) {
                face.pop_back();
            }
        }
        try {
            others_.add_placed(mesh.vertices, mesh.faces, placement);
        } catch (const Error& error) {
            entity.fail(error.what());
        }
    }

    /// Adds the visible edges of a mesh, whose placed vertices are `points`.
    void add_edges(const DxfRecord& entity, const DxfMesh& mesh, const Polyline& points) {
        for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
            const std::vector<std::size_t>& face = mesh.faces[f];
            spend(entity, face.size());
            for (std::size_t i = 0; i < face.size(); ++i) {
                const Polyline edge{points[face[i]], points[face[(i + 1) % face.size()]]};
                if (!mesh.hidden_edges.contains({f, i})) {
                    others_.add_face(edge);
                } else if (edge.front() != edge.back()) {
                    others_.skip("invisible face edge");
                }
            }
        }
    }

    void add_curve(const DxfRecord& entity, DxfCurve curve, const Eigen::Affine3d& placement) {
        sketch.strokes.push_back(placed(entity, std::move(curve.points), placement));
        splines_with_gaps_ += static_cast<std::size_t>(curve.had_gap);
        if (!curve.extrusion.isZero(0)) {
            extrude(entity, sketch.strokes.back(), placement.linear() * curve.extrusion);
        } else if (entity.number(39) != 0) {
            ++not_extruded_;
        }
    }

    /// Adds the other edges of the wall that `base` sweeps along `offset`. There is an upright at every point, so each
    /// panel is flat, and no soap film sags between the two rims.
    void extrude(const DxfRecord& entity, const Polyline& base, const Vec3& offset) {
        spend(entity, 3 * base.size());
        Polyline top;
        std::ranges::transform(base, std::back_inserter(top),
                               [&](const Vec3& point) -> Vec3 { return point + offset; });
        extruded_edges_.push_back(top);
        for (std::size_t i = 0; i < base.size(); ++i) {
            if (uprights_.insert({base[i].x(), base[i].y(), base[i].z(), top[i].x(), top[i].y(), top[i].z()}).second) {
                extruded_edges_.push_back({base[i], top[i]});
            }
        }
    }

    Polyline placed(const DxfRecord& entity, Polyline points, const Eigen::Affine3d& placement) {
        spend(entity, points.size());
        for (Vec3& point : points) {
            point = placement * point;
        }
        return points;
    }

    void spend(const DxfRecord& entity, double amount) {
        spent_ += amount;
        if (spent_ > most_sketch_points) {
            entity.fail(fmt::format("the drawing grows past the limit of {} points", most_sketch_points));
        }
    }

    void insert(const DxfRecord& entity, const Eigen::Affine3d& placement, const std::string& layer, int depth) {
        const auto block = blocks_.find(entity.name);
        if (block == blocks_.end()) {
            entity.fail(fmt::format("there is no block {}", quoted_word(entity.name)));
        }
        if (depth == deepest_block) {
            entity.fail(fmt::format("block {} holds itself, or blocks nest more than {} deep", quoted_word(entity.name),
                                    deepest_block));
        }
        if (block->second.entities.empty()) {
            others_.skip("empty or external block");
            return;
        }
        const Eigen::Affine3d first = placement * Eigen::Affine3d(entity_frame(entity)) *
                                      Eigen::Translation3d(entity.point(10)) *
                                      Eigen::AngleAxisd(entity.number(50) * std::numbers::pi / 180, Vec3::UnitZ());
        const Eigen::Affine3d scaled =
            Eigen::Scaling(entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)) *
            Eigen::Translation3d(-block->second.base);
        const double columns = std::max(1.0, entity.number(70));
        const double rows = std::max(1.0, entity.number(71));
        spend(entity, columns * rows);
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                const Eigen::Translation3d step(column * entity.number(44), row * entity.number(45), 0);
                add_entities(block->second.entities, first * step * scaled, layer, depth + 1);
            }
        }
    }

    const ReadOptions& options_;
    NonCurveContent others_;
    std::map<std::string, Block> blocks_;
    std::map<std::string, LayerState> layers_;
    std::vector<Polyline> extruded_edges_;
    std::set<std::array<double, 6>> uprights_;
    std::size_t on_hidden_layers_ = 0;
    std::size_t splines_with_gaps_ = 0;
    std::size_t not_extruded_ = 0;
    std::size_t subdivided_ = 0;
    double spent_ = 0;
};

}  // namespace

FileContents read_dxf(const std::filesystem::path& path, const ReadOptions& options) {
    return Flattener(read_dxf_records(path), options).sketch;
}

}  // namespace soapwire
