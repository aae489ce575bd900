#pragma once

#include "records/store/run_writer.hpp"
#include "signals/waveform/waveform.hpp"

#include <deque>

namespace panelgate::station {

/// Decides how much of a run's captures is stored. A run that passes keeps envelopes, and any other
/// keeps every sample. So a step's captures, unless it failed, wait in memory for the run's
/// verdict. Every function throws StoreError.
class Evidence {
public:
    /// With `keeps_whole`, a pass too keeps every sample.
    Evidence(records::RunWriter& writer, bool keeps_whole)
        : writer_(writer), keeps_whole_(keeps_whole) {}

    /// Commits the attempt. Every attempt of the run must come through here.
    void add(const records::Attempt& attempt, const std::deque<signals::Capture>& captures);

    /// Commits the captures that have waited.
    void settle(specs::Verdict verdict);

private:
    records::RunWriter& writer_;
    bool keeps_whole_;
    std::int64_t attempts_ = 0;
    /// By the attempt's position.
    std::map<std::int64_t, std::deque<signals::Capture>> waiting_;
};

} // namespace panelgate::station
