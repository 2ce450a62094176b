#include "tests/support/shapes.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <numeric>

namespace soapwire::test {

Sketch prism(const std::vector<Vec2>& outline, double bottom, double top) {
    const auto corner = [&](std::size_t i, double z) {
        return Vec3(outline[i % outline.size()].x(), outline[i % outline.size()].y(), z);
    };
    Sketch sketch;
    for (const double z : {bottom, top}) {
        for (std::size_t i = 0; i < outline.size(); ++i) {
            sketch.strokes.push_back({corner(i, z), corner(i + 1, z)});
        }
    }
    for (std::size_t i = 0; i < outline.size(); ++i) {
        sketch.strokes.push_back({corner(i, bottom), corner(i, top)});
    }
    return sketch;
}

Sketch box(const Vec3& low, const Vec3& high) {
    return prism({low.head<2>(), {high.x(), low.y()}, high.head<2>(), {low.x(), high.y()}}, low.z(), high.z());
}

Sketch unit_cube() {
    return box(Vec3::Zero(), Vec3::Ones());
}

Sketch l_prism() {
    return prism({{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}, 0, 1);
}

Sketch octahedron() {
    Sketch sketch;
    for (int axis = 0; axis < 3; ++axis) {
        for (const int a : {-1, 1}) {
            for (const int b : {-1, 1}) {
                sketch.strokes.push_back({a * Vec3::Unit(axis), b * Vec3::Unit((axis + 1) % 3)});
            }
        }
    }
    return sketch;
}

Wireframe grid_on(const std::function<Vec3(double, double)>& surface, int across, int along, int segments) {
    Wireframe result;
    std::map<std::array<long long, 3>, std::size_t> by_middle;
    const auto add_edge = [&](const Vec2& from, const Vec2& to, std::set<std::size_t>& face) {
        const auto at = [&](double share) {
            const Vec2 place = from + share * (to - from);
            return surface(place.x() / across, place.y() / along);
        };
        Polyline stroke;
        for (int i = 0; i <= segments; ++i) {
            stroke.push_back(at(static_cast<double>(i) / segments));
        }
        if (length(stroke) > 1e-9) {
            const Vec3 key = at(0.5) * 1e5 * std::numbers::e;
            const auto [entry, is_new] = by_middle.try_emplace(
                {std::llround(key.x()), std::llround(key.y()), std::llround(key.z())}, result.sketch.strokes.size());
            if (is_new) {
                result.sketch.strokes.push_back(stroke);
            }
            face.insert(entry->second);
        }
    };
    for (int i = 0; i < across; ++i) {
        for (int j = 0; j < along; ++j) {
            const std::array<Vec2, 4> corners{Vec2(i, j), Vec2(i + 1, j), Vec2(i + 1, j + 1), Vec2(i, j + 1)};
            std::set<std::size_t> face;
            for (int side = 0; side < 4; ++side) {
                add_edge(corners[side], corners[(side + 1) % 4], face);
            }
            result.faces.insert(face);
        }
    }
    return result;
}

Wireframe torus(int around, int through, int segments) {
    const auto surface = [](double u, double v) {
        const std::complex<double> section = 2.0 + std::polar(0.8, 2 * std::numbers::pi * v);
        const std::complex<double> plan = std::polar(section.real(), 2 * std::numbers::pi * u);
        return Vec3(plan.real(), plan.imag(), section.imag());
    };
    return grid_on(surface, around, through, segments);
}

Wireframe globe(int meridians, int bands) {
    const auto surface = [](double u, double v) {
        const std::complex<double> plan = std::polar(std::sin(std::numbers::pi * v), 2 * std::numbers::pi * u);
        return Vec3(plan.real(), plan.imag(), std::cos(std::numbers::pi * v));
    };
    return grid_on(surface, meridians, bands);
}

Sketch moved(Sketch sketch, const Eigen::Affine3d& transform) {
    for (Polyline& stroke : sketch.strokes) {
        for (Vec3& point : stroke) {
            point = transform * point;
        }
    }
    return sketch;
}

Sketch together(Sketch first, const Sketch& second) {
    first.strokes.insert(first.strokes.end(), second.strokes.begin(), second.strokes.end());
    return first;
}

std::set<std::set<std::size_t>> loops_by_source(const Network& network, const std::vector<Loop>& loops) {
    std::set<std::set<std::size_t>> result;
    for (const Loop& loop : loops) {
        const std::vector<std::size_t> strokes = sources(network, loop);
        if (!loop.open) {
            result.emplace(strokes.begin(), strokes.end());
        }
    }
    return result;
}

std::vector<LoopId> longest_loops(const Network& network, const std::vector<Loop>& loops) {
    std::vector<LoopId> order;
    for (std::size_t i = 0; i < loops.size(); ++i) {
        order.push_back(LoopId{i});
    }
    std::ranges::stable_sort(order, {}, [&](LoopId loop) { return -length(network.trace(loops[index(loop)].steps)); });
    order.resize(2);
    return order;
}

std::filesystem::path test_file(const std::string& name) {
    return std::filesystem::path(SOAPWIRE_CHECKOUT) / "tests" / name;
}

std::filesystem::path kept_file(const std::string& name) {
    return test_file("kept") / name;
}

std::filesystem::path case_file(const std::string& name) {
    return test_file("cases") / name;
}

std::filesystem::path example(const std::string& name) {
    return std::filesystem::path(SOAPWIRE_CHECKOUT) / "examples" / name;
}

std::vector<std::filesystem::path> data_files(const std::string& folder, const std::string& ending) {
    std::vector<std::filesystem::path> files;
    std::error_code missing;
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::path(SOAPWIRE_DATA) / folder, missing)) {
        if (entry.path().string().ends_with(ending)) {
            files.push_back(entry.path());
        }
    }
    std::ranges::sort(files);
    return files;
}

}  // namespace soapwire::test
