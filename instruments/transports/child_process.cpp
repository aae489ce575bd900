#include "instruments/transports/child_process.hpp"

#include "instruments/transports/socket_transport.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

namespace panelgate::instruments {
namespace {

/// Returns an errno value.
int spawn(pid_t& id, std::vector<std::string>& arguments, int descriptor) {
    std::vector<char*> argv;
    argv.reserve(arguments.size() + 1);
    for (auto& argument : arguments) {
        argv.push_back(argument.data());
    }
    argv.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, descriptor, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, descriptor, STDOUT_FILENO);
    // It must not keep the station's links to other instruments open.
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    // In a session of its own, Ctrl-C reaches only the station, which decides what ends.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);

    const int error = posix_spawn(&id, argv.front(), &actions, &attributes, argv.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

} // namespace

ChildProcess::ChildProcess(const std::string& name, const std::filesystem::path& program,
                           std::vector<std::string> arguments, Seconds timeout) {
    std::array<int, 2> ends{};
    int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
    if (error == 0) {
        link_ = adopt_socket(name, ends[0], timeout);
        link_->ignore_haste();
        arguments.insert(arguments.begin(), program.string());
        error = spawn(id_, arguments, ends[1]);
        close(ends[1]);
    }
    if (error != 0) {
        throw InstrumentError(Failure::unreachable,
                              fmt::format("{}: cannot start {}: {}", name, program.string(),
                                          std::generic_category().message(error)));
    }
}

ChildProcess::~ChildProcess() {
    if (id_ != 0) {
        kill(id_, SIGKILL);
        finish();
    }
}

void ChildProcess::finish() {
    link_->reset();
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
}

} // namespace panelgate::instruments
