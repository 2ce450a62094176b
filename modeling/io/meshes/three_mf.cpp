#include "modeling/io/meshes/three_mf.h"

#include "modeling/io/collapse.h"
#include "modeling/io/meshes/three_mf_model.h"
#include "modeling/io/meshes/three_mf_slicers.h"
#include "modeling/io/text/text.h"

// lib3mf is not used. It refuses many files that slicers write over thumbnails, identifiers and metadata, reads a
// number such as "1,5" as 1, and does not pass on what a slicer says about its items.
namespace soapwire {
namespace {

constexpr int deepest_component = 64;

/// Gathers the meshes of a package's build.
class BuildWalk {
public:
    BuildWalk(std::string_view bytes, const ReadOptions& options)
        : package_(bytes), root_(load(package_.root_model())), faces_(options) {}

    FileContents read() {
        FileContents contents;
        slicer_ = read_slicer_roles(package_, contents.warnings);
        contents.unit = root_.unit.empty() ? "mm" : root_.unit;
        const Affine to_unit(Eigen::Scaling(root_.unit.empty() ? root_.unit_millimetres : 1));
        if (root_.unit.empty()) {
            contents.warnings.emplace_back("it is in microns, so its numbers were converted to millimetres");
        }
        for (const ThreeMfReference& item : root_.build) {
            mark_used(root_, item, 0);
        }
        for (std::size_t i = 0; i < root_.build.size(); ++i) {
            if (root_.build[i].is_printable && !slicer_.unprintable_items.contains(i)) {
                add(root_, root_.build[i], to_unit);
            } else {
                faces_.skip("unprintable item");
            }
        }
        for (const auto& [part, model] : models_) {
            for (const auto& [id, object] : model.objects) {
                if (!used_.contains(&object) && object.components.empty()) {
                    faces_.skip("unplaced object");
                }
            }
        }
        faces_.finish(contents);
        add_warnings(contents.warnings);
        return contents;
    }

private:
    struct Target {
        const ThreeMfModel& model;
        const ThreeMfObject& object;
    };

    const ThreeMfModel& load(const ThreeMfPackage::Part& part) {
        if (!models_.contains(part.first)) {
            models_.emplace(part.first, parse_3mf_model(quoted_word(part.first), part.second));
        }
        return models_.at(part.first);
    }

    /// The object that a reference in the model `owner` names.
    Target target(const ThreeMfModel& owner, const ThreeMfReference& reference) {
        const ThreeMfModel& model = reference.path.empty() ? owner : load(package_.model(reference.path));
        const auto object = model.objects.find(reference.object);
        if (object == model.objects.end()) {
            throw Error(fmt::format("it is not valid 3MF: there is no object {}{}", reference.object,
                                    reference.path.empty() ? "" : " in " + quoted_word(reference.path)));
        }
        return {model, object->second};
    }

    /// Follows all components before any mesh is copied, so that a build that passes the limits is refused at once.
    void mark_used(const ThreeMfModel& owner, const ThreeMfReference& reference, int depth) {
        if (depth > deepest_component || ++uses_ > most_sketch_curves) {
            throw Error(fmt::format("its components contain themselves, or pass the limit of {} levels or {} objects",
                                    deepest_component, most_sketch_curves));
        }
        const auto [model, object] = target(owner, reference);
        used_.insert(&object);
        for (const ThreeMfReference& component : object.components) {
            mark_used(model, component, depth + 1);
        }
    }

    void skip(std::string_view role) {
        if (role == negative_volume_role) {
            ++negative_volumes_;
        } else {
            faces_.skip(std::string(role));
        }
    }

