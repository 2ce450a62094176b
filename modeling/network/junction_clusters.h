#pragma once

#include "modeling/network/planned_joins.h"

namespace soapwire {

/// Places on chains that become one junction.
struct JunctionCluster {
    /// One place for each time that a chain passes or ends here, ascending.
    std::vector<Place> places;
    Vec3 position;
    /// Whether the cluster was a junction already, and so stays where it is.
    bool is_anchored = false;
    /// The number of planned joins in the cluster: 0 for an old junction that nothing joins, and for a lone end.
    int joins = 0;
    double widest_gap = 0;
};

/// Clusters the planned joins that lie within each other's noise, by union-find, and puts each junction where the
/// chains move least to reach it, by least squares. Both ends of every chain are in some cluster.
std::vector<JunctionCluster> find_junction_clusters(const std::vector<RepairChain>& chains, const PlannedJoins& joins);

}  // namespace soapwire
