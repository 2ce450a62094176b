#include "modeling/scene/edit/up_axis.h"

namespace soapwire {

Scene turn_to_up_axis(Scene scene, int up_axis) {
    if (scene.up_axis == up_axis) {
        return scene;
    }
    Placement quarter_turn;
    quarter_turn.rotate.x() = up_axis == 2 ? 90 : -90;
    const Affine turn = quarter_turn.affine();
    scene.root.placement = Placement::from(turn * scene.root.placement.affine());
    if (std::optional<Box3>& region = scene.sampling.bounds) {
        const Vec3 corner = turn * region->min();
        const Vec3 opposite = turn * region->max();
        region = Box3(corner.cwiseMin(opposite), corner.cwiseMax(opposite));
    }
    scene.up_axis = up_axis;
    return scene;
}

}  // namespace soapwire
