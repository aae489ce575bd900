#pragma once

#include "sequences/sequence.hpp"

// Judges what a TV's main board does to a module.
namespace panelgate::sequences {

/// What a watch works with. It has probes, and no way to drive anything.
struct Watch {
    fixtures::CaptureControl& probes;
    fixtures::Pacer& pacer;
    const specs::PanelSpec& spec;
    Recorder& record;
    /// How long each capture waits for the TV.
    Seconds patience;
    /// How much of a power cycle is captured, from the first rail's rise.
    Seconds cycle_window;
    /// Called once the instruments are armed, with what a person is to do.
    std::function<void(const std::string&)> tell;
};

/// How the captures for one kind of analysis are taken from a TV.
struct Watcher {
    std::string_view kind;
    /// Claims the instruments, and returns what to capture. Throws Lacking if that is nothing.
    std::vector<fixtures::CaptureRequest> (*plan)(Watch&);
    /// What a person is to do; "{}" stands for the cycle's window.
    std::string_view instruction;
};

/// Throws InputError for a kind that only a saved capture can serve.
const Watcher& find_watcher(std::string_view kind);

/// Takes each of `captures` as the TV gives it, and judges it by `analysis`. Throws
/// StimulusMissed if the TV does nothing.
void watch_board(Watch& watch, const Watcher& watcher, Analysis analysis,
                 std::vector<fixtures::CaptureRequest> captures);

} // namespace panelgate::sequences
