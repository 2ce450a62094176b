#include <sstream>

#include "modeling/io/binary.h"
#include "modeling/io/read.h"
#include "tests/support/json_text.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

std::string corners() {
    std::ostringstream bytes;
    write_raw<float>(bytes, std::array<float, 12>{0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0});
    return bytes.str();
}

std::string scene(const std::string& uri) {
    return json_text(
               "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}],"
               "'nodes': [{'children': [1], 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1]},"
               "{'mesh': 0, 'translation': [10, 0, 0], 'rotation': [0, 0, 0.7071068, 0.7071068], 'scale': [2, 2, 2]}],"
               "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'mode': 1}, {'attributes': {'POSITION': 0}, "
               "'mode': 2},"
               "{'attributes': {'POSITION': 0}, 'mode': 3}, {'attributes': {'POSITION': 0}, 'mode': 0}]}],"
               "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 4, 'type': 'VEC3'}],"
               "'bufferViews': [{'buffer': 0, 'byteLength': 48}], 'buffers': [{'byteLength': 48") +
           uri + "}]}";
}

}  // namespace

class GltfTest : public QObject {
    Q_OBJECT

private slots:
    void nodes_place_lines_loops_and_strips() {
        scratch_file("my points.bin", corners());
        const Sketch sketch = read_sketch(scratch_file("a.gltf", scene(json_text(", 'uri': 'my%20points.bin'"))));
        QCOMPARE(sketch.strokes.size(), 4U);
        QCOMPARE(sketch.strokes[2].size(), 5U);
        QCOMPARE(sketch.strokes[3].size(), 4U);
        // (1, 0, 0) is doubled, turned about z, moved along x, and by the parent along z.
        VERIFY_NEAR((sketch.strokes[0].at(1) - Vec3(10, 2, 5)).norm(), 0, 1e-12);
        QCOMPARE(sketch.warnings, Warnings{"skipped 1 point primitive"});
    }

    void a_binary_file_holds_its_own_buffer() {
        std::string json = scene("");
        json.append(4 - json.size() % 4, ' ');
        const auto size = static_cast<std::uint32_t>(json.size());
        std::ostringstream file;
        write_raw<std::uint32_t>(file, std::array{0x46546C67U, 2U, 76 + size, size, 0x4E4F534AU});
        write_raw<std::uint32_t>(file << json, std::array{48U, 0x004E4942U});
        QCOMPARE(read_sketch(scratch_file("a.GLB", file.str() + corners())).strokes.size(), 4U);
        VERIFY_ERROR(read_sketch(scratch_file("a.glb", file.str())), "its buffer is cut short");
    }

    void nothing_outside_the_folder_is_read() {
        std::filesystem::create_directory(scratch("inner"));
        for (const std::string& uri : {std::string("../outer.bin"), scratch_file("outer.bin", corners()).string()}) {
            VERIFY_ERROR(read_sketch(scratch_file("inner/a.gltf", scene(json_text(", 'uri': '") + uri + "\""))),
                         "outer.bin");
        }
    }
};

SOAPWIRE_SUITE(GltfTest);

}  // namespace soapwire::test

#include "gltf_test.moc"
