#include "app/cad/bodies.h"

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include "app/cad/orient_sheets.h"

namespace soapwire::cad {
namespace {

/// Loose faces are sewn across gaps of up to this share of the shape's size.
constexpr double sewing_share = 1e-4;
/// Across gaps of up to this share, they are still made to face the same way.
constexpr double neighbour_share = 0.03;

/// The parts of a shape of one kind that lie within none of the kind `outside`. One that is listed again in the same
/// place is taken once.
std::vector<TopoDS_Shape> parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind,
                                   TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
    std::vector<TopoDS_Shape> parts;
    TopTools_MapOfShape seen;
    for (TopExp_Explorer found(shape, kind, outside); found.More(); found.Next()) {
        if (seen.Add(found.Current())) {
            parts.push_back(found.Current());
        }
    }
    return parts;
}

TopoDS_Compound compound_of(const std::vector<TopoDS_Shape>& parts) {
    TopoDS_Compound compound;
    const BRep_Builder builder;
    builder.MakeCompound(compound);
    std::ranges::for_each(parts, [&](const TopoDS_Shape& part) { builder.Add(compound, part); });
    return compound;
}

/// Sews faces into shells. A face that meets no other is returned as it is.
std::vector<TopoDS_Shape> sewn(const std::vector<TopoDS_Shape>& faces, double gap) {
    if (faces.empty()) {
        return {};
    }
    BRepBuilderAPI_Sewing sewing(gap);
    sewing.Add(compound_of(faces));
    sewing.Perform();
    std::vector<TopoDS_Shape> sheets = parts_of(sewing.SewedShape(), TopAbs_SHELL);
    std::ranges::copy(parts_of(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL), std::back_inserter(sheets));
    return sheets;
}

bool is_closed(const TopoDS_Shape& sheet) {
    const auto is_free = [&](const TopoDS_Shape& edge) {
        return !BRep_Tool::Degenerated(TopoDS::Edge(edge)) &&
               !BRep_Tool::IsClosed(TopoDS::Edge(edge), TopoDS::Face(sheet));
    };
    return sheet.ShapeType() == TopAbs_SHELL ? BRep_Tool::IsClosed(sheet)
                                             : std::ranges::none_of(parts_of(sheet, TopAbs_EDGE), is_free);
}

}  // namespace

Bodies sort_bodies(const TopoDS_Shape& shape, double size, Warnings& warnings) {
    std::vector<TopoDS_Shape> kept = parts_of(shape, TopAbs_SOLID);
    std::vector<TopoDS_Shape> curves = parts_of(shape, TopAbs_EDGE, TopAbs_FACE);
    std::vector<TopoDS_Shape> loose = parts_of(shape, TopAbs_FACE, TopAbs_SOLID);
    // Some files list a solid's faces and edges again, to name them.
    TopTools_IndexedMapOfShape taken;
    TopExp::MapShapes(compound_of(kept), taken);
    std::erase_if(loose, [&](const TopoDS_Shape& face) { return taken.Contains(face); });
    TopExp::MapShapes(compound_of(loose), taken);
    std::erase_if(curves, [&](const TopoDS_Shape& edge) { return taken.Contains(edge); });
    const bool has_solids = !kept.empty();
    std::size_t skipped_faces = 0;
    std::vector<TopoDS_Shape> sheets;
    for (const TopoDS_Shape& sheet : sewn(loose, sewing_share * size)) {
        if (has_solids && !is_closed(sheet)) {
            skipped_faces += parts_of(sheet, TopAbs_FACE).size();
        } else {
            sheets.push_back(sheet);
        }
    }
    std::ranges::copy(facing_outwards(std::move(sheets), neighbour_share * size), std::back_inserter(kept));
    if (skipped_faces > 0) {
        warnings.push_back(
            fmt::format("used the solids, and skipped {} of open sheets", counted(skipped_faces, "face")));
    }
    if (has_solids && !curves.empty()) {
        warnings.push_back(fmt::format("used the solids, and skipped {}", counted(curves.size(), "loose curve")));
        curves.clear();
    }
    return {compound_of(kept), compound_of(curves)};
}

}  // namespace soapwire::cad
