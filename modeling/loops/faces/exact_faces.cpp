#include "modeling/loops/faces/exact_faces.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "modeling/common/parallel.h"
#include "modeling/loops/faces/face_selection.h"
#include "modeling/loops/faces/surface_regions.h"

namespace soapwire {
namespace {

/// At least this share of a machined part's edges are lines and arcs.
constexpr double least_plain_share = 0.5;
/// What a face costs on each kind of ExactSurface, as a lid in a sketch of bare rings, and as a searched loop on no
/// such surface.
constexpr std::array surface_costs{1.0, 1.0, 2.0, 1.0, 1.5};
constexpr double lid_cost = 0.3;
constexpr double searched_loop_cost = 4;
/// What a face costs for each corner at which it is only a cross-section, and for each edge of a loop that the search
/// did not find.
constexpr double section_corner_cost = 2;
constexpr double unsearched_edge_cost = 0.1;
/// What a tube costs for each model's size between its ends. Short tubes do not cross each other.
constexpr double tube_length_cost = 0.5;
/// What a tube costs besides if curves outside it already lead from one end to the other, as on a barrel. Two lids are
/// then the plainer reading.
constexpr double unseen_bore_cost = 1.2;
/// A shell's gaps are closed by plain loops if at most this share of its edges borders them.
constexpr double largest_gap_share = 0.2;
/// Two curves that leave a junction are in line if the cosine of their angle is below this.
constexpr double in_line_cosine = -0.8;

class ShellFinder {
public:
    ShellFinder(const Wireframe& wireframe, const std::vector<Loop>& searched, const FaceRules& rules)
        : wireframe_(wireframe),
          searched_(searched),
          rules_(rules),
          chain_with_(wireframe.network.curves.size()),
          departures_(wireframe.network.junctions.size()),
          pieces_(wireframe.network.junctions.size()) {
        for (const Curve& curve : wireframe.network.curves) {
            pieces_.union_set(index(curve.from), index(curve.to));
            const Polyline& points = curve.points;
            const Polyline quarters = resample(points, 4);
            departures_[index(curve.from)].push_back(
                {(points[1] - points[0]).normalized(), points.size() > 4 ? points[points.size() / 4] : quarters[1]});
            departures_[index(curve.to)].push_back(
                {(points.rbegin()[1] - points.back()).normalized(),
                 points.size() > 4 ? points.rbegin()[points.size() / 4] : quarters[3]});
        }
        for (std::size_t i = 0; i < wireframe.chains.size(); ++i) {
            std::ranges::for_each(wireframe.chains[i].steps, [&](Step step) { chain_with_[index(step.curve)] = i; });
        }
        std::ranges::for_each(searched, [&](const Loop& loop) { searched_by_curves_[loop.curves()] = &loop; });
    }

    void add_regions(const std::vector<WireSurface>& surfaces, const Checkpoint& checkpoint) {
        std::vector<std::vector<CandidateFace>> regions(surfaces.size());
        for_each_index(surfaces.size(), {}, [&](std::size_t i) {
            checkpoint();
            regions[i] = surface_regions(wireframe_, surfaces[i]);
        });
        const bool is_revolved = !has_junctions();
        // The same rims can lie on several surfaces, and the simplest counts.
        std::vector<std::size_t> order(surfaces.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t i) { return surfaces[i].surface.kind; });
        for (const std::size_t i : order) {
            const ExactSurface::Kind kind = surfaces[i].surface.kind;
            for (CandidateFace& region : regions[i]) {
                const bool is_flat = kind == ExactSurface::Kind::plane;
                double cost =
                    is_flat && region.loops.size() == 1 && is_revolved ? lid_cost : surface_costs[index(kind)];
                cost += tube_length_cost * tube_length(region.loops) / wireframe_.size;
                cost += is_unseen_bore(region.loops) ? unseen_bore_cost : 0;
                for (const Loop& loop : region.loops) {
                    cost += searched_by_curves_.contains(loop.curves())
                                ? 0
                                : unsearched_edge_cost * chains_of(loop).size() +
                                      section_corner_cost * section_corners(loop, surfaces[i].surface);
                }
                add(std::move(region.loops), {std::move(region.chains), cost, is_flat ? i + 1 : 0});
                kinds_.resize(faces_.size(), kind);
            }
        }
    }

