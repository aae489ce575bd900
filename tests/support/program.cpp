#include "tests/support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace panelgate::tests {

Program::Program(specs::Names arguments, const Scratch& folder, const std::string& program) {
    arguments.insert(arguments.begin(), program);
    std::vector<char*> argv(arguments.size() + 1);
    std::ranges::transform(arguments, argv.begin(),
                           [](std::string& argument) { return argument.data(); });

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.path().c_str());
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output_.path("out").c_str(),
                                     O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, output_.path("errors").c_str(),
                                     O_WRONLY | O_CREAT, 0600);
    const int error = posix_spawn(&id_, argv.front(), &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::runtime_error("cannot start " + arguments.front());
    }
}

Program::~Program() {
    if (id_ != 0) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

void Program::signal(int number) const {
    if (id_ != 0) {
        kill(id_, number);
    }
}

Finished Program::wait() {
    int status = 0;
    waitpid(id_, &status, 0);
    id_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            read_file(output_.path("out")), read_file(output_.path("errors"))};
}

Finished run_program(const specs::Names& arguments, const Scratch& folder) {
    return Program(arguments, folder).wait();
}

Finished run_shell(const std::string& script, const Scratch& folder) {
    return Program({"-c", "PATH=$0:$PATH; " + script, station::program_folder()}, folder,
                   "/bin/bash")
        .wait();
}

void eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("what the test waits for never happened");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

} // namespace panelgate::tests
