#include "tests/support/scenes.h"

#include <numeric>

#include "modeling/csg/csg_sampling.h"
#include "modeling/network/join.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/volume/voxelize.h"

namespace soapwire::test {
namespace {

Scene scene_with(const EditableSketch& sketch) {
    return with_sketch(add_node({}, new_shape()), NodeId{1}, sketch);
}

Vec3 mean_of(const Polyline& points) {
    return std::accumulate(points.begin(), points.end(), Vec3(Vec3::Zero())) / static_cast<double>(points.size());
}

template <class Item, class Place>
std::size_t nearest_of(const std::vector<Item>& items, const Vec3& point, const Place& place) {
    return std::ranges::min_element(items, {}, [&](const Item& item) { return (place(item) - point).norm(); }) -
           items.begin();
}

}  // namespace

EditableSketch editable_sketch(const Sketch& strokes) {
    EditableSketch sketch;
    sketch.network = join(strokes);
    return settled(sketch);
}

Scene scene_of(const std::vector<Sketch>& sketches) {
    Scene scene;
    for (const Sketch& sketch : sketches) {
        const NodeId id = next_id(scene);
        scene = with_sketch(add_node(scene, new_shape()), id, editable_sketch(sketch));
    }
    return scene;
}

JunctionId junction_near(const EditableSketch& sketch, const Vec3& point) {
    return JunctionId{nearest_of(sketch.network.junctions, point, std::identity())};
}

CurveId curve_near(const EditableSketch& sketch, const Vec3& point) {
    return CurveId{nearest_of(sketch.network.curves, point, [](const Curve& curve) { return mean_of(curve.points); })};
}

const Loop& loop_near(const EditableSketch& sketch, const Vec3& point) {
    const std::vector<Loop>& loops = sketch.loops.value();
    return loops[nearest_of(loops, point, [&](const Loop& loop) { return mean_of(points(sketch.network, loop)); })];
}

double volume_of(const Scene& scene, double voxel_size) {
    const CsgNode csg = evaluate_scene(settled(scene)).require_csg();
    const Box3 box = scene.bounds().merged(csg.bounds);
    const Box3 region((box.min() / voxel_size).array().floor() * voxel_size,
                      (box.max() / voxel_size).array().ceil() * voxel_size);
    const Volume volume = voxelize(csg, Sampling{0, voxel_size, region}.grid(box));
    return static_cast<double>(volume.count()) * std::pow(voxel_size, 3);
}

double volume_of(const EditableSketch& sketch, double voxel_size) {
    return volume_of(scene_with(sketch), voxel_size);
}

double winding_at(const EditableSketch& sketch, const Vec3& point) {
    return winding_number(evaluate_scene(settled(scene_with(sketch))).require_csg(), point);
}

}  // namespace soapwire::test