    /// Bare rings with no hole among them are sections, and are better judged as such.
    bool is_more_than_sections() const {
        const auto has_hole = [](const Face& face) { return std::ranges::any_of(face, &Loop::is_hole); };
        return std::ranges::any_of(faces_, has_hole) || has_junctions();
    }

    std::vector<Face> choose(const Checkpoint& checkpoint) {
        exact_count_ = faces_.size();
        for (const Loop& loop : searched_) {
            add({loop}, {chains_of(loop), searched_loop_cost + 3 * unsearched_edge_cost * chains_of(loop).size(), 0});
        }
        const std::vector<bool> is_picked = select_faces(options_, wireframe_.chains.size(), checkpoint);
        boost::disjoint_sets_with_storage<> groups(wireframe_.chains.size());
        const auto unite = [&](const std::vector<std::size_t>& chains) {
            std::ranges::for_each(chains, [&](std::size_t chain) { groups.union_set(chain, chains.front()); });
        };
        std::ranges::for_each(searched_, [&](const Loop& loop) { unite(chains_of(loop)); });
        for (std::size_t i = 0; i < options_.size(); ++i) {
            unite(is_picked[i] ? options_[i].edges : std::vector<std::size_t>());
        }
        std::map<std::size_t, Shell> shells;
        for (std::size_t i = 0; i < options_.size(); ++i) {
            if (is_picked[i]) {
                shells[groups.find_set(options_[i].edges.front())].picked.push_back(i);
            }
        }
        for (const Loop& loop : searched_) {
            shells[groups.find_set(chains_of(loop).front())].searched.push_back(loop);
        }
        // Sections of a hollow vase would come out as separate bands, each closed by two flat rims.
        const auto has_band = [&](const auto& entry) {
            return std::ranges::any_of(entry.second.picked, [&](std::size_t i) {
                return i < exact_count_ && kinds_[i] == ExactSurface::Kind::cone && faces_[i].size() > 1;
            });
        };
        const bool are_sections = std::ranges::count_if(shells, has_band) > 1 && !has_junctions();
        std::vector<Face> result;
        for (const auto& [root, shell] : shells) {
            if (std::optional<std::vector<Face>> closed = are_sections ? std::nullopt : closed_faces(shell)) {
                std::ranges::move(*closed, std::back_inserter(result));
            } else {
                std::ranges::transform(shell.searched, std::back_inserter(result),
                                       [](const Loop& loop) { return Face{loop}; });
            }
        }
        return result;
    }

private:
    /// The unit direction in which a curve leaves a junction, and a point a little way along the curve.
    struct Departure {
        Vec3 direction;
        Vec3 point;
    };

    /// The picked faces and the searched loops along one connected set of chains.
    struct Shell {
        std::vector<std::size_t> picked;
        std::vector<Loop> searched;
    };

    std::vector<std::size_t> chains_of(const Loop& loop) const {
        std::set<std::size_t> chains;
        std::ranges::for_each(loop.steps, [&](Step step) { chains.insert(chain_with_[index(step.curve)]); });
        return {chains.begin(), chains.end()};
    }

    bool has_junctions() const {
        return std::ranges::any_of(searched_, [&](const Loop& loop) { return chains_of(loop).size() > 1; });
    }

    /// Whether the curves of a junction that leave a surface pass it by: they go to both its sides, or two of them are
    /// one curve that crosses the junction, as a ball's meridian touches the cylinder through its equator.
    bool passes_by(JunctionId junction, const ExactSurface& surface) const {
        std::vector<Departure> leaving;
        std::ranges::copy_if(departures_[index(junction)], std::back_inserter(leaving),
                             [&](const Departure& departure) {
                                 return std::abs(surface.distance(departure.point)) > 2 * wireframe_.tolerance;
                             });
        return std::ranges::any_of(leaving, [&](const Departure& one) {
            return std::ranges::any_of(leaving, [&](const Departure& other) {
                return surface.distance(one.point) * surface.distance(other.point) < 0 ||
                       one.direction.dot(other.direction) < in_line_cosine;
            });
        });
    }

