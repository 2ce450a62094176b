#include "geometry/surface_chart.h"

#include <numbers>
#include <vector>

namespace soapwire {
namespace {

constexpr double whole_circle = 2 * std::numbers::pi;
constexpr int angle_bins = 720;
/// An annulus is as near to conformal as these ratios of its two radii allow.
constexpr std::array annulus_ratios{0.2, 0.8};
/// A cone gets a disc about its tip if its curves come this many times nearer to the axis than they are at most.
constexpr double near_tip = 4;

/// The middle of the widest range of an angle that no segment covers, if there is one.
std::optional<double> widest_gap(const std::vector<std::vector<Vec2>>& curves, int coordinate) {
    std::vector<bool> is_covered(angle_bins);
    for (const std::vector<Vec2>& curve : curves) {
        for (std::size_t i = 1; i < curve.size(); ++i) {
            const double from = curve[i - 1][coordinate] / whole_circle + 2;
            const double to = from + std::remainder(curve[i][coordinate] / whole_circle - from, 1);
            for (int bin = static_cast<int>(std::min(from, to) * angle_bins - 0.01);
                 bin <= static_cast<int>(std::max(from, to) * angle_bins + 0.01); ++bin) {
                is_covered[bin % angle_bins] = true;
            }
        }
    }
    std::optional<double> middle;
    for (int bin = 0, run = 0, longest = 0; bin < 2 * angle_bins; ++bin) {
        run = is_covered[bin % angle_bins] ? 0 : run + 1;
        if (run > longest) {
            longest = run;
            middle = whole_circle * (bin + 1 - run / 2.0) / angle_bins;
        }
    }
    return middle;
}

}  // namespace

std::optional<SurfaceChart> SurfaceChart::covering(const ExactSurface& surface,
                                                   std::span<const std::span<const Vec3>> curves, const Vec3& middle) {
    using Kind = ExactSurface::Kind;
    SurfaceChart chart;
    chart.surface_ = surface;
    chart.surface_.axis = surface.kind == Kind::sphere && !middle.isZero(0) ? middle.normalized() : surface.axis;
    std::vector<std::vector<Vec2>> places;
    Eigen::AlignedBox1d radii;
    for (const std::span<const Vec3> curve : curves) {
        places.emplace_back();
        for (const Vec3& point : curve) {
            places.back().push_back(chart.surface_.coordinates(point));
            radii.extend(Eigen::Matrix<double, 1, 1>(surface.axis.cross(point - surface.origin).norm()));
        }
    }
    const bool is_disc =
        surface.kind == Kind::sphere || (surface.kind == Kind::cone && near_tip * radii.min()[0] < radii.max()[0]);
    if (is_disc) {
        chart.around_ = 0;
        chart.start_.y() = surface.kind == Kind::sphere ? whole_circle / 4 : -surface.radius / std::sin(surface.slant);
    }
    for (int i = 0; !is_disc && i < (surface.kind == Kind::torus ? 2 : static_cast<int>(surface.kind != Kind::plane));
         ++i) {
        const std::optional<double> gap = widest_gap(places, i);
        if (!gap && chart.is_polar()) {
            return {};
        }
        chart.around_ = gap ? chart.around_ : i;
        chart.is_cut_[i] = gap.has_value();
        chart.start_[i] = gap.value_or(0);
    }
    Box2 range;
    for (const std::span<const Vec3> curve : curves) {
        std::ranges::for_each(curve, [&](const Vec3& point) { range.extend(chart.offset_of(point)); });
    }
    const Vec2 unit(surface.kind == Kind::plane ? 1 : radii.center()[0],
                    surface.has_round_profile() ? surface.tube_radius : 1);
    if (is_disc) {
        chart.scale_.y() = 0.5 / (-range.min().y() > range.max().y() ? range.min().y() : range.max().y());
    } else if (chart.is_polar()) {
        const int along = 1 - chart.around_;
        const double ratio = std::clamp(std::exp(-range.sizes()[along] * unit[along] / unit[chart.around_]),
                                        annulus_ratios[0], annulus_ratios[1]);
        chart.scale_[along] = (1 - ratio) / 2 / range.sizes()[along];
        chart.inner_radius_ = ratio / 2 - range.min()[along] * chart.scale_[along];
    } else {
        chart.scale_ = unit / range.sizes().cwiseProduct(unit).norm();
        chart.start_ +=
            surface.kind == Kind::plane ? range.center() : Vec2(0, chart.is_cut_[1] ? 0 : range.center().y());
    }
    const Vec2 extent = range.sizes().cwiseProduct(unit);
    return chart.scale_.allFinite() && (is_disc || extent.minCoeff() > tie * extent.maxCoeff()) ? std::optional(chart)
                                                                                                : std::nullopt;
}

Vec2 SurfaceChart::offset_of(const Vec3& point) const {
    Vec2 offset = surface_.coordinates(point) - start_;
    for (int i = 0; i < 2; ++i) {
        offset[i] -= is_cut_[i] ? whole_circle * std::floor(offset[i] / whole_circle) : 0;
    }
    return offset;
}

Vec2 SurfaceChart::place_of(const Vec3& point) const {
    const Vec2 offset = offset_of(point);
    Vec2 place = offset.cwiseProduct(scale_);
    if (is_polar()) {
        place = std::max(inner_radius_ + place[1 - around_], 0.0) *
                Vec2(std::cos(offset[around_]), std::sin(offset[around_]));
    }
    return {handedness_ * place.x(), place.y()};
}

SurfacePoint SurfaceChart::at(const Vec2& place) const {
    Vec2 own(handedness_ * place.x(), place.y());
    Vec2 offset = own.cwiseQuotient(scale_);
    Eigen::Matrix2d jacobian = scale_.cwiseInverse().asDiagonal();
    if (is_polar()) {
        // The polar angle needs some distance from the origin.
        own.x() = own.norm() < 1e-11 ? 1e-11 : own.x();
        const int along = 1 - around_;
        offset[around_] = std::atan2(own.y(), own.x());
        offset[along] = (own.norm() - inner_radius_) / scale_[along];
        jacobian.row(around_) = Vec2(-own.y(), own.x()) / own.squaredNorm();
        jacobian.row(along) = own.normalized() / scale_[along];
    }
    jacobian.col(0) *= handedness_;
    const SurfacePoint point = surface_.at(start_ + offset);
    return {point.position, point.derivative * jacobian};
}

}  // namespace soapwire
