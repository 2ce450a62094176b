#include "bem/conformal_relaxation.h"

#include <Eigen/QR>
#include <complex>
#include <deque>
#include <numeric>

#include "bem/surface_distance.h"
#include "bem/untangle.h"

namespace soapwire::bem {
namespace {

/// How many earlier steps an extrapolation draws on.
constexpr std::size_t memory = 8;
/// The budget of one relaxation, as the number of solves times the number of elements.
constexpr int work_limit = 12'000;
/// What is left to go after the first few steps, which converge fast, is at most about this many times the last move.
constexpr double quick_remainder = 3;
/// A domain that still loses this share of its energy in a step is far from conformal, however still the surface lies.
constexpr double settled_gain = 2e-4;
constexpr double plain_rate = 0.5;
constexpr int max_halvings = 3;

/// The polygon whose sides are each changed by their distortion times `rate`, and then all a little so that it closes.
/// With `by_stretch` the distortions are weighted by the map's own stretch. That is slower, but always lowers the
/// energy.
Polygon reshaped(const HarmonicSolution& solution, double rate, bool by_stretch) {
    const std::vector<HarmonicMap::Side>& sides = solution.map.sides();
    const auto stretch = [](const HarmonicMap::Side& side) {
        return side.slope.squaredNorm() + side.flux.squaredNorm();
    };
    const double mean_stretch = 2 * solution.map.energy() / signed_area(solution.domain.nodes);
    Polygon nodes{Vec2::Zero()};
    std::vector<double> travelled{0};
    for (const HarmonicMap::Side& side : sides) {
        const double weight = by_stretch ? std::min(stretch(side) / mean_stretch, 2.0) : 1;
        const std::complex<double> step = side.length * std::complex(side.tangent.x(), side.tangent.y()) *
                                          std::exp(rate * weight * side.distortion());
        nodes.emplace_back(nodes.back() + Vec2(step.real(), step.imag()));
        travelled.push_back(travelled.back() + side.length);
    }
    const Vec2 defect = nodes.back();
    nodes.pop_back();
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        nodes[j] -= travelled[j] / travelled.back() * defect;
    }
    return aligned(std::move(nodes), solution.domain.nodes);
}

/// Anderson's acceleration, for a film that gives way easily in some direction and so creeps under plain steps. It
/// finds the blend of the last few domains whose distortions cancel best, and blends their plain steps alike.
class Extrapolator {
public:
    void forget() { steps_.clear(); }

    /// Returns the extrapolated domain, or nothing at the first step.
    std::optional<Polygon> next(const HarmonicSolution& solution, Polygon plain) {
        const auto count = static_cast<Eigen::Index>(plain.size());
        Eigen::Map<Eigen::VectorXd> target(plain.front().data(), 2 * count);
        Step now{target, Eigen::VectorXd(2 * count)};
        for (Eigen::Index j = 0; j < count; ++j) {
            const std::complex<double> value = solution.map.sides()[j].distortion();
            const double length = solution.domain.arcs[j + 1] - solution.domain.arcs[j];
            now.distortions.segment<2>(2 * j) = std::sqrt(length) * Vec2(value.real(), value.imag());
        }
        Eigen::MatrixXd distortions(2 * count, steps_.size());
        Eigen::MatrixXd targets(2 * count, steps_.size());
        for (Eigen::Index i = 0; i < targets.cols(); ++i) {
            distortions.col(i) = now.distortions - steps_[i].distortions;
            targets.col(i) = now.target - steps_[i].target;
        }
        if (steps_.size() == memory) {
            steps_.pop_front();
        }
        steps_.push_back(now);
        if (targets.cols() == 0) {
            return {};
        }
        target -= targets * distortions.colPivHouseholderQr().solve(now.distortions);
        return plain;
    }

private:
    struct Step {
        Eigen::VectorXd target;
        Eigen::VectorXd distortions;
    };

    std::deque<Step> steps_;
};

class Relaxer {
public:
    Relaxer(HarmonicSolution start, double goal, std::size_t earlier_steps, const Checkpoint& checkpoint)
        : checkpoint_(checkpoint),
          solution_(std::move(start)),
          goal_(goal),
          earlier_steps_(earlier_steps),
          least_energy_(solution_.map.energy()),
          solves_left_(std::clamp(work_limit / static_cast<int>(solution_.domain.size()), 8, 60)) {}

