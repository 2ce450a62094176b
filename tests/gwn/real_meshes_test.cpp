#include "modeling/io/read.h"
#include "tests/support/mesh_checks.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {

class RealMeshesTest : public QObject {
    Q_OBJECT

    std::vector<TriangleMesh> meshes_;

private slots:
    void initTestCase() {
        for (const std::filesystem::path& file : data_files("meshes", ".off")) {
            Warnings warnings;
            meshes_.push_back(std::get<ShapeSource::Imported>(read_source(file, {}, warnings).geometry)->mesh());
        }
        if (meshes_.empty()) {
            QSKIP("The real meshes are not in SOAPWIRE_DATA.");
        }
    }

    void winding_numbers_equal_summed_solid_angles() {
        for (const TriangleMesh& mesh : meshes_) {
            VERIFY_NEAR(worst_mesh_error(mesh, 24), 0, 1e-10);
        }
    }

    void interpolated_columns_are_within_a_millionth_and_on_the_same_side() {
        for (const TriangleMesh& mesh : meshes_) {
            VERIFY_NEAR(worst_interpolation_error(mesh), 0, 2e-7);
        }
    }
};

SOAPWIRE_SUITE(RealMeshesTest);

}  // namespace soapwire::test

#include "real_meshes_test.moc"
