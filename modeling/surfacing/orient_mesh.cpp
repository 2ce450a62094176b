#include "modeling/surfacing/orient_mesh.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "gwn/surfaces/mesh/mesh_surface.h"
#include "gwn/winding_number.h"

namespace soapwire {
namespace {

/// An open piece is too flat to have an inside below this volume, for an area of 1. That of a sphere is 0.094.
constexpr double least_piece_volume = 5e-3;
/// A part is within another if this many of its vertices are, evenly picked.
constexpr std::size_t cavity_probes = 48;

class MeshOrienter {
public:
    explicit MeshOrienter(const TriangleMesh& mesh) : points_(mesh.vertices) {
        drop_twins(mesh.triangles);
        index_edges();
        if (drop_twin_polygons()) {
            index_edges();
        }
    }

    TriangleMesh run(const Checkpoint& checkpoint) {
        turns_.assign(triangles_.size(), 0);
        for (std::uint32_t first = 0; first < triangles_.size(); ++first) {
            if (turns_[first] == 0) {
                checkpoint();
                pieces_.push_back(grow_piece(first));
            }
        }
        std::ranges::stable_sort(pieces_, std::greater(), &Piece::area);
        std::vector<int> boundary(first_side_.size());
        std::ranges::for_each(pieces_, [&](Piece& piece) { face_outwards(piece, boundary); });
        keep_cavities(checkpoint);
        TriangleMesh result{points_, {}};
        std::ranges::for_each(pieces_, [&](const Piece& piece) { append(piece, result); });
        return result;
    }

private:
    struct Piece {
        std::vector<std::uint32_t> triangles;
        /// The sides along which no other triangle of the piece lies.
        std::vector<std::uint32_t> rim;
        Box3 box;
        double area = 0;
        double volume = 0;
        /// The area that faces as it did in the file, less the area that is turned. Triangles with twins do not count.
        double agreement = 0;
        bool is_doubled = true;
        /// 1 or -1 to keep or turn all its triangles, and 0 to drop them.
        int sense = 1;
    };

    void drop_twins(const std::vector<Triangle>& all) {
        std::vector<std::pair<Triangle, std::size_t>> keys;
        for (std::size_t i = 0; i < all.size(); ++i) {
            Triangle key = all[i];
            std::ranges::sort(key);
            if (key[0] != key[1] && key[1] != key[2]) {
                keys.emplace_back(key, i);
            }
        }
        std::ranges::sort(keys);
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (i > 0 && keys[i].first == keys[i - 1].first) {
                has_twin_.back() = true;
            } else {
                triangles_.push_back(all[keys[i].second]);
                has_twin_.push_back(false);
            }
        }
    }

    void index_edges() {
        std::vector<std::pair<std::uint64_t, std::uint32_t>> keys;
        for (std::uint32_t side = 0; side < 3 * triangles_.size(); ++side) {
            const auto [low, high] = std::minmax(triangles_[side / 3][side % 3], triangles_[side / 3][(side + 1) % 3]);
            keys.emplace_back(std::uint64_t{low} << 32U | high, side);
        }
        std::ranges::sort(keys);
        edge_of_.resize(keys.size());
        sides_.clear();
        first_side_.clear();
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (i == 0 || keys[i].first != keys[i - 1].first) {
                first_side_.push_back(i);
            }
            edge_of_[keys[i].second] = first_side_.size() - 1;
            sides_.push_back(keys[i].second);
        }
        first_side_.push_back(keys.size());
    }

    /// Whether the triangles of two sides along one edge continue each other, and are not folded together.
    bool is_unfolded(std::uint32_t one, std::uint32_t other) const {
        const Vec3& start = points_[triangles_[one / 3][one % 3]];
        const Vec3 edge = points_[triangles_[one / 3][(one + 1) % 3]] - start;
        const auto normal = [&](std::uint32_t side) {
            return Vec3(edge.cross(points_[triangles_[side / 3][(side + 2) % 3]] - start));
        };
        return normal(one).dot(normal(other)) <= 0;
    }

