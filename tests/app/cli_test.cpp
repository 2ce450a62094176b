#include <QProcess>
#include <nlohmann/json.hpp>

#include "modeling/io/files.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;

    nlohmann::json json() const { return nlohmann::json::parse(out); }
};

Outcome run_cli(const QString& arguments) {
    QProcess process;
    process.start(QCoreApplication::applicationDirPath() + "/soapwire", QProcess::splitCommand(arguments));
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
}

}  // namespace

class CliTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        std::filesystem::current_path(scratch(""));
        sketch_file("cube.obj", unit_cube());
        sketch_file("bar.obj", box({0.5, 0, 0}, {2, 1, 1}));
    }

    void meshes_and_drawings_are_inputs_too() {
        scratch_file("corner.off", "OFF 4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n");
        VERIFY_CONTAINS(run_cli("info corner.off").err, "inside out");
        const nlohmann::json cut = run_cli("intersect corner.off bar.obj --flip -r 400 -o a.vdb --json").json();
        VERIFY_NEAR(cut["volume"].get<double>(), 0.125 / 6, 1e-4);
        VERIFY_CONTAINS(run_cli("loops corner.off").err, "--wireframe");

        scratch_file("open.svg", "<svg><polyline points='0 0 2 0 2 2 0 2'/></svg>");
        scratch_file("middle.txt", "1,1\n");
        VERIFY_NEAR(run_cli("winding open.svg --points middle.txt --json").json()["values"][0].get<double>(), 0.75,
                    1e-15);
        QCOMPARE(run_cli("slice open.svg -r 7 -o a.npy --json").json()["shape"].dump(), "[7,7]");
        VERIFY_CONTAINS(run_cli("voxelize open.svg -o a.npy").err, "2D drawing");
    }

    void voxelize_writes_an_array_and_reports_it() {
        const Outcome outcome = run_cli("voxelize cube.obj -r 10 -o cube.NPY --json --preview cube.png");
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.err, "");
        const nlohmann::json report = outcome.json();
        QCOMPARE(report["shape"].dump(), "[10,10,10]");
        QCOMPARE(report["inside"].get<double>(), 1000);
        VERIFY_NEAR(report["volume"].get<double>(), 1, 1e-12);
        QCOMPARE(report["seconds"].size(), 5U);
        const std::string bytes = read_bytes("cube.NPY");
        VERIFY_CONTAINS(bytes.substr(10, 118), "{'descr': '|u1', 'fortran_order': False, 'shape': (10, 10, 10), }");
        QCOMPARE(bytes.substr(128), std::string(1000, '\1'));
        QVERIFY(read_bytes("cube.png").starts_with("\x89PNG"));
    }

    void bounds_set_the_low_corner() {
        const nlohmann::json report =
            run_cli("voxelize --bounds -1 -.5 0 0.5 1 1.1 cube.obj --voxel-size 0.25 -o a.vdb --json").json();
        QCOMPARE(report["origin"].dump(), "[-1.0,-0.5,0.0]");
        QCOMPARE(report["shape"].dump(), "[6,6,5]");
        QCOMPARE(report["inside"].get<double>(), 2 * 4 * 4);
    }

    void projects_are_written_and_read_like_any_file() {
        QCOMPARE(run_cli("subtract bar.obj cube.obj -r 8 -o cut.soapwire").status, 0);
        const nlohmann::json report = run_cli("voxelize cut.soapwire -o a.npy --json").json();
        QCOMPARE(report["shape"].dump(), "[8,4,4]");
        QCOMPARE(report["volume"].get<double>(), 1);
        QCOMPARE(run_cli("union cut.soapwire cube.obj -r 16 -o a.npy --json").json()["volume"].get<double>(), 2);
        QCOMPARE(run_cli("loops cut.soapwire --json").json()["loops"].size(), 12U);

        QCOMPARE(run_cli("convert cube.obj --open 0 -o open.soapwire").status, 0);
        scratch_file("middle.txt", "0.5 0.5 0.5");
        VERIFY_NEAR(std::stod(run_cli("winding open.soapwire --points middle.txt").out), 5.0 / 6, 1e-12);
    }

    void booleans_cover_all_their_inputs() {
        QCOMPARE(run_cli("union cube.obj bar.obj -r 8 -o a.vdb --json").json()["volume"].get<double>(), 2);
        QCOMPARE(run_cli("intersect cube.obj bar.obj -r 8 -o a.vdb --json --blend").json()["volume"].get<double>(),
                 0.5);
        QCOMPARE(run_cli("subtract bar.obj cube.obj -r 8 -o a.npy --json --field").json()["volume"].get<double>(), 1);
    }

    void loops_can_be_opened_saved_and_given_back() {
        const nlohmann::json report = run_cli("loops --open 1,3 cube.obj -o cube.cycle --json").json();
        QCOMPARE(report["curves"].get<double>(), 12);
        QCOMPARE(report["junctions"].get<double>(), 8);
        QCOMPARE(report["loops"][1]["open"].get<bool>(), true);
        QCOMPARE(report["loops"][0]["points"].size(), 4U);
        QVERIFY(run_cli("loops cube.obj --loops cube.cycle --open 1 --open 3 --json").json() == report);
        QCOMPARE(run_cli("loops cube.obj --boundary 4,5,6,7 --json").json()["boundary_curves"].get<double>(), 4);
    }

    void winding_prints_a_value_for_each_point() {
        scratch_file("points.txt", "0.5 0.5 0.5\n2 2 2\n");
        QCOMPARE(run_cli("winding cube.obj --points points.txt").out, "1\n0\n");
        VERIFY_CONTAINS(run_cli("winding cube.obj --points points.txt --open 0 --method arrangement").out,
                        "0.8333333333");
    }

    void surface_writes_a_group_for_each_filled_loop() {
        const int triangles = run_cli("surface cube.obj --open 2 --samples 3 -o mesh.obj --json").json()["triangles"];
        const QString text = QString::fromStdString(read_bytes("mesh.obj"));
        QCOMPARE(text.count("\ng "), 5);
        QCOMPARE(text.count("\nf "), triangles);
        QCOMPARE(text.count("//"), 3 * triangles);
        QCOMPARE(run_cli("surface cube.obj --open 2 --samples 3 -o mesh.stl").status, 0);
        QCOMPARE(read_bytes("mesh.stl").size(), 84U + 50 * triangles);
    }

    void info_describes_each_patch() {
        scratch_file("skew.obj", "v 1 1 1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 -1\nl 1 2 3 4 1\n");
        const nlohmann::json film = run_cli("info skew.obj --tolerance 1e-4 --json").json()["patches"].at(0);
        VERIFY_NEAR(film["area"].get<double>(), 8 * 0.6396, 1e-3);
        QVERIFY(film["elements"].get<int>() >= 4);
        QVERIFY(film["error"].get<double>() > 0 && film["error"].get<double>() <= 1e-4);
        const nlohmann::json faces = run_cli("info cube.obj --open 0 --json").json()["patches"];
        QCOMPARE(faces.size(), 5U);
        QCOMPARE(faces[0].dump(), "{\"area\":1.0,\"blend\":0.0,\"elements\":0,\"error\":0.0,\"loop\":1}");
    }

    void an_empty_result_says_why() {
        scratch_file("flat.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nl 1 2 3 4 1\n");
        VERIFY_CONTAINS(run_cli("voxelize flat.obj -o a.vdb").err, "too flat to enclose");
        VERIFY_CONTAINS(run_cli("voxelize cube.obj --bounds 5 5 5 6 6 6 -o a.vdb").err, "misses the model");
    }

    void a_wrong_call_exits_with_2() {
        for (const char* const call :
             {"", "melt cube.obj", "voxelize cube.obj", "voxelize cube.obj -o a.txt", "voxelize cube.obj -o a.vdb -r 0",
              "voxelize cube.obj -o a.vdb -r 8 --voxel-size 1", "voxelize cube.obj -o a.vdb --bounds 1 0 0 0 1 1",
              "union cube.obj -o a.vdb", "info cube.obj bar.obj", "loops cube.obj --open 6", "loops cube.obj --open -1",
              "loops cube.obj --boundary 12", "info cube.obj --tolerance nan", "surface cube.obj -o cube.obj"}) {
            const Outcome outcome = run_cli(call);
            QVERIFY2(outcome.status == 2 && outcome.out.empty() && std::ranges::count(outcome.err, '\n') == 1, call);
        }
    }

    void a_failure_exits_with_1_and_keeps_the_earlier_output() {
        scratch_file("kept.vdb", "earlier");
        scratch_file("bad.obj", "v 0 0 0\nl 1 7\n");
        const Outcome outcome = run_cli("voxelize bad.obj -o kept.vdb --json");
        QCOMPARE(outcome.status, 1);
        QCOMPARE(outcome.err, "soapwire: bad.obj:2: there is no vertex 7: the file has 1\n");
        QCOMPARE(run_cli("voxelize cube.obj -o kept.vdb --preview none/a.png").status, 1);
        QCOMPARE(read_bytes("kept.vdb"), "earlier");
    }
};

SOAPWIRE_SUITE(CliTest);

}  // namespace soapwire::test

#include "cli_test.moc"
