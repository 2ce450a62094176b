#pragma once

#include "gwn/reference/sphere_map.h"
#include "modeling/render/preview/voxel_mesh.h"
#include "modeling/volume/voxelize.h"

namespace soapwire {

struct SlicePlane {
    int axis = 0;
    double at = 0;

    bool operator==(const SlicePlane&) const = default;
};

/// What is to be shown of a scene beside its curves and patches.
struct PreviewRequest {
    Scene scene;
    bool voxels = false;
    std::optional<SlicePlane> slice;
    std::optional<Vec3> probe;
    /// Whose sphere the probe shows. Otherwise that of the first shape.
    NodeId probed{};
};

/// The winding number at a point, taken apart.
struct Probe {
    Vec3 point;
    /// Of the whole scene.
    double winding_number = 0;
    NodeId shape{};
    gwn::SphereMap sphere;
};

/// All that is known of one scene so far. Nothing in it is from any other.
struct Preview {
    enum class Stage {
        curves,   ///< With the patches that the edit left alone.
        patches,  ///< The scene is settled.
        coarse,   ///< It has all that was asked for.
        fine,
    };

    Stage stage = Stage::curves;
    Scene scene;
    std::vector<RenderMesh> render_meshes;
    Box3 bounds;
    std::shared_ptr<const VoxelMesh> voxels;
    std::shared_ptr<const Slice> slice;
    std::shared_ptr<const Probe> probe;
    /// Why there are no voxels, if some were asked for.
    std::string trouble;
};

/// Computes the previews of a scene as it is edited, and keeps what the next edit can use.
class Previewer {
public:
    /// The voxels are those of the scene's sampling, up to this many a side.
    static constexpr int finest = 320;
    static constexpr int coarse = 128;

    /// Calls `publish` for each stage in turn.
    void run(
        const PreviewRequest& request, const std::function<void(const Preview&)>& publish,
        const Checkpoint& checkpoint = [] {});

    std::size_t solves() { return evaluator_.patches().solves(); }

private:
    void sample(const PreviewRequest& request, const EvaluatedScene& evaluated, const Progress& progress,
                Preview& preview);

    SceneEvaluator evaluator_;
    RenderMeshBuilder render_meshes_;
    /// The last voxels, which serve while only the slice or the probe moves.
    Node voxelized_;
    std::shared_ptr<const VoxelMesh> voxels_;
};

}  // namespace soapwire
