#include "instruments/tape/tape_recorder.hpp"

#include "instruments/tape/tape.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

namespace panelgate::instruments {

TapeRecorder::TapeRecorder(const std::string& path, const Clock& clock)
    : clock_(clock), began_(clock.now()) {
    if (std::error_code unusable; std::filesystem::is_regular_file(path, unusable)) {
        throw ConfigurationError(path + " exists already, and a recording replaces nothing");
    }
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        throw ConfigurationError(
            fmt::format("cannot write {}: {}", path, std::generic_category().message(errno)));
    }
    file_.emplace(descriptor).write(tape_heading);
    close(descriptor);
    if (file_->failed()) {
        throw ConfigurationError(fmt::format("cannot write {}: it takes nothing", path));
    }
}

bool TapeRecorder::is_whole() {
    return file_->drain(std::chrono::seconds(5)) && !file_->failed();
}

bool TapeRecorder::is_too_long() const {
    return tape_heading.size() + bytes_ > tape_limits::most_bytes ||
           entries_ > tape_limits::most_entries;
}

void TapeRecorder::note(const std::string& kind, const std::string& name, std::string_view bytes) {
    const std::scoped_lock turn(writing_);
    const std::string line = to_line({clock_.now() - began_, kind, name, std::string(bytes)});
    file_->write(line);
    bytes_ += line.size();
    ++entries_;
}

void TapeRecorder::note_traffic(const char* kind, const std::string& instrument,
                                std::string_view bytes) {
    note(std::string(is_watching_ ? tape_kinds::watch_prefix : "") + kind, instrument, bytes);
}

void TapeRecorder::sent(const std::string& instrument, std::string_view bytes) {
    note_traffic(tape_kinds::sent, instrument, bytes);
}

void TapeRecorder::received(const std::string& instrument, std::string_view bytes) {
    note_traffic(tape_kinds::received, instrument, bytes);
}

void TapeRecorder::failed(const std::string& instrument, const InstrumentError& error) {
    note_traffic(tape_kinds::failed, instrument, error.what());
}

void TapeRecorder::stopped(const std::string& why) {
    note(tape_kinds::stopped, "", why);
}

} // namespace panelgate::instruments
