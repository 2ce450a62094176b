#include "bem/untangle.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace soapwire::bem {
namespace {

constexpr std::size_t max_contacts = 64;
/// Each curl takes a root of its own.
constexpr int max_curls = 4;
constexpr int max_holds = 6;

/// The part of the rim between two sides that meet which runs clockwise, and so goes around something outside.
Polygon pocket_of(const Polygon& polygon, SidePair contact) {
    const auto [first, second] = std::minmax(contact.first, contact.second);
    const auto at = [&](std::size_t i) { return polygon.begin() + static_cast<std::ptrdiff_t>(i + 1); };
    const Polygon within(at(first), at(second));
    Polygon beyond(at(second), polygon.end());
    beyond.insert(beyond.end(), polygon.begin(), at(first));
    return signed_area(within) < signed_area(beyond) ? within : beyond;
}

/// The logarithm of each corner about a centre, continuous along the rim. Empty if the rim goes around the centre.
std::vector<std::complex<double>> logarithms(const Polygon& polygon, const Vec2& centre) {
    std::vector<std::complex<double>> result;
    double angle = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 from = polygon[i] - centre;
        const Vec2 to = polygon[(i + 1) % polygon.size()] - centre;
        result.emplace_back(std::log(from.norm()), angle);
        angle += std::atan2(cross(from, to), from.dot(to));
    }
    return std::abs(angle) < std::numbers::pi ? result : decltype(result)();
}

double clearance_of(const Polygon& polygon, const Vec2& point) {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        least = std::min(least, distance_to_segment(point, polygon[i], polygon[(i + 1) % polygon.size()]));
    }
    return least;
}

/// Tries some points in the largest pocket, and returns the one furthest from the polygon's sides.
std::optional<Vec2> curl_centre(const Polygon& polygon, const std::vector<SidePair>& pairs) {
    Polygon pocket;
    for (const SidePair& contact : pairs) {
        if (Polygon other = pocket_of(polygon, contact); signed_area(other) < signed_area(pocket) * (1 + tie)) {
            pocket = std::move(other);
        }
    }
    constexpr std::size_t spots = 8;
    std::optional<Vec2> best;
    double most = touching;
    for (std::size_t pair = 0; !pocket.empty() && pair < spots * spots; ++pair) {
        const std::size_t i = pair / spots * pocket.size() / spots;
        const std::size_t j = pair % spots * pocket.size() / spots;
        const Vec2 centre = (pocket[i] + pocket[j]) / 2;
        const double clearance = i < j ? clearance_of(polygon, centre) : 0;
        if (clearance > most * (1 + tie) && logarithms(pocket, centre).empty() &&
            !logarithms(polygon, centre).empty()) {
            most = clearance;
            best = centre;
        }
    }
    return best;
}

/// The root about a centre that leaves the polygon at most two thirds of a turn around it.
Polygon root_about(const Polygon& polygon, const Vec2& centre) {
    const std::vector<std::complex<double>> logs = logarithms(polygon, centre);
    const auto [least, most] = std::ranges::minmax(logs, {}, [](const auto& value) { return value.imag(); });
    const double power = std::min(0.8, 4 * std::numbers::pi / 3 / (most.imag() - least.imag()));
    Polygon result;
    for (const std::complex<double>& value : logs) {
        const std::complex<double> root = std::exp(power * value);
        result.emplace_back(root.real(), root.imag());
    }
    return normalised(std::move(result));
}

}  // namespace

std::optional<Polygon> unwound(const Polygon& polygon) {
    Polygon result = polygon;
    for (int curl = 0; curl < max_curls; ++curl) {
        const std::optional<Vec2> centre = curl_centre(result, self_intersections(result, max_contacts));
        if (!centre) {
            return {};
        }
        result = root_about(result, *centre);
        if (is_simple(result)) {
            return result;
        }
    }
    return {};
}

std::optional<Polygon> held_apart(const Polygon& start, const Polygon& moved) {
    const std::size_t count = start.size();
    Polygon result = moved;
    for (int hold = 0; hold < max_holds; ++hold) {
        const std::vector<SidePair> pairs = self_intersections(result, max_contacts);
        if (pairs.empty()) {
            return signed_area(result) > 0 ? std::optional(result) : std::nullopt;
        }
        // Around each contact the polygon keeps its old shape, and only follows the mean move of the two sides.
        for (const auto& [first, second] : pairs) {
            const std::array ends{first, (first + 1) % count, second, (second + 1) % count};
            Vec2 centre = Vec2::Zero();
            Vec2 shift = Vec2::Zero();
            for (const std::size_t end : ends) {
                centre += start[end] / 4;
                shift += (result[end] - start[end]) / 4;
            }
            double radius = 0;
            for (const std::size_t end : ends) {
                radius = std::max({radius, (start[end] - centre).norm(), (result[end] - start[end] - shift).norm()});
            }
            for (std::size_t i = 0; i < count; ++i) {
                const double freedom = std::clamp(((start[i] - centre).norm() / radius - 1) / 3, 0.0, 1.0);
                result[i] += (1 - freedom) * (start[i] + shift - result[i]);
            }
        }
    }
    return {};
}

}  // namespace soapwire::bem
