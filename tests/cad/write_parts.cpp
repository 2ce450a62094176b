// Writes the STEP and IGES files of cad_test.py into the current folder, with Open CASCADE's modeller. That
// test has each part's volume in closed form. Given a STEP file, it writes only that file's solid, as copy.igs.

#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_StepModel.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <UnitsMethods.hxx>
#include <gp_Elips.hxx>
#include <numbers>
#include <string>
#include <vector>

namespace {

void write_step(const std::string& name, const TopoDS_Shape& shape, const char* unit = "MM") {
    STEPControl_Writer writer;
    Interface_Static::SetCVal("write.step.unit", unit);
    Interface_Static::SetIVal("write.step.assembly", 2);
    // Open CASCADE 7.8 takes only the unit's name from the setting, and would leave the lengths in millimetres.
    const double millimetres = UnitsMethods::GetLengthFactorValue(Interface_Static::IVal("write.step.unit"));
    writer.Model(true)->SetWriteLengthUnit(millimetres);
    writer.Transfer(shape, STEPControl_AsIs);
    writer.Write((name + ".step").c_str());
}

/// Writes loose trimmed surfaces, as most IGES files have them.
void write_iges(const std::string& name, const TopoDS_Shape& shape, const char* unit = "MM") {
    IGESControl_Writer writer(unit);
    writer.AddShape(shape);
    writer.Write((name + ".igs").c_str());
}

TopoDS_Compound together(const std::vector<TopoDS_Shape>& parts) {
    TopoDS_Compound compound;
    const BRep_Builder builder;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape& part : parts) {
        builder.Add(compound, part);
    }
    return compound;
}

std::vector<TopoDS_Shape> faces_of(const TopoDS_Shape& shape) {
    std::vector<TopoDS_Shape> faces;
    for (TopExp_Explorer found(shape, TopAbs_FACE); found.More(); found.Next()) {
        faces.push_back(found.Current());
    }
    return faces;
}

TopoDS_Shape rod(const gp_Pnt& start, const gp_Dir& along, double radius, double length) {
    return BRepPrimAPI_MakeCylinder(gp_Ax2(start, along), radius, length);
}

TopoDS_Shape oval(const gp_Ax2& frame) {
    return BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Elips(frame, 4, 2))));
}

void write_round_parts() {
    const TopoDS_Shape cross =
        BRepAlgoAPI_Common(rod({0, 0, -20}, {0, 0, 1}, 10, 40), rod({-20, 0, 0}, {1, 0, 0}, 7, 40));
    const TopoDS_Shape bead = BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(10), rod({0, -16, -12}, {0, 4, 3}, 6, 40));
    write_step("through_poles", BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(10), rod({0, -12, -16}, {0, 3, 4}, 6, 40)));
    const std::vector<std::pair<std::string, TopoDS_Shape>> parts{
        {"ball", BRepPrimAPI_MakeSphere(10)},
        {"ring", BRepPrimAPI_MakeTorus(10, 4)},
        {"cone", BRepPrimAPI_MakeCone(10, 0, 15)},
        {"cross", cross},
        {"bead", bead},
        {"nurbs_bead", BRepBuilderAPI_NurbsConvert(bead)},
        {"oval_bar", BRepPrimAPI_MakePrism(oval(gp::XOY()), gp_Vec(0, 0, 9))},
        {"oval_ring", BRepPrimAPI_MakeRevol(oval(gp_Ax2({10, 0, 0}, {0, 1, 0}, {1, 0, 0})), gp::OZ())},
        {"hollow", BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(10), BRepPrimAPI_MakeSphere(6))}};
    for (const auto& [name, shape] : parts) {
        write_step(name, shape);
        write_iges(name, shape);
    }
    const Handle(Geom_Surface) offset = new Geom_OffsetSurface(new Geom_SphericalSurface(gp::XOY(), 8), 2);
    write_step("offset_band", BRepBuilderAPI_MakeFace(offset, 0, 2 * std::numbers::pi, -0.5, 0.5, 1e-7));
}

void write_blocks() {
    const TopoDS_Shape block = BRepPrimAPI_MakeBox(25.4, 50.8, 76.2);
    write_step("inches", block, "INCH");
    write_iges("inches", block, "IN");
    write_step("metres", block, "M");

    gp_Trsf turn;
    turn.SetRotation(gp::OZ(), std::numbers::pi / 2);
    gp_Trsf lift;
    lift.SetTranslation(gp_Vec(0, 0, 20));
    const TopoDS_Shape pin = rod({5, 0, 0}, {1, 0, 0}, 2, 10);
    const TopoDS_Shape pair = together({pin, pin.Moved(turn)});
    write_step("assembly", together({pair, pair.Moved(lift)}));

    const TopoDS_Shape cube = BRepPrimAPI_MakeBox(10, 10, 10);
    std::vector<TopoDS_Shape> faces = faces_of(cube);
    write_step("clutter", together({cube, faces[0].Moved(lift), BRepBuilderAPI_MakeEdge(gp_Elips(gp::XOY(), 40, 20))}));
    faces[1].Reverse();
    faces[4].Reverse();
    write_iges("turned_faces", together(faces));
    faces.pop_back();
    write_step("open_box", together(faces));
    faces = faces_of(cube);
    lift.SetTranslation(gp_Vec(0, 0, 0.02));
    faces.back().Move(lift);
    write_step("gap", together(faces));
    faces = faces_of(BRepAlgoAPI_Cut(rod({0, 0, 0}, {0, 0, 1}, 10, 8), rod({0, 0, -1}, {0, 0, 1}, 5, 10)));
    for (std::size_t i = 0; i < faces.size(); ++i) {
        lift.SetTranslation(gp_Vec(0.02 * static_cast<double>(i), 0, 0));
        faces[i].Move(lift);
    }
    faces[1].Reverse();
    write_step("loose_washer", together(faces));
}

}  // namespace

int main(int argc, char** argv) try {
    IGESControl_Controller::Init();
    if (argc == 2) {
        STEPControl_Reader reader;
        reader.ReadFile(argv[1]);
        reader.TransferRoots();
        write_iges("copy", TopExp_Explorer(reader.OneShape(), TopAbs_SOLID).Current());
        return 0;
    }
    write_round_parts();
    write_blocks();
    return 0;
} catch (...) {
    return 1;
}
