#include "tests/bench/command.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>

#include "modeling/common/messages.h"
#include "modeling/io/files.h"
#include "tests/bench/bench.h"

namespace soapwire::bench {

CommandRun time_command(std::vector<std::string> words, int runs) {
    const std::string output = *(std::ranges::find(words, "-o") + 1);
    const std::string report = scratch_name(".json");
    const std::string memory = scratch_name(".memory");
    // A child's own account of its memory starts from its parent's, so GNU time goes in between.
    words.insert(words.begin(), {"/usr/bin/time", "-f", "%M", "-o", memory, SOAPWIRE_PROGRAM});
    words.insert(words.end(), {"--json", "--quiet"});
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    CommandRun best{HUGE_VAL, 0, {}};
    for (int run = 0; run < runs; ++run) {
        std::filesystem::remove(output);
        posix_spawn_file_actions_t actions{};
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, report.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
        int status = 1;
        const double seconds = best_time(
            [&] {
                if (pid_t child = 0;
                    posix_spawn(&child, pointers[0], &actions, nullptr, pointers.data(), environ) == 0) {
                    waitpid(child, &status, 0);
                }
            },
            1);
        posix_spawn_file_actions_destroy(&actions);
        if (status != 0) {
            throw Error(fmt::format("soapwire {} failed", words[6]));
        }
        if (seconds < best.seconds) {
            best = {seconds, std::stod(read_bytes(memory)) / 1024, read_bytes(report)};
        }
    }
    return best;
}

std::string scratch_name(const std::string& ending) {
    struct Folder {
        Folder() { create_directory(path); }
        ~Folder() {
            std::error_code ignored;
            remove_all(path, ignored);
        }
        const std::filesystem::path path =
            std::filesystem::temp_directory_path() / fmt::format("soapwire-bench-{}", getpid());
    };
    static const Folder folder;
    return folder.path / ("run" + ending);
}

}  // namespace soapwire::bench
