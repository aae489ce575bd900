#include "station/executive/guardian.hpp"

#include "station/executive/guard_duty.hpp"
#include "station/executive/run_documents.hpp"

#include <condition_variable>

namespace panelgate::station {

Guardian::Guardian(const Setup& setup, fixtures::Bench& bench, Heartbeat& heartbeat)
    : bench_(bench), heartbeat_(heartbeat) {
    if (!setup.is_own_simulation()) {
        start(setup);
        beating_ = std::jthread([this](const std::stop_token& stop) { beat(stop); });
    }
    heartbeat_.set_checks({[this] { check_in_charge(); },
                           [this] {
                               bench_.pacer().checkpoint();
                           }});
}

void Guardian::start(const Setup& setup) {
    constexpr instruments::Seconds patience{20};
    try {
        auto& link = process_
                         .emplace("guardian", program_folder() / "panelgate", specs::Names{"guard"},
                                  patience)
                         .link();
        std::string files;
        for (const auto& document : documents_of(setup.spec, setup.bench)) {
            files += to_line(to_entry(document));
        }
        link.write(files + instruments::to_line(
                               {.kind = guard_kinds::watch, .bytes = setup.lock_folder()}));
        if (const auto reply = link.read_line('\n'); reply != guard_kinds::ready) {
            link.fail(instruments::Failure::unreadable_reply, instruments::quote_reply(reply));
        }
    } catch (const instruments::InstrumentError& error) {
        throw specs::InputError(
            std::string("nothing is powered without a guardian, and it did not start: ") +
            error.what());
    }
}

Guardian::~Guardian() {
    bench_.power().shut_down();
    heartbeat_.set_checks({});
    beating_ = {};
    try {
        if (process_) {
            tell(instruments::to_line({.kind = guard_kinds::done}));
            process_->finish();
        }
    } catch (const instruments::InstrumentError&) {
        // It has died, and the power is off without it.
    }
}

void Guardian::tell(const std::string& line) {
    const std::scoped_lock turn(telling_);
    process_->link().write(line);
}

void Guardian::beat(const std::stop_token& stop) {
    constexpr std::chrono::milliseconds interval{200};
    std::mutex unshared;
    std::unique_lock lock(unshared);
    std::condition_variable_any never_notified;
    try {
        while (
            !never_notified.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
            if (heartbeat_.is_beating()) {
                tell(instruments::to_line({.kind = guard_kinds::beat}));
            }
        }
    } catch (const instruments::InstrumentError&) {
        has_died_ = true;
    }
}

/// A station that wakes from a stall goes on where it was, which may be about to switch on.
void Guardian::check_in_charge() {
    if (bench_.power().is_shut_down()) {
        return;
    }
    if (const std::string why = bench_.lock().reason_to_stop(); !why.empty()) {
        bench_.pacer().interrupt(why);
    }
    if (has_died_) {
        bench_.pacer().interrupt("the guardian has died, and nothing stays powered without one");
    }
}

void Guardian::watch_run(const std::string& database, const std::string& run_id) {
    if (process_) {
        tell(instruments::to_line({.kind = guard_kinds::run,
                                   .name = run_id,
                                   .bytes = std::filesystem::absolute(database)}));
    }
}

} // namespace panelgate::station
