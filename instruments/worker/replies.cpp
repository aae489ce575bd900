#include "instruments/worker/replies.hpp"

#include <unistd.h>

#include <iostream>
#include <mutex>

namespace panelgate::worker {
namespace {

std::mutex speaking;

} // namespace

void say(const std::string& line) {
    const std::scoped_lock turn(speaking);
    std::cout << line + '\n' << std::flush;
}

void give_up(const std::string& why) {
    const std::scoped_lock turn(speaking);
    std::cout << "error: " + why + '\n' << std::flush;
    while (true) {
        pause();
    }
}

} // namespace panelgate::worker
