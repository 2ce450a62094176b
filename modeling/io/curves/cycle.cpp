#include "modeling/io/curves/cycle.h"

#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

struct CycleEntry {
    std::size_t curve = 0;
    bool forward = true;
    std::size_t line = 0;
};

std::vector<std::vector<CycleEntry>> read_entries(TextReader& text) {
    std::vector<std::vector<CycleEntry>> loops;
    const std::size_t count = text.next_count("the number of loops");
    while (loops.size() < count) {
        const std::size_t size = text.next_count(fmt::format("the number of curves of loop {}", loops.size()));
        if (size == 0) {
            text.fail(fmt::format("loop {} has no curves", loops.size()));
        }
        std::vector<CycleEntry>& entries = loops.emplace_back();
        while (entries.size() < size) {
            const std::size_t curve = text.next_count("a curve's index");
            const long long direction = text.next_integer("a curve's direction");
            if (direction != 1 && direction != 2) {
                text.fail(fmt::format("a direction is 1 (along the curve) or 2 (against it), not {}", direction));
            }
            entries.push_back({curve, direction == 1, text.line_number()});
            text.next_number("the third field of a loop's curve");
        }
    }
    if (text.has_word()) {
        text.fail(fmt::format("more data follows the {} that the first line announces", counted(count, "loop")));
    }
    return loops;
}

Loop follow_entries(const TextReader& text, const std::vector<CycleEntry>& entries, const Network& network,
                    const std::vector<std::vector<Step>>& routes) {
    Loop loop;
    for (const CycleEntry& entry : entries) {
        if (entry.curve >= routes.size()) {
            text.fail_at(entry.line, fmt::format("there is no curve {}: the sketch has {}, numbered from 0",
                                                 entry.curve, routes.size()));
        }
        Loop part{routes[entry.curve]};
        if (!entry.forward) {
            part.reverse();
        }
        if (!loop.steps.empty() && !part.steps.empty() &&
            network.head(loop.steps.back()) != network.tail(part.steps.front())) {
            text.fail_at(entry.line, fmt::format("curve {} does not start where the one before it ends", entry.curve));
        }
        loop.steps.insert(loop.steps.end(), part.steps.begin(), part.steps.end());
    }
    if (loop.steps.empty() || network.head(loop.steps.back()) != network.tail(loop.steps.front())) {
        text.fail_at(entries.back().line,
                     "the loop does not close: its last curve does not end where its first starts");
    }
    return loop;
}

}  // namespace

std::vector<Loop> read_cycle(const std::filesystem::path& path, const Network& network) {
    TextReader text(path);
    const std::vector<std::vector<CycleEntry>> entries = read_entries(text);
    const auto follow_all = [&](const std::vector<std::vector<Step>>& routes) {
        std::vector<Loop> loops;
        loops.reserve(entries.size());
        for (const std::vector<CycleEntry>& loop : entries) {
            loops.push_back(follow_entries(text, loop, network, routes));
        }
        return loops;
    };
    std::vector<std::vector<Step>> curves;
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        curves.push_back({Step{CurveId{i}}});
    }
    try {
        return follow_all(curves);
    } catch (const Error&) {
        return follow_all(network.routes);
    }
}

void write_cycle(std::ostream& out, const std::vector<Loop>& loops) {
    out << fmt::format("{}\n", loops.size());
    for (const Loop& loop : loops) {
        out << fmt::format("{}\n", loop.steps.size());
        for (const Step step : loop.steps) {
            out << fmt::format("{} {} 0\n", index(step.curve), step.forward ? 1 : 2);
        }
    }
}

}  // namespace soapwire