    /// Counts the junctions at which a loop is only a cross-section: it runs straight on, and other curves pass it by.
    int section_corners(const Loop& loop, const ExactSurface& surface) const {
        const auto leaving = [&](Step step) {
            const Polyline& points = wireframe_.network[step.curve].points;
            return Vec3(step.forward ? points[1] - points[0] : points.rbegin()[1] - points.back()).normalized();
        };
        int count = 0;
        for (std::size_t i = 0; i < loop.steps.size(); ++i) {
            const Step step = loop.steps[(i + 1) % loop.steps.size()];
            count += static_cast<int>(leaving(step).dot(leaving(loop.steps[i].reversed())) < in_line_cosine &&
                                      passes_by(wireframe_.network.tail(step), surface));
        }
        return count;
    }

    /// Whether a face is a tube with no seam between two loops that the search found in one connected piece.
    bool is_unseen_bore(const Face& face) {
        const auto is_end = [&](const Loop& loop) {
            return !loop.is_hole && loop.seam.empty() && searched_by_curves_.contains(loop.curves());
        };
        const auto piece = [&](const Loop& loop) {
            return pieces_.find_set(index(wireframe_.network.tail(loop.steps.front())));
        };
        return face.size() == 2 && std::ranges::all_of(face, is_end) && piece(face[0]) == piece(face[1]);
    }

    double tube_length(const Face& face) const {
        std::vector<LoopExtent> ends;
        for (const Loop& loop : face) {
            if (!loop.is_hole && face.size() > 1) {
                ends.emplace_back(wireframe_.network, loop);
            }
        }
        return ends.size() < 2
                   ? 0
                   : std::hypot((ends[0].centre - ends[1].centre).norm(), (ends[0].diameter - ends[1].diameter) / 2);
    }

    void add(Face face, FaceOption option) {
        std::ranges::sort(option.edges);
        const bool is_ruled_out =
            (is_compound(face) && !rules_.may_share(face)) ||
            std::ranges::any_of(face, [&](const Loop& loop) { return !loop.is_hole && rules_.is_forbidden(loop); });
        if (!is_ruled_out && known_.insert(option.edges).second) {
            faces_.push_back(std::move(face));
            options_.push_back(std::move(option));
        }
    }

    /// A ring that is both a hole and a face of the same surface only splits that surface. It is taken out of the face
    /// around it, to be judged with the other rings. `faces` starts with the shell's picked ones.
    void free_marks(const Shell& shell, std::vector<Face>& faces) const {
        std::map<std::vector<CurveId>, std::size_t> lids;
        for (const std::size_t i : shell.picked) {
            if (options_[i].edges.size() == 1) {
                lids[faces_[i].front().curves()] = options_[i].plane;
            }
        }
        for (std::size_t n = 0; n < shell.picked.size() && !lids.empty(); ++n) {
            std::erase_if(faces[n], [&](const Loop& loop) {
                const auto lid = lids.find(loop.curves());
                return loop.is_hole && lid != lids.end() && lid->second == options_[shell.picked[n]].plane;
            });
        }
    }

