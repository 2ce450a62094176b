#include <tiny_gltf.h>

#include "modeling/io/meshes/surface_export.h"
#include "modeling/io/project/project.h"
#include "modeling/io/volumes/volume_export.h"
#include "modeling/scene/edit/tree.h"
#include "modeling/scene/scene_parts.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

/// Two unit cubes, of which the second is mirrored and stretched to a volume of 2.
Scene two_named_boxes(Unit unit) {
    Node box = as_node(settled(read_scene(case_file("reading/cube.obj"))), "");
    box.name = "R&D \"1\"\\\u7403";
    Scene scene = add_node({}, box);
    box.name = "Long";
    box.placement = {{4, 0, 0}, Vec3::Zero(), {-2, 1, 1}};
    scene = add_node(scene, box);
    scene.unit = unit;
    return scene;
}

/// Returns a model with no scenes if tinygltf reports an error or a warning.
tinygltf::Model read_with_tinygltf(const std::filesystem::path& path) {
    tinygltf::Model model;
    std::string error;
    std::string warning;
    const bool is_read = tinygltf::TinyGLTF().LoadBinaryFromFile(&model, &error, &warning, path.string());
    return is_read && error.empty() && warning.empty() ? model : tinygltf::Model();
}

template <class Value>
std::vector<Value> accessor_values(const tinygltf::Model& model, int number) {
    const tinygltf::Accessor& accessor = model.accessors.at(number);
    const tinygltf::BufferView& view = model.bufferViews.at(accessor.bufferView);
    const auto* const first = reinterpret_cast<const Value*>(&model.buffers.at(view.buffer).data.at(view.byteOffset));
    return {first, first + accessor.count};
}

/// The volume of a node's mesh by the divergence theorem, without the node's scale.
double node_volume(const tinygltf::Model& model, int node) {
    const tinygltf::Primitive& primitive = model.meshes.at(model.nodes.at(node).mesh).primitives.at(0);
    const auto points = accessor_values<Eigen::Vector3f>(model, primitive.attributes.at("POSITION"));
    const auto indices = accessor_values<std::uint32_t>(model, primitive.indices);
    double volume = 0;
    for (std::size_t i = 0; i < indices.size(); i += 3) {
        volume += points.at(indices[i]).dot(points.at(indices[i + 1]).cross(points.at(indices[i + 2]))) / 6;
    }
    return volume;
}

}  // namespace

class GlbWriterTest : public QObject {
    Q_OBJECT

private slots:
    void tinygltf_reads_each_solid_with_its_name_and_unit() {
        const Scene scene = two_named_boxes(Unit::inch);
        const EvaluatedScene evaluated = evaluate_scene(scene);
        VolumeOptions options;
        options.unit = scene.unit;
        options.parts = solid_parts(scene, evaluated);
        VolumeOutput output(scratch("solid.glb"));
        output.write(evaluated.require_csg(), Grid::around(scene.bounds(), 32), options);
        output.commit();
        const tinygltf::Model model = read_with_tinygltf(scratch("solid.glb"));
        QCOMPARE(model.scenes.size(), 1U);
        QCOMPARE(model.scenes[0].nodes, (std::vector{0, 1}));
        for (int i = 0; i < 2; ++i) {
            QCOMPARE(model.nodes[i].name, scene.root.children[i].name);
            QCOMPARE(model.nodes[i].scale, std::vector<double>(3, 0.0254));
            VERIFY_NEAR(node_volume(model, i), i + 1, 2e-3);
        }
        const tinygltf::Accessor& positions =
            model.accessors.at(model.meshes[1].primitives[0].attributes.at("POSITION"));
        VERIFY_NEAR(positions.minValues.at(0), 2, 1e-3);
        VERIFY_NEAR(positions.maxValues.at(0), 4, 1e-3);
    }

    void patches_have_outward_normals_and_no_scale_without_a_unit() {
        const Scene scene = two_named_boxes(Unit::none);
        OutputFile file(scratch("patches.glb"));
        write_surface(file, scene, evaluate_scene(scene), 4);
        file.commit();
        const tinygltf::Model model = read_with_tinygltf(file.path());
        QCOMPARE(model.nodes.size(), 2U);
        QVERIFY(model.nodes[1].scale.empty());
        VERIFY_NEAR(node_volume(model, 1), 2, 1e-5);
        const std::map<std::string, int>& attributes = model.meshes[1].primitives[0].attributes;
        const auto points = accessor_values<Eigen::Vector3f>(model, attributes.at("POSITION"));
        const auto normals = accessor_values<Eigen::Vector3f>(model, attributes.at("NORMAL"));
        QCOMPARE(normals.size(), points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Eigen::Vector3f offset = points[i] - Eigen::Vector3f(3, 0.5, 0.5);
            VERIFY_NEAR(normals[i].dot(offset), std::abs(normals[i].x()) > 0.5 ? 1 : 0.5, 1e-6);
        }
    }
};

SOAPWIRE_SUITE(GlbWriterTest);

}  // namespace soapwire::test

#include "glb_writer_test.moc"
