#include "station/executive/evidence.hpp"

#include "reports/plots/stored_capture.hpp"

#include <algorithm>
#include <utility>

namespace panelgate::station {
namespace {

/// A logic trace stays whole, as it takes only a few bytes for each edge.
std::vector<records::Capture> stored_form(const std::deque<signals::Capture>& captures,
                                          std::size_t most_samples = SIZE_MAX) {
    std::vector<records::Capture> stored;
    for (const auto& capture : captures) {
        records::Capture& traces = stored.emplace_back();
        for (const auto& wave : capture.channels) {
            const bool is_cut = wave.samples.size() > most_samples && !wave.is_logic();
            traces.push_back(
                std::move(reports::to_stored({{wave}}, is_cut ? most_samples : SIZE_MAX).front()));
        }
    }
    return stored;
}

/// At best a pair of peaks for each pixel of a plot, and fewer if a plan has many traces.
std::size_t envelope_samples(std::size_t traces) {
    constexpr std::size_t for_a_run = 100'000;
    return std::clamp<std::size_t>(for_a_run / std::max<std::size_t>(traces, 1), 500, 2000);
}

} // namespace

void Evidence::add(const records::Attempt& attempt, const std::deque<signals::Capture>& captures) {
    // A retry may follow any other verdict, and the run still pass.
    const bool waits =
        !keeps_whole_ && attempt.verdict != specs::Verdict::fail && !captures.empty();
    writer_.add_attempt(attempt, waits ? std::vector<records::Capture>() : stored_form(captures));
    if (waits) {
        waiting_[attempts_] = captures;
    }
    ++attempts_;
}

void Evidence::settle(specs::Verdict verdict) {
    std::size_t traces = 0;
    for (const auto& [position, captures] : waiting_) {
        for (const auto& capture : captures) {
            traces += capture.channels.size();
        }
    }
    std::map<std::int64_t, std::vector<records::Capture>> stored;
    for (const auto& [position, captures] : std::exchange(waiting_, {})) {
        stored[position] = stored_form(
            captures, verdict == specs::Verdict::pass ? envelope_samples(traces) : SIZE_MAX);
    }
    if (!stored.empty()) {
        writer_.add_captures(stored);
    }
}

} // namespace panelgate::station
