#pragma once

#include "geometry/box_index.h"
#include "geometry/triangle_mesh.h"
#include "modeling/loops/faces/face.h"

namespace soapwire {

/// The faces that other loops may lie in or be stopped by, each as a coarse least-area triangulation of its outer loop.
class HostFaces {
public:
    /// Where a loop lies in a face.
    struct Seat {
        /// The face's index among those given.
        std::size_t face = 0;
        /// The side that the face's outer loop runs anticlockwise about.
        Vec3 normal;
        /// How far the loop is from the triangulation at most, as a share of its own diameter.
        double gap = 0;
    };

    /// Takes those of `faces` that `is_host` marks. Each must have exactly one loop that is not a hole.
    HostFaces(const Network& network, const std::vector<Face>& faces, const std::vector<bool>& is_host);

    /// The nearest face that a loop lies in, among those that `is_allowed`. The more curved a face is, the further the
    /// loop may be from its triangulation.
    std::optional<Seat> seat_of(const LoopExtent& loop, const std::function<bool(std::size_t)>& is_allowed) const;

    /// Whether a segment passes through a face, outside its holes. The faces in `spared` do not count.
    bool blocks(const Vec3& from, const Vec3& to, std::span<const std::size_t> spared) const;

    /// Records a hole, in which no later loop finds a seat in that face.
    void add_hole(std::size_t face, const LoopExtent& hole);

private:
    struct Host {
        std::size_t face = 0;
        LoopExtent outer;
        TriangleMesh proxy;
        std::vector<LoopExtent> holes;
    };

    /// How far along the line from `from` in `direction` a host is met, and the normal there.
    static std::optional<std::pair<double, Vec3>> hit(const Host& host, const Vec3& from, const Vec3& direction);

    std::vector<Host> hosts_;
    std::vector<Box3> boxes_;
    BoxIndex index_;
};

}  // namespace soapwire
