// The station sends the lines of a tape: its files, then "watch", which is answered with "ready";
// later "run", and at last "done". An end of the input before "done" means that it has died.
#include "station/executive/guardian.hpp"

#include "records/store/run_writer.hpp"
#include "station/output/run_text.hpp"
#include "station/executive/run_documents.hpp"

#include <iostream>

namespace panelgate::station {
namespace {

using instruments::TapeEntry;

constexpr instruments::Seconds patience{20};

std::optional<TapeEntry> next_entry() {
    std::string line;
    if (!std::getline(std::cin, line) || std::cin.eof()) {
        return std::nullopt;
    }
    return instruments::parse_tape(std::string(instruments::tape_heading) + line + '\n',
                                   "the station")
        .at(0);
}

void report(const specs::Names& still_on, const std::optional<TapeEntry>& run, Terminal& errors) {
    std::string reason = "the station's process died, and its guardian powered down";
    for (const auto& warning : still_on) {
        reason += "; " + warning;
    }
    errors.write("panelgate: " + reason + "\n");
    print_power_state(errors, still_on.empty());
    if (run) {
        records::Database database(run->bytes, records::Database::Access::write);
        records::finish_dead_run(database, run->name, reason, still_on.empty());
    }
}

} // namespace

Guardian::Guardian(const Setup& setup, fixtures::Bench& bench) : bench_(bench) {
    if (setup.is_own_simulation()) {
        return;
    }
    try {
        auto& link = process_
                         .emplace("guardian", program_folder() / "panelgate", specs::Names{"guard"},
                                  patience)
                         .link();
        std::string files;
        for (const auto& document : documents_of(setup.spec, setup.bench)) {
            files += to_line(to_entry(document));
        }
        link.write(files + instruments::to_line({.kind = "watch", .bytes = setup.lock_folder()}));
        if (const auto reply = link.read_line('\n'); reply != "ready") {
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
    try {
        if (process_) {
            process_->link().write(instruments::to_line({.kind = "done"}));
            process_->finish();
        }
    } catch (const instruments::InstrumentError&) {
        // It has died, and the power is off without it.
    }
}

void Guardian::watch_run(const std::string& database, const std::string& run_id) {
    if (process_) {
        process_->link().write(instruments::to_line(
            {.kind = "run", .name = run_id, .bytes = std::filesystem::absolute(database)}));
    }
}

bool stand_guard(Terminal& errors) {
    std::vector<TapeEntry> entries;
    while (entries.empty() || entries.back().kind != "watch") {
        auto entry = next_entry();
        if (!entry) {
            return true;
        }
        entries.push_back(std::move(*entry));
    }
    // All is made ready now, so that nothing can go wrong or take time when it is needed.
    const RunDocuments stored(entries);
    const auto spec = stored.spec();
    const auto file = stored.bench();
    instruments::SteadyClock clock;
    instruments::PortConnector connector(clock, sigrok_worker());
    const fixtures::Cancellation never;
    fixtures::Bench bench(
        spec, file,
        {connector, clock, never, entries.back().bytes, fixtures::BenchLock::Holder::guardian});
    std::cout << "ready\n" << std::flush;

    std::optional<TapeEntry> run;
    while (auto entry = next_entry()) {
        if (entry->kind == "done") {
            return true;
        }
        run = std::move(entry);
    }
    const specs::Names still_on = bench.make_safe();
    report(still_on, run, errors);
    return still_on.empty();
}

} // namespace panelgate::station
