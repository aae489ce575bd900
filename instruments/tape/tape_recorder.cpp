#include "instruments/tape/tape_recorder.hpp"

#include "instruments/tape/tape.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <filesystem>

namespace panelgate::instruments {

TapeRecorder::TapeRecorder(const std::string& path, const Clock& clock)
    : clock_(clock), began_(clock.now()) {
    if (std::error_code unusable; std::filesystem::is_regular_file(path, unusable)) {
        throw ConfigurationError(path + " exists already, and a recording replaces nothing");
    }
    file_.open(path, std::ios::binary);
    if (!(file_ << tape_heading << std::flush)) {
        throw ConfigurationError(
            fmt::format("cannot write {}: {}", path, std::generic_category().message(errno)));
    }
}

void TapeRecorder::note(const std::string& kind, const std::string& name, std::string_view bytes) {
    const std::scoped_lock turn(writing_);
    file_ << to_line({clock_.now() - began_, kind, name, std::string(bytes)}) << std::flush;
}

void TapeRecorder::sent(const std::string& instrument, std::string_view bytes) {
    note(tape_kinds::sent, instrument, bytes);
}

void TapeRecorder::received(const std::string& instrument, std::string_view bytes) {
    note(tape_kinds::received, instrument, bytes);
}

void TapeRecorder::failed(const std::string& instrument, const InstrumentError& error) {
    note(tape_kinds::failed, instrument, error.what());
}

void TapeRecorder::stopped(const std::string& why) {
    note(tape_kinds::stopped, "", why);
}

} // namespace panelgate::instruments
