#include "instruments/clock.hpp"

#include <thread>

namespace panelgate::instruments {

Seconds SteadyClock::now() const {
    return std::chrono::steady_clock::now().time_since_epoch();
}

void SteadyClock::sleep(Seconds duration) {
    std::this_thread::sleep_for(duration);
}

} // namespace panelgate::instruments