    /// A polygon and its twin may have been cut along different diagonals. Each is then a stretch of triangles between
    /// folds or shared edges, and both have the same vertices. Returns whether there were any.
    bool drop_twin_polygons() {
        boost::disjoint_sets_with_storage<> polygons(triangles_.size());
        for (std::size_t edge = 0; edge + 1 < first_side_.size(); ++edge) {
            if (const std::size_t at = first_side_[edge];
                sides_at(edge) == 2 && is_unfolded(sides_[at], sides_[at + 1])) {
                polygons.union_set(sides_[at] / 3, sides_[at + 1] / 3);
            }
        }
        std::map<std::size_t, std::vector<std::uint32_t>> corners;
        for (std::size_t t = 0; t < triangles_.size(); ++t) {
            std::ranges::copy(triangles_[t], std::back_inserter(corners[polygons.find_set(t)]));
        }
        std::map<std::vector<std::uint32_t>, std::size_t> firsts;
        std::vector<int> copies(triangles_.size());
        for (auto& [polygon, own] : corners) {
            std::ranges::sort(own);
            own.erase(std::unique(own.begin(), own.end()), own.end());
            ++copies[firsts.try_emplace(std::move(own), polygon).first->second];
        }
        std::size_t kept = 0;
        for (std::size_t t = 0; t < triangles_.size(); ++t) {
            if (const int count = copies[polygons.find_set(t)]; count > 0) {
                has_twin_[kept] = has_twin_[t] || count > 1;
                triangles_[kept++] = triangles_[t];
            }
        }
        triangles_.resize(kept);
        return kept < copies.size();
    }

    std::size_t sides_at(std::size_t edge) const { return first_side_[edge + 1] - first_side_[edge]; }
    /// 1 if a side, as it is turned so far, runs from its edge's lower vertex, and otherwise -1.
    int direction(std::uint32_t side) const {
        return turns_[side / 3] * (triangles_[side / 3][side % 3] < triangles_[side / 3][(side + 1) % 3] ? 1 : -1);
    }

    Piece grow_piece(std::uint32_t first) {
        Piece piece{{first}, {}, {}};
        turns_[first] = 1;
        const Vec3 origin = points_[triangles_[first][0]];
        Vec3 facing = Vec3::Zero();
        Vec3 moment = Vec3::Zero();
        for (std::size_t n = 0; n < piece.triangles.size(); ++n) {
            const std::uint32_t t = piece.triangles[n];
            for (std::uint32_t side = 3 * t; side < 3 * t + 3; ++side) {
                const std::size_t at = first_side_[edge_of_[side]];
                piece.box.extend(points_[triangles_[t][side % 3]]);
                if (sides_at(edge_of_[side]) != 2) {
                    piece.rim.push_back(side);
                } else if (const std::uint32_t other = sides_[at] + sides_[at + 1] - side; turns_[other / 3] == 0) {
                    turns_[other / 3] = 1;
                    turns_[other / 3] = -direction(side) * direction(other);
                    piece.triangles.push_back(other / 3);
                }
            }
            const auto& [a, b, c] = triangles_[t];
            const Vec3 normal = turns_[t] * (points_[b] - points_[a]).cross(points_[c] - points_[a]) / 2;
            const Vec3 centre = (points_[a] + points_[b] + points_[c]) / 3 - origin;
            piece.area += normal.norm();
            piece.volume += normal.dot(centre) / 3;
            piece.agreement += has_twin_[t] ? 0 : turns_[t] * normal.norm();
            piece.is_doubled = piece.is_doubled && has_twin_[t];
            facing += normal;
            moment += normal.norm() * centre;
        }
        piece.volume -= piece.area > 0 ? facing.dot(moment) / piece.area / 3 : 0;
        return piece;
    }

