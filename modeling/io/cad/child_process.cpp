#include "modeling/io/cad/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "modeling/common/messages.h"

namespace soapwire {
namespace {

constexpr int milliseconds_between_checkpoints = 20;

/// A running program with a pipe from its standard output. It is killed if it is destroyed before it has ended.
class ChildProcess {
public:
    explicit ChildProcess(std::vector<std::string> arguments) {
        std::vector<char*> pointers(arguments.size() + 1);
        std::ranges::transform(arguments, pointers.begin(), [](std::string& argument) { return argument.data(); });
        std::array<int, 2> ends{};
        int error = pipe2(ends.data(), O_CLOEXEC) == 0 ? 0 : errno;
        if (error == 0) {
            posix_spawn_file_actions_t actions;
            posix_spawn_file_actions_init(&actions);
            posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
            error = posix_spawn(&id_, pointers[0], &actions, nullptr, pointers.data(), environ);
            posix_spawn_file_actions_destroy(&actions);
            close(ends[1]);
            output_ = ends[0];
        }
        if (error != 0) {
            close(output_);
            throw Error(fmt::format("cannot start {}: {}", arguments[0], std::generic_category().message(error)));
        }
    }
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    ~ChildProcess() {
        if (id_ > 0) {
            kill(id_, SIGKILL);
            succeeded();
        }
        close(output_);
    }

    /// Waits briefly for output and appends it. Returns false at its end.
    bool read_some(std::string& text) const {
        pollfd request{output_, POLLIN, 0};
        if (poll(&request, 1, milliseconds_between_checkpoints) <= 0) {
            return true;
        }
        std::array<char, 1 << 16> buffer{};
        const ssize_t count = read(output_, buffer.data(), buffer.size());
        text.append(buffer.data(), std::max<ssize_t>(count, 0));
        return count > 0 || (count < 0 && errno == EINTR);
    }

    /// Waits for the end. In a program that ignores SIGCHLD the status is lost, and success is assumed.
    bool succeeded() {
        int status = 0;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
        }
        id_ = 0;
        return status == 0;
    }

private:
    pid_t id_ = 0;
    int output_ = -1;
};

}  // namespace

std::optional<std::string> program_output(const std::filesystem::path& program, std::vector<std::string> arguments,
                                          const Checkpoint& checkpoint) {
    arguments.insert(arguments.begin(), program.string());
    ChildProcess child(std::move(arguments));
    std::string output;
    while (child.read_some(output)) {
        checkpoint();
    }
    // Ctrl+C reaches the child too, and should be reported as that.
    checkpoint();
    return child.succeeded() ? std::optional(std::move(output)) : std::nullopt;
}

}  // namespace soapwire
