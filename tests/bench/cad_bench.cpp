#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <fstream>
#include <nlohmann/json.hpp>

#include "modeling/io/files.h"
#include "tests/bench/bench.h"
#include "tests/bench/command.h"
#include "tests/bench/level_set_peer.h"
#include "tests/support/shapes.h"

namespace soapwire::bench {
namespace {

/// Reads a STEP file and meshes it within `deviation`, with Open CASCADE on all threads.
SurfaceMesh mesh_by_open_cascade(const std::filesystem::path& path, double deviation) {
    STEPControl_Reader reader;
    reader.ReadFile(path.c_str());
    reader.TransferRoots();
    SurfaceMesh mesh;
    mesh.groups.emplace_back();
    for (TopExp_Explorer solids(reader.OneShape(), TopAbs_SOLID); solids.More(); solids.Next()) {
        const BRepMesh_IncrementalMesh mesher(solids.Current(), deviation, false, 0.5, true);
        for (TopExp_Explorer faces(solids.Current(), TopAbs_FACE); faces.More(); faces.Next()) {
            TopLoc_Location place;
            const Handle(Poly_Triangulation) own = BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), place);
            const int before = static_cast<int>(mesh.vertices.size()) - 1;
            for (int i = 1; !own.IsNull() && i <= own->NbNodes(); ++i) {
                const gp_Pnt point = own->Node(i).Transformed(place);
                mesh.vertices.emplace_back(point.X(), point.Y(), point.Z());
            }
            for (int i = 1; !own.IsNull() && i <= own->NbTriangles(); ++i) {
                const Poly_Triangle corners = own->Triangle(i);
                mesh.groups[0].triangles.push_back(
                    make_triangle(before + corners(1), before + corners(2), before + corners(3)));
            }
        }
    }
    return mesh;
}

/// The volume within a binary STL file's triangles.
double stl_volume(const std::string& name) {
    const std::string bytes = read_bytes(name);
    double volume = 0;
    for (std::size_t at = 84; at < bytes.size(); at += 50) {
        Eigen::Matrix3f corners;
        std::copy_n(&bytes[at + 12], sizeof corners, reinterpret_cast<char*>(corners.data()));
        volume += corners.cast<double>().determinant() / 6;
    }
    return volume;
}

}  // namespace

void run_cad() {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    fmt::print(
        "\n| STEP part | Error of the voxels at -r 400 | Of their mesh | 10⁸ voxels | Open CASCADE | OpenVDB | Ratio "
        "|\n"
        "|---|---|---|---|---|---|---|\n");
    for (const std::filesystem::path& index : test::data_files("cad", "index.tsv")) {
        std::ifstream rows(index);
        std::string rest;
        std::string name;
        for (double exact = 0; std::getline(rows, rest) && rows >> name >> exact;) {
            const std::string path = index.parent_path() / (name + ".step");
            const auto report = nlohmann::json::parse(
                time_command({"voxelize", path, "-r", "400", "-o", scratch_name(".stl")}, 1).output);
            const std::array<double, 3> shape = report["shape"];
            const int resolution = static_cast<int>(400 * std::cbrt(1e8 / (shape[0] * shape[1] * shape[2])));
            const double ours =
                time_command({"voxelize", path, "-r", std::to_string(resolution), "-o", scratch_name(".vdb")}, 2)
                    .seconds;
            SurfaceMesh mesh;
            const double voxel = report["voxel_size"].get<double>() * 400 / resolution;
            const double meshing = best_time([&] { mesh = mesh_by_open_cascade(path, voxel / 4); }, 2);
            const double converting = time_level_set(mesh, Grid::around(bounds_of(mesh.vertices), resolution), 1);
            fmt::print("| {} | {:+.3f}% | {:+.3f}% | {:.2f} s | {:.2f} s | {:.2f} s | {:.1f} |\n", name,
                       100 * (report["volume"].get<double>() / exact - 1),
                       100 * (stl_volume(scratch_name(".stl")) / exact - 1), ours, meshing, converting,
                       (meshing + converting) / ours);
        }
    }
}

}  // namespace soapwire::bench