    Relaxed run() && {
        while (solves_left_ > 0 && step()) {
            if (drift_ <= goal_ && gain_ <= settled_gain && moves_.size() >= patience()) {
                break;
            }
        }
        return {std::move(solution_), drift_, earlier_steps_ + moves_.size()};
    }

private:
    /// Takes one step, and returns whether a better domain was found.
    bool step() {
        const Polygon wanted = reshaped(solution_, plain_rate, false);
        if (may_unwind_ && !is_simple(wanted) && unwind(wanted)) {
            return true;
        }
        if (const std::optional<Polygon> plain = allowed(wanted)) {
            const std::optional<Polygon> leap = extrapolator_.next(solution_, *plain);
            if (const std::optional<Polygon> nodes = leap ? allowed(*leap) : std::nullopt;
                nodes && take(solve(*nodes))) {
                return true;
            }
            if (leap) {
                extrapolator_.forget();
            }
            HarmonicSolution trial = solve(*plain);
            if (is_better(trial)) {
                return take(std::move(trial));
            }
            // The discrete energy and the distortion disagree on a scale that only more elements can lower.
            drift_ = separation(solution_, trial);
            if (drift_ <= goal_ && trial.map.energy() < least_energy_ * (1 + settled_gain)) {
                return false;
            }
        }
        extrapolator_.forget();
        return step_with_care();
    }

    bool unwind(const Polygon& wanted) {
        const std::optional<Polygon> opened = unwound(wanted);
        if (!opened) {
            return false;
        }
        HarmonicSolution trial = solve(*opened);
        may_unwind_ = is_better(trial);
        if (may_unwind_) {
            // The two domains are too unlike for the move to be measured, so another step has to follow.
            extrapolator_.forget();
            gain_ = 1;
            least_energy_ = std::min(least_energy_, trial.map.energy());
            solution_ = std::move(trial);
        }
        return may_unwind_;
    }

    bool step_with_care() {
        for (int halving = 1; halving <= max_halvings; ++halving) {
            for (const bool by_stretch : {false, true}) {
                const std::optional<Polygon> nodes =
                    allowed(reshaped(solution_, std::ldexp(plain_rate, -halving), by_stretch));
                if (!nodes || solves_left_ <= 0) {
                    continue;
                }
                if (HarmonicSolution trial = solve(*nodes);
                    trial.map.energy() < least_energy_ * (1 - tie) && take(std::move(trial))) {
                    drift_ = std::ldexp(drift_, halving);
                    return true;
                }
            }
        }
        return false;
    }

    std::optional<Polygon> allowed(const Polygon& nodes) const { return held_apart(solution_.domain.nodes, nodes); }

    /// How many of the last moves must be small. A film that has taken many steps is a soft one, and rests between
    /// moves.
    std::size_t patience() const { return std::clamp<std::size_t>((earlier_steps_ + moves_.size()) / 3, 1, 4); }

    HarmonicSolution solve(const Polygon& nodes) {
        checkpoint_();
        --solves_left_;
        return {Domain{nodes, solution_.domain.arcs}, solution_.values};
    }

    bool is_better(const HarmonicSolution& trial) const {
        return trial.map.energy() > 0 && trial.map.energy() <= least_energy_ * (1 + tie);
    }

    bool take(HarmonicSolution trial) {
        if (!is_better(trial)) {
            return false;
        }
        moves_.push_back(separation(solution_, trial));
        const std::size_t window = std::min(moves_.size(), patience());
        drift_ = (window == 1 ? quick_remainder : 1) * std::accumulate(moves_.end() - window, moves_.end(), 0.0);
        gain_ = 1 - trial.map.energy() / least_energy_;
        least_energy_ = std::min(least_energy_, trial.map.energy());
        solution_ = std::move(trial);
        return true;
    }

    const Checkpoint& checkpoint_;
    HarmonicSolution solution_;
    double goal_;
    std::size_t earlier_steps_;
    double least_energy_;
    int solves_left_;
    Extrapolator extrapolator_;
    /// How far the surface went in each step.
    std::vector<double> moves_;
    /// The share of the energy that the last step took.
    double gain_ = 0;
    bool may_unwind_ = true;
    double drift_ = std::numeric_limits<double>::infinity();
};

}  // namespace

Relaxed relax(HarmonicSolution solution, double goal, std::size_t earlier_steps, const Checkpoint& checkpoint) {
    return Relaxer(std::move(solution), goal, earlier_steps, checkpoint).run();
}

}  // namespace soapwire::bem
