#include <fmt/format.h>

#include <numbers>

#include "modeling/io/meshes/mesh_writer.h"
#include "modeling/io/project/project.h"
#include "modeling/io/read.h"
#include "modeling/scene/evaluated_scene.h"
#include "tests/support/scenes.h"
#include "tests/support/surfaces.h"
#include "tests/support/test.h"

namespace soapwire::test {

namespace {

constexpr std::string_view corner_vertices = "0 0 0\n3 0 0\n0 3 0\n0 0 3\n";

double volume_in(const std::string& name, std::string_view bytes) {
    return volume_of(settled(read_scene(scratch_file(name, bytes))));
}

std::string ball_obj(const std::string& trimming = "") {
    const gwn::Nurbs ball = lathe(meridian(2));
    std::string text;
    std::string indices;
    for (std::size_t i = 0; i < ball.points.size(); ++i) {
        text += fmt::format("v {:.6f} {:.6f}\n", fmt::join(ball.points[i], " "), ball.weights[i]);
        indices += fmt::format(" {}", i + 1);
    }
    return text + fmt::format(
                      "vp 0 0\nvp 4 0\nvp 4 1\nvp 0 1\ncstype bezier\ndeg 1\ncurv2 1 2 3 4 1\nparm u 0 1 2 3 4\nend\n"
                      "cstype rat bspline\ndeg 2 2\nsurf 0 4 0 2{}\nparm u {}\nparm v {}\n{}end\n",
                      indices, fmt::join(ball.knots[0], " "), fmt::join(ball.knots[1], " "), trimming);
}

}  // namespace

class FormsTest : public QObject {
    Q_OBJECT

private slots:
    void each_mesh_format_gives_the_volume() {
        const std::string faces = "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
        VERIFY_NEAR(volume_in("a.off", fmt::format("OFF\n# a corner\n4 4 6\n{}{}", corner_vertices, faces)), 4.5, 0.01);
        VERIFY_NEAR(volume_in("a.off", fmt::format("OFF4 4 0\n{}{}", corner_vertices, faces)), 4.5, 0.01);
        VERIFY_NEAR(
            volume_in("a.ply",
                      fmt::format("ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
                                  "property float z\nelement face 4\nproperty list uchar int vertex_index\n"
                                  "end_header\n{}{}",
                                  corner_vertices, faces)),
            4.5, 0.01);
        const TriangleMesh box = box_mesh({0, 0, 0}, {1, 2, 3});
        std::string text = "solid my box\n";
        for (const auto& [a, b, c] : box.triangles) {
            text += fmt::format(
                "facet normal nan 0 0\nouter loop\nvertex {}\nvertex {}\nVERTEX {}\nendloop\nendfacet\n",
                fmt::join(box.vertices[a], " "), fmt::join(box.vertices[b], " "), fmt::join(box.vertices[c], " "));
        }
        VERIFY_NEAR(volume_in("a.stl", text + "endsolid my box\n"), 6, 1e-9);
        VERIFY_ERROR(volume_in("a.stl", text), "cut short");
        for (const char* const name : {"b.stl", "b.ply", "b.obj"}) {
            OutputFile file(scratch(name));
            write_mesh(file, {box.vertices, {{{}, box.triangles}}});
            file.commit();
            VERIFY_NEAR(volume_of(settled(read_scene(file.path()))), 6, 1e-9);
        }
        VERIFY_NEAR(volume_in("c.stl", "solid" + read_bytes(scratch("b.stl")).substr(5)), 6, 1e-9);
        VERIFY_ERROR(volume_in("c.stl", read_bytes(scratch("b.stl")).substr(0, 300)), "cut short");
        VERIFY_NEAR(volume_in("c.stl", read_bytes(scratch("b.stl")).replace(80, 1, 1, '\0')), 6, 1e-9);
        VERIFY_ERROR(volume_in("c.stl", read_bytes(scratch("b.stl")).replace(80, 1, 1, '\5')),
                     "counts 5 facets, and it holds 12");
        VERIFY_ERROR(volume_in("c.stl", "solid\nendsolid\n"), "has no faces");
        VERIFY_ERROR(volume_in("a.off", fmt::format("OFF\n4 1 0\n{}3 0 1 4\n", corner_vertices)),
                     "a.off:7: there is no vertex 4");
        VERIFY_ERROR(volume_in("a.off", "OFF\n999999999999 1 0\n0 0 0\n"), "the file ends");
    }

    void a_concave_face_is_cut_within_itself() {
        Warnings warnings;
        const auto path =
            scratch_file("a.obj", "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n");
        const TriangleMesh mesh = std::get<ShapeSource::Imported>(read_source(path, {}, warnings).geometry)->mesh();
        double area = 0;
        for (const auto& [a, b, c] : mesh.triangles) {
            area += (mesh.vertices[b] - mesh.vertices[a]).cross(mesh.vertices[c] - mesh.vertices[a]).norm() / 2;
        }
        QCOMPARE(area, 3);
    }

    void a_file_with_faces_and_curves_says_which_it_used() {
        const auto told = [](const std::string& line, bool mesh) {
            Warnings warnings;
            const auto path = scratch_file("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n" + line);
            const bool is_form = !read_source(path, {{}, 1e-3, false, mesh}, warnings).is_sketch();
            return warnings.at(0) + (is_form ? ": form" : ": sketch");
        };
        VERIFY_CONTAINS(told("l 1 2 3 1", false), "used the curves, and skipped 1 triangle (");
        VERIFY_CONTAINS(told("l 1 2 3 1", false), "export them without the curves): sketch");
        VERIFY_CONTAINS(told("l 1 2 3 1", true), "used 1 triangle, and skipped 1 curve: form");
        VERIFY_CONTAINS(told("l 1 2", false), "with no loop (");
        VERIFY_CONTAINS(told("l 1 2", false), "export the edges without the faces): form");
    }

    void an_obj_has_nurbs() {
        VERIFY_NEAR(volume_in("a.obj", ball_obj()), 4 * std::numbers::pi / 3, 0.005);
        QVERIFY(evaluate_scene(settled(read_scene(scratch("a.obj")))).csg->surface->boundary().empty());
        VERIFY_NEAR(volume_in("a.obj", ball_obj("trim 0 4 1\n")), 2 * std::numbers::pi / 3, 0.005);
        VERIFY_ERROR(volume_in("a.obj", ball_obj("trim 0 2 1\n")),
                     "a.obj:57: \"surf\": a trimming loop does not close");
        VERIFY_ERROR(volume_in("a.obj", ball_obj("parm v 3\n")), "control points");
    }

    void version_1_holds_every_kind() {
        const Scene scene = settled(read_project(kept_file("version-1-forms.soapwire")));
        // Two corners with legs of 1, a cube of four walls and two lids, and a cone.
        VERIFY_NEAR(volume_of(scene, 0.01), 2.0 / 6 + 1 + std::numbers::pi / 3, 0.005);
        save_project(scratch("again.soapwire"), scene);
        const Scene again = settled(read_project(scratch("again.soapwire")));
        QCOMPARE(volume_of(again), volume_of(scene));
        for (const EvaluatedShape& part : evaluate_scene(again).shapes) {
            QVERIFY(part.surface->boundary().empty() && part.solid->warnings.empty());
        }
    }
};

SOAPWIRE_SUITE(FormsTest);

}  // namespace soapwire::test

#include "imported_surfaces_test.moc"
