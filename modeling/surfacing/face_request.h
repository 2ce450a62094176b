#pragma once

#include "bem/framed_rim.h"
#include "bem/loft.h"
#include "bem/span.h"
#include "modeling/loops/loop.h"

// What the patch of a face is made from, and which kind of surface it gets.
namespace soapwire {

/// The rims of a face and what guides its surface, as plain points.
struct FaceCurves {
    /// One for each loop of the face, in their order.
    std::vector<std::vector<Vec3>> rims;
    std::vector<bool> is_hole;
    bem::LoftGuides guides;

    bool operator==(const FaceCurves&) const = default;
};

/// What one patch is made from.
struct PatchRequest {
    /// The face's first rim that is not a hole. With no frames it gets a soap film, also among smooth patches.
    bem::FramedRim framed;
    /// See bem::span_smooth.
    double fullness = 0;
    double least_blend = 0;
    /// Empty for a face that is a lone loop.
    FaceCurves compound{};
    /// The face's curves from branch to branch, seams included, if it is to get an exact surface that they all lie on.
    std::vector<Polyline> edges{};
};

/// Makes the requests for the faces of a network. The network and the loops must outlive it.
class FaceRequests {
public:
    FaceRequests(const Network& network, const std::vector<Loop>& loops);

    /// The indices of each face's loops.
    const std::vector<std::vector<std::size_t>>& faces() const { return faces_; }
    /// The first loop of a face that is not a hole.
    std::size_t outer_loop(std::size_t face) const;

    /// The request for a face, with no frames yet. A compound face may always be exact, and a lone loop if
    /// `may_be_exact`. Throws bem::DegenerateLoop for a rim of fewer than three points.
    PatchRequest request(std::size_t face, bool may_be_exact) const;

private:
    /// The other loop of a plain tube, and the loop of another plain tube along the same ring.
    std::optional<std::size_t> across_tube(std::size_t loop) const;
    std::optional<std::size_t> next_in_stack(std::size_t loop) const;
    bool is_straight_wall(std::size_t loop) const;
    /// The section beyond one end of a tube, if the stack goes on smoothly there.
    std::vector<Vec3> section_beyond(std::size_t loop) const;

    const Network& network_;
    const std::vector<Loop>& loops_;
    std::vector<std::vector<std::size_t>> faces_;
    std::vector<std::size_t> face_of_;
    std::vector<std::vector<Passage>> at_curve_;
    std::vector<int> degrees_;
};

/// Spans a face. It gets the simplest exact surface that holds its edges and agrees with its frames, if there is one.
/// Otherwise its outer rims get a loft, a smooth patch or a film, and its holes are cut from that. `fit` is how far an
/// edge may be from an exact surface, and `earlier` is as for bem::span. Throws bem::DegenerateLoop.
bem::Patch span_face(const PatchRequest& request, const bem::SpanOptions& options, double fit,
                     const bem::Patch* earlier);

}  // namespace soapwire
