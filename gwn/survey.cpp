#include "gwn/survey.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace soapwire::gwn {
namespace {

/// Fewer samples are evaluated sooner than they are bounded.
constexpr int shortest_block = 8;

/// Far above the rounding of the term and of its bound.
constexpr double proof_margin = 1e-8;

template <class Vector>
double distance_from_origin(const Vector& start, const Vector& edge) {
    const double squared_length = edge.squaredNorm();
    const double along = squared_length > 0 ? std::clamp(-start.dot(edge) / squared_length, 0.0, 1.0) : 0;
    return (start + along * edge).norm();
}

/// The most that the boundary term can change, jumps aside, within a ball. Any value of a half or more means no bound.
double variation(const Boundary& boundary, const Vec3& centre, double radius) {
    const double scale = radius / (4 * std::numbers::pi);
    double sum = 0;
    for (const std::vector<Vec3>& polygon : boundary) {
        const Vec3* from = &polygon.back();
        for (const Vec3& to : polygon) {
            const Vec3 edge = to - *from;
            const double gap = distance_from_origin<Vec3>(*from - centre, edge) - radius;
            // However long a straight edge is, it adds at most π / gap.
            sum += scale * std::min(edge.norm() / gap, std::numbers::pi) / gap;
            if (gap <= 0 || sum >= 0.5) {
                return 0.5;
            }
            from = &to;
        }
    }
    return sum;
}

bool passes_over(const Boundary& boundary, const Vec2& centre, double radius) {
    return std::ranges::any_of(boundary, [&](const std::vector<Vec3>& polygon) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec2 edge = (polygon[(i + 1) % polygon.size()] - polygon[i]).head<2>();
            if (distance_from_origin<Vec2>(polygon[i].head<2>() - centre, edge) <= radius) {
                return true;
            }
        }
        return false;
    });
}

class Surveyor {
public:
    Surveyor(const Boundary& boundary, double size, const Box2& tile, const Ticks& z)
        : boundary_(boundary),
          z_(z),
          line_(tile.center()),
          slack_(contact_distance(
              {Vec3(tile.min().x(), tile.min().y(), z[0]), Vec3(tile.max().x(), tile.max().y(), z[z.size() - 1])})),
          tile_radius_(tile.diagonal().norm() / 2 + slack_),
          proven_(passes_over(boundary, line_, tile_radius_) ? Stretch::Kind::steady : Stretch::Kind::known) {
        view_.look(boundary, size, line_);
    }

    void cover(Run samples) {
        // A block reaches up to the next sample, so that neighbouring proofs join.
        const double top = z_[std::min(samples.end, z_.size() - 1)];
        const double middle = (z_[samples.begin] + top) / 2;
        const double radius = std::hypot(tile_radius_, top - middle + slack_);
        const double change = variation(boundary_, {line_.x(), line_.y(), middle}, radius) + proof_margin;
        double term = 0;
        if (change < 0.5) {
            boundary_term(view_, {&middle, 1}, {&term, 1});
        }
        if (std::abs(term - std::round(term)) + change < 0.5) {
            add({samples, proven_, proven_ == Stretch::Kind::known ? static_cast<int>(std::lround(term)) : 0});
        } else if (samples.end - samples.begin <= shortest_block) {
            add({samples});
        } else {
            const int blocks = (samples.end - samples.begin + shortest_block - 1) / shortest_block;
            const int cut = samples.begin + blocks / 2 * shortest_block;
            cover({samples.begin, cut});
            cover({cut, samples.end});
        }
    }

    std::vector<Stretch> stretches;

private:
    void add(const Stretch& stretch) {
        if (!stretches.empty() && stretches.back().kind == stretch.kind &&
            stretches.back().rounded == stretch.rounded) {
            stretches.back().samples.end = stretch.samples.end;
        } else {
            stretches.push_back(stretch);
        }
    }

    const Boundary& boundary_;
    const Ticks& z_;
    Vec2 line_;
    double slack_;
    double tile_radius_;
    Stretch::Kind proven_;
    BoundaryView view_;
};

}  // namespace

std::vector<Stretch> survey(const Boundary& boundary, double size, const Box2& tile, const Ticks& z) {
    Surveyor surveyor(boundary, size, tile, z);
    surveyor.cover({0, z.size()});
    return std::move(surveyor.stretches);
}

}  // namespace soapwire::gwn
