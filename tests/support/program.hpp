#pragma once

#include "specs/names.hpp"
#include "tests/support/files.hpp"

#include <sys/types.h>

#include <functional>

namespace panelgate::tests {

struct Finished {
    /// 128 plus the signal, if one ended it.
    int status;
    std::string out;
    std::string errors;
};

/// The built program, running in `folder`. It is killed if the test ends first.
class Program {
public:
    Program(specs::Names arguments, const Scratch& folder,
            const std::string& program = station::program_folder() / "panelgate");
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    void signal(int number) const;
    Finished wait();

private:
    Scratch output_;
    pid_t id_ = 0;
};

Finished run_program(const specs::Names& arguments, const Scratch& folder);

/// With the built program on its PATH.
Finished run_shell(const std::string& script, const Scratch& folder);

/// Polls in real time. Throws if it has not come true after a minute.
void eventually(const std::function<bool()>& condition);

} // namespace panelgate::tests