    /// `boundary` is the signed sum of the rims of the pieces that have been turned already.
    void face_outwards(Piece& piece, std::vector<int>& boundary) const {
        int closed = 0;
        for (const std::uint32_t side : piece.rim) {
            closed -= direction(side) * boundary[edge_of_[side]];
        }
        const bool has_inside =
            std::abs(piece.volume) > (piece.rim.empty() ? 0 : least_piece_volume * std::pow(piece.area, 1.5));
        piece.sense = (closed != 0 ? closed : (has_inside ? piece.volume : piece.agreement)) < 0 ? -1 : 1;
        // Two solids that touch have a doubled wall between them, of which no copy is needed.
        const auto is_inner = [&](std::uint32_t side) { return sides_at(edge_of_[side]) == 3; };
        if (piece.is_doubled && !has_inside && closed == 0 && !piece.rim.empty() &&
            std::ranges::all_of(piece.rim, is_inner)) {
            piece.sense = 0;
        }
        for (const std::uint32_t side : piece.rim) {
            boundary[edge_of_[side]] += piece.sense * direction(side);
        }
    }

    void append(const Piece& piece, TriangleMesh& mesh) const {
        for (std::size_t n = 0; piece.sense != 0 && n < piece.triangles.size(); ++n) {
            const auto& [a, b, c] = triangles_[piece.triangles[n]];
            mesh.triangles.push_back(piece.sense * turns_[piece.triangles[n]] > 0 ? Triangle{a, b, c}
                                                                                  : Triangle{a, c, b});
        }
    }

    void keep_cavities(const Checkpoint& checkpoint) {
        std::vector<Piece*> parts;
        for (Piece& piece : pieces_) {
            if (std::abs(piece.volume) > 1e-4 * std::pow(piece.area, 1.5) && piece.sense * piece.volume > 0) {
                parts.push_back(&piece);
            }
        }
        std::ranges::stable_sort(parts, std::greater(), [](const Piece* part) { return std::abs(part->volume); });
        const auto was_outward = [](const Piece* part) { return part->agreement * part->volume > 0; };
        if (std::ranges::all_of(parts, was_outward)) {
            return;
        }
        std::vector<std::optional<gwn::OrientedSurface>> surfaces(parts.size());
        for (std::size_t i = 0; i < parts.size(); ++i) {
            checkpoint();
            for (std::size_t j = i; j-- > 0 && parts[i]->rim.empty() && parts[i]->agreement != 0;) {
                if (parts[j]->agreement != 0 && parts[j]->box.contains(parts[i]->box) &&
                    holds(*parts[j], surfaces[j], *parts[i])) {
                    const bool is_solid =
                        (parts[j]->sense * parts[j]->volume > 0) == (was_outward(parts[i]) == was_outward(parts[j]));
                    parts[i]->sense *= is_solid ? 1 : -1;
                    break;
                }
            }
        }
    }

    bool holds(const Piece& outer, std::optional<gwn::OrientedSurface>& surface, const Piece& inner) const {
        if (!surface) {
            TriangleMesh mesh{points_, {}};
            append(outer, mesh);
            surface = gwn::make_oriented_surface(welded(mesh));
        }
        for (std::size_t n = 0; n < inner.triangles.size(); n += 1 + inner.triangles.size() / cavity_probes) {
            const Triangle& corners = triangles_[inner.triangles[n]];
            const Vec3 point =
                0.98 * points_[corners[n % 3]] + 0.01 * (points_[corners[(n + 1) % 3]] + points_[corners[(n + 2) % 3]]);
            // A part that only lies against the outer surface is no cavity, so the point is moved a hair outwards.
            if (std::abs(gwn::winding_number(*surface, point + 1e-6 * (point - inner.box.center()))) < 0.5) {
                return false;
            }
        }
        return true;
    }

    const std::vector<Vec3>& points_;
    std::vector<Triangle> triangles_;
    std::vector<bool> has_twin_;
    /// Side 3t + i of triangle t starts at its corner i. The sides are listed edge by edge.
    std::vector<std::uint32_t> sides_;
    std::vector<std::size_t> first_side_;
    std::vector<std::size_t> edge_of_;
    /// For each triangle, 1 or -1 if it agrees with its piece as it is or turned.
    std::vector<int> turns_;
    std::vector<Piece> pieces_;
};

}  // namespace

TriangleMesh oriented_outwards(const TriangleMesh& mesh, const Checkpoint& checkpoint) {
    return MeshOrienter(mesh).run(checkpoint);
}

}  // namespace soapwire
