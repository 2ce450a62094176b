// soapwire-cad FILE TOLERANCE faces|wireframe
//
// Converts a STEP or IGES file with Open CASCADE, for modeling/io/cad/cad.h. Standard output gets one object in CBOR,
// the binary form of JSON: `curves`, `surfaces` as a project has them, `unit` and `warnings`, or else `error`.

#ifdef __linux__
#include <sys/prctl.h>
#endif
#include <unistd.h>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <csignal>

#include "app/cad/bodies.h"
#include "app/cad/edges.h"
#include "app/cad/load_shape.h"
#include "app/cad/trimmed_faces.h"
#include "modeling/io/project/project_imported.h"

namespace soapwire::cad {
namespace {

void divide(SurfaceDefinition& surface, double length) {
    auto& nurbs = std::get<gwn::Nurbs>(surface.kind);
    std::ranges::for_each(nurbs.points, [&](Vec3& point) { point /= length; });
    for (gwn::TrimLoop& loop : nurbs.trims) {
        std::ranges::for_each(loop, [&](gwn::TrimArc& arc) { arc.position = arc.position.value() / length; });
    }
}

nlohmann::ordered_json converted(const std::filesystem::path& path, double tolerance, bool wireframe) {
    LoadedShape loaded = load_shape(path);
    nlohmann::ordered_json result{{"unit", symbol_of(loaded.unit)}};
    const double millimetres = 1000 * unit_metres[static_cast<std::size_t>(loaded.unit)];
    const auto add_curves = [&](const TopoDS_Shape& shape) {
        for (Polyline& curve : sample_edges(shape, tolerance)) {
            std::ranges::for_each(curve, [&](Vec3& point) { point /= millimetres; });
            result["curves"].push_back(points_json(curve));
        }
    };
    Bnd_Box box;
    if (!loaded.shape.IsNull()) {
        BRepBndLib::Add(loaded.shape, box);
    }
    if (box.IsOpen()) {
        throw Error("it has a curve or a face with no end");
    }
    if (!box.IsVoid()) {
        const Bodies bodies = sort_bodies(loaded.shape, std::sqrt(box.SquareExtent()), loaded.warnings);
        add_curves(bodies.curves);
        result["is_graph"] = wireframe && !result.contains("curves");
        Bnd_Box used;
        BRepBndLib::Add(bodies.surfaces, used);
        if (wireframe) {
            add_curves(bodies.surfaces);
        } else {
            for (SurfaceDefinition& surface :
                 trimmed_faces(bodies.surfaces, std::sqrt(used.SquareExtent()), tolerance, loaded.warnings)) {
                divide(surface, millimetres);
                result["surfaces"].push_back(surface_json(surface));
            }
        }
    }
    result["warnings"] = loaded.warnings;
    return result;
}

nlohmann::ordered_json answer(const std::vector<std::string>& arguments) {
    try {
        return converted(arguments[0], std::stod(arguments[1]), arguments[2] == "wireframe");
    } catch (const std::exception& error) {
        return {{"error", error.what()}};
    } catch (const Standard_Failure& failure) {
        return {
            {"error", fmt::format("it is damaged, or Open CASCADE cannot read it ({})", failure.GetMessageString())}};
    }
}

}  // namespace
}  // namespace soapwire::cad

int main(int argc, char** argv) try {
    if (argc != 4) {
        std::fputs("soapwire starts this program to read a STEP or IGES file. Give the file to soapwire.\n", stderr);
        return 2;
    }
#ifdef __linux__
    // Nobody wants the answer once the program that asked has been killed.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    // Open CASCADE prints to standard output, which must carry the answer alone.
    std::FILE* const out = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    Message::DefaultMessenger()->ChangePrinters().Clear();
    const std::vector<std::uint8_t> bytes =
        nlohmann::ordered_json::to_cbor(soapwire::cad::answer({argv + 1, argv + argc}));
    const bool is_written =
        out != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), out) == bytes.size() && std::fclose(out) == 0;
    // Unloading Open CASCADE takes time, and serves nothing.
    _exit(is_written ? 0 : 1);
} catch (...) {
    return 1;
}
