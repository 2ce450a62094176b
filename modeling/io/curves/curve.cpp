#include "modeling/io/curves/curve.h"

#include "modeling/io/text/text.h"

namespace soapwire {

Sketch read_curve(const std::filesystem::path& path) {
    TextReader text(path);
    Sketch sketch;
    const std::size_t count = text.next_count("the number of curves");
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t points = text.next_count(fmt::format("the number of points of curve {} of {}", i, count));
        text.next_integer("the second field of a curve's header");
        text.next_integer("a curve's capacity");
        sketch.strokes.push_back(text.next_points(points, fmt::format("curve {}", i)));
    }
    if (text.has_word()) {
        text.fail(fmt::format("more data follows the {} that the first line announces", counted(count, "curve")));
    }
    return sketch;
}

void write_curve(std::ostream& out, const Network& network) {
    out << fmt::format("{}\n", network.curves.size());
    for (const Curve& curve : network.curves) {
        out << fmt::format("{} 1 2\n", curve.points.size());
        for (const Vec3& point : curve.points) {
            out << fmt::format("{} {} {}\n", point.x(), point.y(), point.z());
        }
    }
}

}  // namespace soapwire
