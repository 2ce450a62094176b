#include "modeling/loops/faces/wire_surfaces.h"

#include <map>

namespace soapwire {
namespace {

/// A circle is tried with this many of the nearest circles that it could share a cone or a bend with.
constexpr std::size_t circle_partners = 5;
/// Pairs of chains are tried at a junction with up to this many.
constexpr std::size_t most_paired_chains = 12;

class SurfaceLister {
public:
    explicit SurfaceLister(const Wireframe& wireframe) : wireframe_(wireframe), surfaces_at_(wireframe.chains.size()) {}

    /// Lists a surface that was derived from two chains, or from one given twice, if they lie on it and it is new.
    void add(const ExactSurface& surface, std::size_t one, std::size_t other) {
        const auto holds = [&](std::size_t chain) {
            return surface.holds(wireframe_.chains[chain].points, wireframe_.tolerance);
        };
        const auto is_known = [&](std::size_t i) {
            const ExactSurface& known = found[i].surface;
            return known.kind == surface.kind && std::ranges::binary_search(found[i].chains, other) &&
                   (surface.kind == ExactSurface::Kind::sphere || known.axis.cross(surface.axis).norm() < 0.01);
        };
        if (std::ranges::any_of(surfaces_at_[one], is_known) || !holds(one) || !holds(other)) {
            return;
        }
        found.push_back({surface, {}});
        for (std::size_t chain = 0; chain < surfaces_at_.size(); ++chain) {
            if (holds(chain)) {
                found.back().chains.push_back(chain);
                surfaces_at_[chain].push_back(found.size() - 1);
            }
        }
    }

    std::vector<WireSurface> found;

private:
    const Wireframe& wireframe_;
    std::vector<std::vector<std::size_t>> surfaces_at_;
};

}  // namespace

Wireframe::Wireframe(const Network& whole) : network(whole), size(whole.size()), tolerance(exact_fit * size) {
    const std::vector<CurveId> curves = network.curve_ids();
    chains = find_chains(network, curves);
    for (const Chain& chain : chains) {
        const std::span<const Vec3> points(chain.points);
        fits.emplace_back(points, tolerance);
        balls.push_back(enclosing_ball({&points, 1}));
    }
}

std::vector<WireSurface> wire_surfaces(const Wireframe& wireframe, const Checkpoint& checkpoint) {
    const std::vector<FittedCurve>& fits = wireframe.fits;
    SurfaceLister lister(wireframe);
    std::map<JunctionId, std::vector<std::size_t>> ending;
    std::vector<std::size_t> circles;
    for (std::size_t i = 0; i < fits.size(); ++i) {
        checkpoint();
        for (const ExactSurface& surface : surfaces_of(fits[i], wireframe.tolerance)) {
            lister.add(surface, i, i);
        }
        ending[wireframe.network.tail(wireframe.chains[i].steps.front())].push_back(i);
        ending[wireframe.network.head(wireframe.chains[i].steps.back())].push_back(i);
        if (fits[i].kind == FittedCurve::Kind::circle) {
            circles.push_back(i);
        }
    }
    for (const auto& [junction, chains] : ending) {
        checkpoint();
        for (std::size_t i = 0; i < chains.size() && chains.size() <= most_paired_chains; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                for (const ExactSurface& surface :
                     surfaces_at_corner(fits[chains[i]], fits[chains[j]], wireframe.tolerance)) {
                    lister.add(surface, chains[i], chains[j]);
                }
            }
        }
    }
    for (const std::size_t one : circles) {
        checkpoint();
        std::multimap<double, std::pair<ExactSurface, std::size_t>> nearest;
        for (std::size_t n = 0; fits[one].is_closed() && n < circles.size(); ++n) {
            const FittedCurve& other = fits[circles[n]];
            const double gap = std::hypot((other.centre - fits[one].centre).norm(), other.radius - fits[one].radius);
            if (nearest.size() < circle_partners || gap < std::next(nearest.begin(), circle_partners - 1)->first) {
                if (const auto surface = surface_between(fits[one], other, wireframe.tolerance);
                    surface && surface->holds(other.points, wireframe.tolerance)) {
                    nearest.emplace(gap, std::pair(*surface, circles[n]));
                }
            }
        }
        std::for_each_n(nearest.begin(), std::min(nearest.size(), circle_partners),
                        [&](const auto& entry) { lister.add(entry.second.first, one, entry.second.second); });
    }
    return std::move(lister.found);
}

}  // namespace soapwire
