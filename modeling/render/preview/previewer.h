#pragma once

#include "gwn/reference/sphere_map.h"
#include "modeling/render/preview/solid_view.h"
#include "modeling/render/preview/voxel_mesh.h"
#include "modeling/scene/losses.h"
#include "modeling/volume/voxelize.h"

namespace soapwire {

/// The plane on which the coordinate `axis` has the value `at`.
struct SlicePlane {
    int axis = 0;
    double at = 0;

    bool operator==(const SlicePlane&) const = default;
};

/// A scene to preview, and what to show beside its curves and patches.
struct PreviewRequest {
    Scene scene;
    bool voxels = false;
    std::optional<SlicePlane> slice;
    std::optional<Vec3> probe;
    /// The shape whose sphere map the probe shows. If the scene has no such shape, the first one is used.
    NodeId probed{};
    bool solid = false;
    /// Whether the fine stage also looks for what the solid has lost.
    bool losses = false;
};

/// The winding number at a point, with a sphere map that shows how one shape's value arises.
struct Probe {
    Vec3 point;
    /// The winding number of the whole scene.
    double winding_number = 0;
    NodeId shape{};
    gwn::SphereMap sphere;
};

/// The lost parts and loose pieces of a solid, and the voxel size at which they were found.
struct LossReport {
    std::vector<Loss> losses;
    double voxel_size = 0;
};

/// The results computed so far for one scene. A preview never mixes in results from another scene.
struct Preview {
    enum class Stage {
        curves,   ///< Only the curves, and the patches that the edit left alone, are ready.
        patches,  ///< All loops are found and their patches solved.
        coarse,   ///< Everything requested is present, at a low resolution.
        fine,
    };

    Stage stage = Stage::curves;
    Scene scene;
    std::vector<RenderMesh> render_meshes;
    Box3 bounds;
    std::shared_ptr<const VoxelMesh> voxels;
    std::shared_ptr<const Slice> slice;
    std::shared_ptr<const Probe> probe;
    /// Why there are no voxels, if they or the solid were asked for.
    std::string why_no_voxels;
    std::shared_ptr<const SolidView> solid{};
    std::shared_ptr<const LossReport> report{};
};

/// Computes the previews of a scene as it is edited, and keeps what the next edit can use.
class Previewer {
public:
    /// The most voxels a side in the fine and coarse stages. Below these limits, the scene's own sampling is used.
    static constexpr int finest = 320;
    static constexpr int coarse = 128;
    /// The voxels a side that the solid is meshed with in those stages, unless the scene has a voxel size.
    static constexpr int fine_solid = 224;
    static constexpr int coarse_solid = 64;

    /// Calls `publish` for each stage in turn.
    void run(
        const PreviewRequest& request, const std::function<void(const Preview&)>& publish,
        const Checkpoint& checkpoint = [] {});

private:
    void sample(const PreviewRequest& request, const EvaluatedScene& evaluated, const Progress& progress,
                Preview& preview);
    void check(const Checkpoint& checkpoint, Preview& preview);

    SceneEvaluator evaluator_;
    RenderMeshBuilder render_meshes_;
    /// The scene that was last sampled and its results, which are reused while only the view's settings change.
    Scene sampled_;
    std::shared_ptr<const VoxelMesh> voxels_;
    std::shared_ptr<const SolidView> solid_;
    std::shared_ptr<const LossReport> report_;
};

}  // namespace soapwire
