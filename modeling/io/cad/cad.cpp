#include "modeling/io/cad/cad.h"

#include <dlfcn.h>
#include <link.h>

#include "modeling/io/cad/child_process.h"
#include "modeling/io/files.h"
#include "modeling/io/project/project_imported.h"

namespace soapwire {
namespace {

/// The program or the shared library that holds this code.
std::filesystem::path own_binary() {
    Dl_info symbol{};
    void* loaded = nullptr;
    const bool is_found = dladdr1(reinterpret_cast<void*>(&own_binary), &symbol, &loaded, RTLD_DL_LINKMAP) != 0;
    const std::string library = is_found ? static_cast<const link_map*>(loaded)->l_name : "";
    std::error_code ignored;
    return std::filesystem::canonical(library.empty() ? "/proc/self/exe" : library, ignored);
}

/// Looks for soapwire-cad beside this code, and in the libexec folder of the installation or the build that it is in.
std::optional<std::filesystem::path> find_converter() {
    const std::filesystem::path folder = own_binary().parent_path();
    for (const char* place : {".", "../libexec/soapwire", "../../libexec/soapwire"}) {
        std::error_code ignored;
        if (std::filesystem::path program = folder / place / "soapwire-cad";
            !folder.empty() && exists(program, ignored)) {
            return program;
        }
    }
    return {};
}

FileContents parse_answer(const JsonField& answer) {
    if (const auto error = answer.find("error")) {
        throw Error(error->text());
    }
    FileContents contents;
    contents.unit = answer["unit"].text();
    contents.is_graph = answer.find("is_graph") && answer["is_graph"].flag();
    std::ranges::transform(answer.items("curves"), std::back_inserter(contents.strokes), &JsonField::points);
    std::ranges::transform(answer.items("warnings"), std::back_inserter(contents.warnings), &JsonField::text);
    std::vector<SurfaceDefinition> surfaces;
    std::ranges::transform(answer.items("surfaces"), std::back_inserter(surfaces), parse_surface);
    if (!surfaces.empty()) {
        contents.surfaces = std::make_shared<const ImportedSurface>(TriangleMesh(), std::move(surfaces));
    }
    return contents;
}

}  // namespace

FileContents read_cad(const std::filesystem::path& path, const ReadOptions& options) {
    // This gives the usual messages for a file that is missing, unreadable or too large.
    read_bytes(path);
    try {
        const std::optional<std::filesystem::path> converter = find_converter();
        if (!converter) {
            throw Error(
                "STEP and IGES files are read by the program soapwire-cad, which this installation lacks. Build "
                "Soapwire with Open CASCADE and SOAPWIRE_BUILD_CAD, or export the model as OBJ or STL");
        }
        const std::optional<std::string> output = program_output(
            *converter,
            {absolute(path).string(), fmt::format("{}", options.tolerance), options.wireframe ? "wireframe" : "faces"},
            options.checkpoint);
        const nlohmann::json answer = nlohmann::json::from_cbor(output.value_or(""), true, false);
        if (answer.is_discarded()) {
            throw Error("Open CASCADE failed while reading it, so the file may be damaged; export it again");
        }
        return parse_answer(JsonField(answer));
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire
