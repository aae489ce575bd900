#pragma once

#include "records/store/run.hpp"

namespace panelgate::records {

/// Why a run was cancelled, where a person did it.
inline constexpr const char* stop_was_pressed = "the operator pressed Stop";
inline constexpr const char* interrupted_by_key = "interrupted";

/// A person stopped it, and nothing else went wrong. Its verdict is `error`, as it says nothing of
/// the module, but the station is not at fault.
inline bool was_stopped(const Run& run) {
    const std::string cancelled = "cancelled: ";
    return run.verdict == specs::Verdict::error && run.powered_down &&
           (run.reason == cancelled + stop_was_pressed ||
            run.reason == cancelled + interrupted_by_key);
}

} // namespace panelgate::records
