#include "app/cad/load_shape.h"

#include <IGESControl_Reader.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <map>

#include "modeling/io/files.h"

namespace soapwire::cad {
namespace {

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

void read_file(XSControl_Reader& reader, const std::filesystem::path& path, std::string_view format) {
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone || reader.Model().IsNull() ||
        reader.Model()->NbEntities() == 0) {
        throw Error(fmt::format("it is not {} file, or it is damaged or cut short", format));
    }
}

LoadedShape transferred(XSControl_Reader& reader, Unit unit) {
    LoadedShape loaded{{}, unit, {}};
    report_failures(reader.WS()->ModelCheckList(false), "could not be read", loaded.warnings);
    reader.TransferRoots();
    report_failures(reader.WS()->TransferReader()->TransientProcess()->CheckList(true), "could not be converted",
                    loaded.warnings);
    loaded.shape = reader.OneShape();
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
        return transferred(reader, iges_unit(reader));
    }
    STEPControl_Reader reader;
    read_file(reader, path, "a STEP");
    return transferred(reader, step_unit(reader));
}

}  // namespace soapwire::cad
