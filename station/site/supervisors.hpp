#pragma once

#include "records/lots/lot_events.hpp"
#include "station/site/site.hpp"

#include <chrono>
#include <mutex>

namespace panelgate::station {

/// Who a person says they are, and why they act.
struct Credentials {
    std::string person;
    std::string pin;
    std::string reason;
};

/// The one door to a supervisor's actions, for the page, the API and the command line. Any thread
/// may call it.
class Supervisors {
public:
    /// `site` must outlive it.
    explicit Supervisors(const Site& site) : site_(site) {}

    /// Where the site lists no supervisor, anybody signs. Throws Refusal.
    records::Signature sign(const Credentials& given);

private:
    struct Misses {
        int count = 0;
        std::chrono::steady_clock::time_point latest;
    };

    void check_pin(const std::string& supervisor, const std::string& pin);

    const Site& site_;
    std::mutex mutex_;
    std::map<std::string, Misses> misses_;
};

} // namespace panelgate::station
