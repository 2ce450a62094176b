#include "modeling/loops/piercing_chains.h"

#include <map>

#include "modeling/loops/circuit.h"
#include "modeling/network/join.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

/// How many of a unit cube's six faces are pierced once `path` is added between two of its corners.
int pierced_cube_faces(const Polyline& path) {
    Sketch sketch = unit_cube();
    sketch.strokes.push_back(path);
    const Network network = join(sketch);
    const BiconnectedBlock block = find_blocks(network, std::vector(network.curves.size(), true)).at(0);
    const PiercingChains piercing(block);
    const double edge = std::ranges::min(block.chains, {}, &BlockChain::length).length;
    std::map<std::vector<int>, int> counts;
    for (Dart dart = 0; dart < block.dart_count(); ++dart) {
        for (const Circuit& circuit : short_circuits(block, dart)) {
            const ProxyPatch proxy = make_proxy_patch(block, circuit);
            if (circuit.size() == 4 && proxy.perimeter < 4.01 * edge) {
                counts[chains_of(circuit)] = piercing.count(circuit, proxy, 2);
            }
        }
    }
    const auto is_pierced = [](const auto& entry) { return entry.second == 1; };
    return counts.size() == 6 ? static_cast<int>(std::ranges::count_if(counts, is_pierced)) : -1;
}

}  // namespace

class PiercingChainsTest : public QObject {
    Q_OBJECT

private slots:
    void a_curve_that_leaves_a_cube_pierces_one_face() {
        QCOMPARE(pierced_cube_faces({{0, 0, 0}, {0.5, 0.45, 0.5}, {0.5, 0.45, 2}, {1, 1, 1}}), 1);
    }

    void curves_inside_the_cube_and_along_a_face_pierce_none() {
        QCOMPARE(pierced_cube_faces({{0, 0, 0}, {1, 1, 1}}), 0);
        QCOMPARE(pierced_cube_faces({{0, 0, 1}, {0.7, 0.2, 1}, {1, 1, 1}}), 0);
    }
};

SOAPWIRE_SUITE(PiercingChainsTest);

}  // namespace soapwire::test

#include "piercing_chains_test.moc"