    void add(const ThreeMfModel& owner, const ThreeMfReference& reference, const Affine& around) {
        const auto [model, object] = target(owner, reference);
        if (!object.role.empty()) {
            skip(object.role);
            return;
        }
        const Affine transform =
            around * reference.transform * Eigen::Scaling(model.unit_millimetres / owner.unit_millimetres);
        const bool is_in_root = &model == &root_;
        for (std::size_t i = 0; i < object.components.size(); ++i) {
            const ThreeMfReference& component = object.components[i];
            if (const auto role = is_in_root ? slicer_.component_role(reference.object, i, component.object) : "";
                !role.empty()) {
                skip(role);
            } else {
                add(model, component, transform);
            }
        }
        if (object.lattice_beams > 0) {
            faces_.skip("lattice beam", object.lattice_beams);
        }
        stand_ins_ += object.is_stand_in ? 1 : 0;
        if (!object.mesh.triangles.empty()) {
            const auto ranges = is_in_root ? slicer_.ranges.find(reference.object) : slicer_.ranges.end();
            add_mesh(object.mesh, transform,
                     ranges != slicer_.ranges.end() ? ranges->second : std::span<const SlicerRoles::Range>());
        }
    }

    /// Adds the triangles of a mesh that are in none of the ranges `left_out`.
    void add_mesh(const TriangleMesh& mesh, const Affine& transform, std::span<const SlicerRoles::Range> left_out) {
        // Triangles that are left out take time too, so they count towards the limit.
        visited_ += std::max(mesh.vertices.size(), mesh.triangles.size()) + left_out.size();
        if (visited_ > most_sketch_points) {
            throw Error(fmt::format("the meshes grow past the limit of {} vertices or triangles", most_sketch_points));
        }
        if (is_collapsed(mesh.vertices, transform)) {
            faces_.skip("zero-scale object");
            return;
        }
        // For each triangle, one past the end of the longest range that starts there.
        std::vector<std::size_t> range_ends(mesh.triangles.size());
        for (const auto& [first, last, role] : left_out) {
            if (first > last || last >= range_ends.size()) {
                throw Error(fmt::format("its slicer's settings mark triangles {} to {} as a {}, but the mesh has {}",
                                        first, last, role, range_ends.size()));
            }
            range_ends[first] = std::max(range_ends[first], last + 1);
            skip(role);
        }
        std::vector<Triangle> kept;
        for (std::size_t i = 0, next_kept = 0; i < mesh.triangles.size(); ++i) {
            next_kept = std::max(next_kept, range_ends[i]);
            const auto& [a, b, c] = mesh.triangles[i];
            if (i >= next_kept && (a == b || b == c || c == a)) {
                ++degenerate_triangles_;
            } else if (i >= next_kept) {
                kept.push_back(mesh.triangles[i]);
            }
        }
        faces_.add_placed(mesh.vertices, kept, transform);
    }

    void add_warnings(Warnings& warnings) const {
        if (degenerate_triangles_ > 0) {
            warnings.push_back(
                fmt::format("skipped {} with a repeated vertex", counted(degenerate_triangles_, "triangle")));
        }
        if (negative_volumes_ > 0) {
            warnings.push_back(
                fmt::format("skipped {}. A slicer's negative volumes are not applied, so the holes that they cut are "
                            "missing: export the object from the slicer as STL, with them subtracted",
                            counted(negative_volumes_, negative_volume_role)));
        }
        if (stand_ins_ > 0) {
            warnings.push_back(
                fmt::format("the file marks {} as only a rough stand-in for the true shape, which is not read",
                            counted(stand_ins_, "object")));
        }
    }

    ThreeMfPackage package_;
    /// The model parts that have been needed so far, by their names.
    std::map<std::string, ThreeMfModel> models_;
    const ThreeMfModel& root_;
    SlicerRoles slicer_;
    NonCurveContent faces_;
    std::set<const ThreeMfObject*> used_;
    std::size_t uses_ = 0;
    std::size_t visited_ = 0;
    std::size_t degenerate_triangles_ = 0;
    std::size_t negative_volumes_ = 0;
    std::size_t stand_ins_ = 0;
};

}  // namespace

FileContents read_3mf(const std::filesystem::path& path, const ReadOptions& options) {
    const std::string bytes = read_bytes(path);
    try {
        return BuildWalk(bytes, options).read();
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire
