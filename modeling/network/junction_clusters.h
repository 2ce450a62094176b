#pragma once

#include "modeling/network/planned_joins.h"

namespace soapwire {

/// Places on wires that become one junction.
struct JunctionCluster {
    /// One for each time that a wire passes or ends here, ascending.
    std::vector<Place> places;
    Vec3 position;
    /// It was a junction already, and stays where it is.
    bool is_anchored = false;
    /// How many contacts it gathers. None for an old junction that nothing joins, and for a lone end.
    int joins = 0;
    double widest_gap = 0;
};

/// Gathers contacts that lie within each other's noise, and puts each junction where the wires move least to reach it.
/// Both ends of every wire are in some meeting.
std::vector<JunctionCluster> find_junction_clusters(const std::vector<RepairChain>& chains, const PlannedJoins& joins);

}  // namespace soapwire
