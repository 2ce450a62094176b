#include "tests/support/recall.h"

#include <boost/pending/disjoint_sets.hpp>
#include <fstream>
#include <nlohmann/json.hpp>
#include <numeric>
#include <random>

#include "modeling/io/curves/cycle.h"
#include "modeling/io/read.h"
#include "modeling/loops/find_loops.h"
#include "modeling/network/join.h"
#include "modeling/network/repair.h"

namespace soapwire::test {
namespace {

std::vector<std::filesystem::path> chosen(const std::vector<std::filesystem::path>& paths, Files files) {
    std::vector<std::filesystem::path> result;
    for (std::size_t i = files == Files::all ? 0 : 1; i < paths.size(); i += files == Files::all ? 1 : 2) {
        result.push_back(paths[i]);
    }
    return result;
}

}  // namespace

void Recall::add(const Network& network, const std::vector<std::set<std::size_t>>& wanted_loops) {
    const std::vector<Loop> all = find_loops(network).loops;
    const std::set<std::set<std::size_t>> filled = loops_by_source(network, all);
    found +=
        static_cast<int>(std::ranges::count_if(wanted_loops, [&](const auto& loop) { return filled.contains(loop); }));
    wanted += static_cast<int>(wanted_loops.size());
    loops += static_cast<int>(all.size());
    boost::disjoint_sets_with_storage<> pieces(network.junctions.size());
    for (const Curve& curve : network.curves) {
        cycles += static_cast<int>(pieces.find_set(index(curve.from)) == pieces.find_set(index(curve.to)));
        pieces.union_set(index(curve.from), index(curve.to));
    }
}

Recall reference_recall(Files files) {
    Recall recall;
    for (const std::filesystem::path& path : chosen(data_files("networks", ".cycle"), files)) {
        const Network network = read_network(std::filesystem::path(path).replace_extension(".curve"));
        const std::set<std::set<std::size_t>> wanted = loops_by_source(network, read_cycle(path, network));
        recall.add(network, {wanted.begin(), wanted.end()});
    }
    return recall;
}

Recall artists_recall(const std::string& ending, Files files) {
    Recall recall;
    for (const std::filesystem::path& path : chosen(data_files("vr", ".patches.json"), files)) {
        std::vector<std::set<std::size_t>> wanted;
        for (const nlohmann::json& patch : nlohmann::json::parse(std::ifstream(path))) {
            wanted.push_back(patch[ending == ".json" ? "segments" : "strokes"]);
        }
        recall.add(read_network(std::filesystem::path(path).replace_extension().replace_extension(ending)), wanted);
    }
    return recall;
}

std::vector<std::filesystem::path> vr_sketches() {
    std::vector<std::filesystem::path> paths = data_files("vr", ".curves");
    std::ranges::copy_if(data_files("vr", ".json"), std::back_inserter(paths),
                         [](const std::filesystem::path& path) { return !path.stem().has_extension(); });
    return paths;
}

double share_kept_when_shuffled(const std::filesystem::path& path) {
    const Sketch sketch = read_sketch(path);
    std::vector<std::size_t> order(sketch.strokes.size());
    std::iota(order.begin(), order.end(), 0);
    std::mt19937 random(1);
    std::ranges::shuffle(order, random);
    Sketch shuffled;
    for (const std::size_t i : order) {
        shuffled.strokes.push_back(sketch.strokes[i]);
        if (random() % 2 == 0) {
            std::ranges::reverse(shuffled.strokes.back());
        }
    }
    const auto loops_of = [&](const Sketch& strokes) {
        const Network network = sketch.is_graph ? join(strokes) : repair(join(strokes));
        return loops_by_source(network, find_loops(network).loops);
    };
    const Eigen::Affine3d pose =
        Eigen::Translation3d(70, -20, 5) * Eigen::AngleAxisd(2, Vec3(1, 2, 2) / 3) * Eigen::Scaling(37.0);
    const std::set<std::set<std::size_t>> before = loops_of(sketch);
    const std::set<std::set<std::size_t>> after = loops_of(moved(shuffled, pose));
    double kept = 0;
    for (const std::set<std::size_t>& loop : after) {
        std::set<std::size_t> strokes;
        std::ranges::for_each(loop, [&](std::size_t i) { strokes.insert(order[i]); });
        kept += static_cast<int>(before.contains(strokes));
    }
    return kept / std::max(before.size(), after.size());
}

}  // namespace soapwire::test