    /// The shell's faces, if they are closed, leave out nothing that the search found, and follow the user's choices.
    std::optional<std::vector<Face>> closed_faces(const Shell& shell) const {
        std::vector<Face> faces;
        std::map<std::size_t, int> uses;
        std::set<std::vector<CurveId>> spanned;
        for (const std::size_t i : shell.picked) {
            Face& face = faces.emplace_back(faces_[i]);
            std::ranges::for_each(options_[i].edges, [&](std::size_t chain) { ++uses[chain]; });
            if (const auto same = searched_by_curves_.find(face.front().curves());
                same != searched_by_curves_.end() && !is_compound(face)) {
                face.front() = *same->second;
                // The search takes the round side of half a cylinder for the rim of an open sheet.
                face.front().open = face.front().open && (i >= exact_count_ || rules_.is_kept(face.front()));
            }
            if (std::ranges::count(face, false, &Loop::is_hole) == 1) {
                spanned.insert(std::ranges::find(face, false, &Loop::is_hole)->curves());
            }
        }
        bool is_part = false;
        for (const Loop& loop : shell.searched) {
            const auto is_lost = [&](Step step) {
                return !uses.contains(chain_with_[index(step.curve)]) || rules_.is_claimed(step.curve);
            };
            if (std::ranges::any_of(loop.steps, is_lost) ||
                (rules_.is_kept(loop) && !spanned.contains(loop.curves()))) {
                return {};
            }
            is_part = is_part || chains_of(loop).size() > 1;
        }
        std::vector<CurveId> rim;
        std::size_t unmet = 0;
        for (const auto& [chain, count] : uses) {
            if (count == 1) {
                std::ranges::transform(wireframe_.chains[chain].steps, std::back_inserter(rim), &Step::curve);
                ++unmet;
            }
        }
        const std::optional<std::vector<Loop>> gaps = rings_of(wireframe_.network, rim);
        const bool has_hole =
            std::ranges::any_of(faces, [](const Face& face) { return std::ranges::any_of(face, &Loop::is_hole); });
        const bool is_all_exact =
            unmet == 0 && std::ranges::all_of(shell.picked, [&](std::size_t i) { return i < exact_count_; });
        if (!gaps || unmet > largest_gap_share * uses.size() ||
            !(has_hole || (is_part && (is_all_exact || std::ranges::any_of(faces, is_compound))))) {
            return {};
        }
        free_marks(shell, faces);
        std::ranges::transform(*gaps, std::back_inserter(faces), [](const Loop& loop) { return Face{loop}; });
        return faces;
    }

    const Wireframe& wireframe_;
    const std::vector<Loop>& searched_;
    const FaceRules& rules_;
    std::vector<std::size_t> chain_with_;
    /// For each junction, how each of its curves leaves it.
    std::vector<std::vector<Departure>> departures_;
    /// The sets of junctions that curves connect.
    boost::disjoint_sets_with_storage<> pieces_;
    std::map<std::vector<CurveId>, const Loop*> searched_by_curves_;
    /// The candidates, of which the first `exact_count_` lie on exact surfaces, and the sets of chains that they have.
    std::vector<Face> faces_;
    std::vector<FaceOption> options_;
    std::size_t exact_count_ = 0;
    std::vector<ExactSurface::Kind> kinds_;
    std::set<std::vector<std::size_t>> known_;
};

/// Whether a wireframe is nothing but whole circles, none of which lies within another in its plane.
bool is_only_round_sections(const Wireframe& wireframe) {
    const auto is_ring = [](const FittedCurve& fit) {
        return fit.kind == FittedCurve::Kind::circle && fit.is_closed();
    };
    const auto has_hole = [&](const FittedCurve& outer) {
        return std::ranges::any_of(wireframe.fits, [&](const FittedCurve& inner) {
            const Vec3 offset = inner.centre - outer.centre;
            return std::abs(offset.dot(outer.direction)) < wireframe.tolerance &&
                   offset.norm() + inner.radius < outer.radius - wireframe.tolerance;
        });
    };
    return wireframe.network.junctions.size() == wireframe.network.curves.size() &&
           std::ranges::all_of(wireframe.fits, is_ring) && std::ranges::none_of(wireframe.fits, has_hole);
}

}  // namespace

std::vector<Face> exact_faces(const Network& network, const std::vector<Loop>& searched, const FaceRules& rules,
                              const Checkpoint& checkpoint) {
    const Wireframe wireframe(network);
    const auto count = [&](FittedCurve::Kind kind) {
        return std::ranges::count(wireframe.fits, kind, &FittedCurve::kind);
    };
    if (const auto arcs = count(FittedCurve::Kind::circle);
        arcs > 0 && arcs + count(FittedCurve::Kind::line) >= least_plain_share * wireframe.fits.size() &&
        !is_only_round_sections(wireframe)) {
        ShellFinder finder(wireframe, searched, rules);
        finder.add_regions(wire_surfaces(wireframe, checkpoint), checkpoint);
        if (finder.is_more_than_sections()) {
            return finder.choose(checkpoint);
        }
    }
    std::vector<Face> faces;
    std::ranges::transform(searched, std::back_inserter(faces), [](const Loop& loop) { return Face{loop}; });
    return faces;
}

}  // namespace soapwire
