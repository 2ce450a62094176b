#include "app/cad/load_shape.h"

#include <sys/mman.h>

#include <IGESControl_Reader.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopoDS_Iterator.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <cstdio>
#include <map>

#include "app/cad/hidden_iges.h"
#include "app/cad/hidden_step.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire::cad {
namespace {

/// An assembly can repeat its parts without end, so they are limited to what fits in memory.
constexpr std::size_t most_faces = 100'000;
constexpr std::size_t most_other_parts = 1'000'000;

/// Counts the faces of a shape, and its groups and loose curves, and throws as soon as they pass a limit.
void count_parts(const TopoDS_Shape& shape, std::size_t& faces, std::size_t& others) {
    const bool is_face = shape.ShapeType() == TopAbs_FACE;
    if (is_face ? ++faces > most_faces : ++others > most_other_parts) {
        throw Error(fmt::format("it has more than {} {}, which is the limit; export fewer parts, or a mesh",
                                is_face ? most_faces : most_other_parts, is_face ? "faces" : "parts and curves"));
    }
    for (TopoDS_Iterator parts(shape); !is_face && shape.ShapeType() != TopAbs_EDGE && parts.More(); parts.Next()) {
        count_parts(parts.Value(), faces, others);
    }
}

/// Adds one warning for all the entities that failed a check, with the first cause.
void report_failures(const Interface_CheckIterator& checks, std::string_view what, Warnings& warnings) {
    std::size_t count = 0;
    std::string first;
    for (checks.Start(); checks.More(); checks.Next()) {
        // STEP's basic and visual entities hold names, dates and colours.
        const std::string_view kind =
            checks.Value()->HasEntity() ? checks.Value()->Entity()->DynamicType()->Name() : "";
        if (checks.Value()->HasFailed() && !kind.starts_with("StepBasic") && !kind.starts_with("StepVisual") &&
            count++ == 0) {
            first = checks.Value()->CFail(1);
        }
    }
    if (count > 0) {
        first.erase(0, first.find_first_not_of(' '));
        warnings.push_back(fmt::format("{} {}, so parts may be missing (the first: {})",
                                       counted(count, "entity", "entities"), what, first));
    }
}

/// Returns text as UTF-8 without a byte-order mark.
std::string without_byte_order_mark(std::string bytes) {
    // UTF-8 is otherwise left alone, since the columns of IGES count bytes.
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        return bytes.substr(3);
    }
    const bool is_wide = bytes.substr(0, 4).find('\0') != std::string::npos;
    return is_wide ? decode_text(std::move(bytes)) : bytes;
}

void read_file(XSControl_Reader& reader, const std::filesystem::path& path, std::string_view format) {
    // Open CASCADE reads IGES only from a named file, so the decoded text becomes a file in memory.
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> copy(fdopen(memfd_create("decoded", 0), "wb"), std::fclose);
    if (const std::string text = without_byte_order_mark(read_bytes(path));
        !copy || std::fwrite(text.data(), 1, text.size(), copy.get()) != text.size() || std::fflush(copy.get()) != 0) {
        throw Error("there is not enough memory to read it");
    }
    const std::string name = fmt::format("/proc/self/fd/{}", fileno(copy.get()));
    if (reader.ReadFile(name.c_str()) != IFSelect_RetDone || reader.Model().IsNull() ||
        reader.Model()->NbEntities() == 0) {
        throw Error(fmt::format("it is not {} file, or it is damaged or cut short", format));
    }
}

LoadedShape transferred(XSControl_Reader& reader, Unit unit, Warnings warnings = {}) {
    LoadedShape loaded{{}, unit, std::move(warnings)};
    report_failures(reader.WS()->ModelCheckList(false), "could not be read", loaded.warnings);
    reader.TransferRoots();
    report_failures(reader.WS()->TransferReader()->TransientProcess()->CheckList(true), "could not be converted",
                    loaded.warnings);
    loaded.shape = reader.OneShape();
    if (!loaded.shape.IsNull()) {
        std::size_t faces = 0;
        std::size_t others = 0;
        count_parts(loaded.shape, faces, others);
    }
    return loaded;
}

Unit step_unit(STEPControl_Reader& reader) {
    static const std::map<std::string, Unit> units{
        {"centimetre", Unit::centimetre}, {"metre", Unit::metre}, {"inch", Unit::inch}, {"foot", Unit::foot}};
    TColStd_SequenceOfAsciiString lengths;
    TColStd_SequenceOfAsciiString angles;
    TColStd_SequenceOfAsciiString solid_angles;
    reader.FileUnits(lengths, angles, solid_angles);
    TCollection_AsciiString name = lengths.IsEmpty() ? TCollection_AsciiString() : lengths.First();
    name.LowerCase();
    const auto known = units.find(name.ToCString());
    return known == units.end() ? Unit::millimetre : known->second;
}

Unit iges_unit(const IGESControl_Reader& reader) {
    const double metres = reader.IGESModel()->GlobalSection().UnitValue() / 1000;
    const auto* const known =
        std::ranges::find_if(unit_metres, [&](double own) { return std::abs(own - metres) < 1e-6 * metres; });
    return known == unit_metres.end() ? Unit::millimetre : static_cast<Unit>(known - unit_metres.begin());
}

}  // namespace

LoadedShape load_shape(const std::filesystem::path& path) {
    if (extension(path).starts_with(".ig")) {
        IGESControl_Reader reader;
        read_file(reader, path, "an IGES");
        Warnings warnings;
        skip_blanked(reader, warnings);
        return transferred(reader, iges_unit(reader), std::move(warnings));
    }
    STEPControl_Reader reader;
    read_file(reader, path, "a STEP");
    LoadedShape loaded = transferred(reader, step_unit(reader));
    loaded.shape = without_invisible(loaded.shape, reader, loaded.warnings);
    return loaded;
}

}  // namespace soapwire::cad
