#include "modeling/common/advice.h"

#include <atomic>

namespace soapwire {
namespace {

std::atomic<FrontEnd> declared_front_end = FrontEnd::library;

struct Wordings {
    const char* command_line;
    const char* studio;
    const char* library;
};

/// For a remedy that only the command line has an option for.
Wordings flag_or_else(const char* command_line, const char* elsewhere) {
    return {command_line, elsewhere, elsewhere};
}

Wordings wordings_of(Remedy remedy) {
    switch (remedy) {
        case Remedy::join_strokes:
            return {"join them with a larger --snap", "select their ends and choose Join",
                    "join them with a larger snap distance in the options"};
        case Remedy::flip_imported:
            return {"flip it, as with --flip", "select the shape, and press Flip in its properties",
                    "reverse its faces or surfaces where they were made"};
        case Remedy::use_face_edges:
            return flag_or_else("--wireframe takes the edges of faces as curves",
                                "to use the edges of faces as curves, export the edges without the faces");
        case Remedy::use_faces:
            return flag_or_else("--mesh takes the faces and surfaces instead",
                                "to use the faces and surfaces instead, export them without the curves");
        case Remedy::use_loops_with_sketch:
            return {"give the sketch, and this file with --loops", "open the sketch that they belong to",
                    "read the sketch that they belong to"};
        case Remedy::use_planar_drawing:
            return flag_or_else("the commands info, winding and slice take it",
                                "give it depth in a 3D program, and export its curves or faces as OBJ");
        case Remedy::thicken:
            return {"the solidify command, or a larger --thickness, keeps it",
                    "choose Solidify, or a larger thickness in Properties",
                    "a larger thickness in the options keeps it"};
        case Remedy::thicken_more:
            return {"a finer grid, or a larger --thickness, --shell or --offset, keeps it",
                    "choose a larger thickness, shell or offset in Properties",
                    "a finer grid, or a larger thickness, shell or offset in the options, keeps it"};
        case Remedy::thicken_less:
            return {"a finer grid and a smaller --thickness keep its true size",
                    "choose a higher resolution, and a smaller thickness in Properties",
                    "a finer grid, and a smaller thickness in the options, keep its true size"};
        case Remedy::fill_nonzero:
            return {"the solidify command, or --fill nonzero, keeps it", "choose Solidify, or tick Fill in Properties",
                    "filling by the nonzero rule, in the options, keeps it"};
        case Remedy::orient_mesh:
            return {"the solidify command, or --orient, turns it outwards",
                    "choose Solidify, or tick Orient in Properties", "the option orient turns it outwards"};
        case Remedy::use_curves:
            return flag_or_else("leave out --mesh to use its curves", "use its curves instead");
    }
    return {"", "", ""};
}

}  // namespace

void declare_front_end(FrontEnd front_end) {
    declared_front_end = front_end;
}

std::string advice(Remedy remedy) {
    return advice(remedy, declared_front_end);
}

std::string advice(Remedy remedy, FrontEnd front_end) {
    const Wordings wordings = wordings_of(remedy);
    if (front_end == FrontEnd::command_line) {
        return wordings.command_line;
    }
    return front_end == FrontEnd::studio ? wordings.studio : wordings.library;
}

}  // namespace soapwire
