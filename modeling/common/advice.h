#pragma once

#include <string>

// Messages are shown by the command line, by the studio and by programs that use the library. A message that tells its
// reader what to do takes those words from here, so that it names only flags or controls which that reader has.

namespace soapwire {

enum class FrontEnd { library, command_line, studio };

/// Sets the front end for which `advice` words its remedies. A program calls this once, at the start of `main`. Until
/// then the front end is the library.
void declare_front_end(FrontEnd front_end);

enum class Remedy {
    /// Close the gaps between strokes that stop short of each other.
    join_strokes,
    /// Turn a mesh or a parametric surface inside out.
    flip_imported,
    /// Read the edges of a file's faces as curves.
    use_face_edges,
    /// Read a file's faces and surfaces instead of its curves.
    use_faces,
    /// Read the sketch that a file of loops belongs to.
    use_loops_with_sketch,
    /// Use a 2D drawing for something that needs no volume.
    use_planar_drawing,
    /// Stop asking for the faces of a file that has none.
    use_curves,
    /// Give thin parts a body.
    thicken,
    /// Keep the thin parts of a shape that has a thickness, a shell or an offset already.
    thicken_more,
    /// Keep a slender shape from swelling to the automatic thickness.
    thicken_less,
    /// Count the parts of a sketch that are inside out.
    fill_nonzero,
    /// Turn the faces of a mesh outwards.
    orient_mesh,
};

/// Words a remedy for the declared front end, as a clause with no capital letter and no full stop.
std::string advice(Remedy remedy);

/// Words a remedy for the given front end.
std::string advice(Remedy remedy, FrontEnd front_end);

}  // namespace soapwire
