#include "station/executive/guard_duty.hpp"

#include "fixtures/bench/bench.hpp"
#include "records/store/run_writer.hpp"
#include "station/executive/recovery.hpp"
#include "station/executive/run_documents.hpp"
#include "station/output/run_text.hpp"
#include "station/site/library.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <iostream>

namespace panelgate::station {
namespace {

using instruments::TapeEntry;

/// With the heartbeat's own pause and the power-down, this stays under five seconds.
constexpr instruments::Seconds longest_silence{2.5};

/// What the station sends.
class StationLink {
public:
    /// Nothing if no whole line has come within a moment.
    std::optional<TapeEntry> next() {
        if (pending_.find('\n') == std::string::npos) {
            receive();
        }
        const auto end = pending_.find('\n');
        if (end == std::string::npos) {
            return std::nullopt;
        }
        const std::string tape =
            std::string(instruments::tape_heading) + pending_.substr(0, end + 1);
        pending_.erase(0, end + 1);
        return instruments::parse_tape(tape, "the station").at(0);
    }

    [[nodiscard]] bool has_ended() const { return has_ended_; }

    /// The system then closes its ports and sockets.
    void kill_station() const {
        if (getppid() == station_) {
            kill(station_, SIGKILL);
        }
    }

private:
    void receive() {
        constexpr int moment_ms = 100;
        pollfd watched{.fd = STDIN_FILENO, .events = POLLIN};
        if (poll(&watched, 1, moment_ms) > 0) {
            std::array<char, 65536> block{};
            const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
            has_ended_ = count <= 0;
            pending_.append(block.data(), std::max<ssize_t>(count, 0));
        }
    }

    pid_t station_ = getppid();
    std::string pending_;
    bool has_ended_ = false;
};

class Watch {
public:
    /// All is made ready now, so that nothing can go wrong or take time when it is needed.
    Watch(StationLink& link, const std::vector<TapeEntry>& entries, Terminal& errors)
        : link_(link), errors_(errors), spec_(RunDocuments(entries).spec()),
          file_(with_short_timeouts(RunDocuments(entries).bench())),
          bench_(spec_, file_,
                 {connector_, clock_, never_, entries.back().bytes,
                  fixtures::BenchLock::Holder::guardian}) {}

    bool keep() {
        heard_at_ = clock_.now();
        while (!link_.has_ended() && !is_done_) {
            // Silence does no harm while everything is off.
            if (listen() || !bench_.lock().is_live()) {
                heard_at_ = clock_.now();
            } else if (!has_stalled_ && clock_.now() - heard_at_ > longest_silence) {
                relieve_station();
            }
        }
        return is_done_ || bury_station();
    }

private:
    /// Whether the station said anything.
    bool listen() {
        const auto entry = link_.next();
        if (entry && entry->kind == guard_kinds::run) {
            run_ = entry;
        }
        is_done_ = is_done_ || (entry && entry->kind == guard_kinds::done);
        return entry.has_value();
    }

    /// The record is left to the station, which finishes it if it wakes.
    void relieve_station() {
        has_stalled_ = true;
        bench_.lock().note_stall();
        bench_.rack().open();
        const bool is_kept_out = std::ranges::any_of(
            bench_.rack().slots(), [](const auto& slot) { return !slot.trouble.empty(); });
        if (is_kept_out && !listen()) {
            // A serial port, and many an instrument, takes only one link.
            link_.kill_station();
        } else {
            announce("the station stalled", bench_.make_safe());
        }
    }

    bool bury_station() {
        const specs::Names still_on = bench_.make_safe();
        const std::string reason = announce(has_stalled_ ? "the station stalled and was ended"
                                                         : "the station's process died",
                                            still_on);
        if (run_) {
            records::Database database = records::open_existing(run_->bytes);
            records::finish_dead_run(database, run_->name, reason, still_on.empty());
        }
        return still_on.empty();
    }

    std::string announce(const std::string& what_happened, const specs::Names& still_on) {
        std::string reason = what_happened + ", and its guardian powered down";
        for (const auto& warning : still_on) {
            reason += "; " + warning;
        }
        errors_.write("panelgate: " + reason + "\n");
        print_power_state(errors_, still_on.empty());
        return reason;
    }

    StationLink& link_;
    Terminal& errors_;
    specs::PanelSpec spec_;
    fixtures::BenchFile file_;
    instruments::SteadyClock clock_;
    instruments::PortConnector connector_{clock_, sigrok_worker()};
    fixtures::Cancellation never_;
    fixtures::Bench bench_;
    std::optional<TapeEntry> run_;
    instruments::Seconds heard_at_{};
    bool has_stalled_ = false;
    bool is_done_ = false;
};

} // namespace

bool stand_guard(Terminal& errors) {
    StationLink link;
    std::vector<TapeEntry> entries;
    while (entries.empty() || entries.back().kind != guard_kinds::watch) {
        if (auto entry = link.next()) {
            entries.push_back(std::move(*entry));
        } else if (link.has_ended()) {
            return true;
        }
    }
    Watch watch(link, entries, errors);
    std::cout << guard_kinds::ready << '\n' << std::flush;
    return watch.keep();
}

} // namespace panelgate::station
