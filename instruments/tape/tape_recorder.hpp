#pragma once

#include "instruments/clock.hpp"
#include "instruments/transports/tap.hpp"
#include "text/queued_output.hpp"

#include <mutex>
#include <optional>

namespace panelgate::instruments {

/// Writes each entry as it happens, so that the tape outlasts a crash. A pipe that is not read
/// does not hold up the run.
class TapeRecorder final : public Tap {
public:
    /// Throws ConfigurationError if the file exists or cannot be made.
    TapeRecorder(const std::string& path, const Clock& clock);

    void note(const std::string& kind, const std::string& name, std::string_view bytes);

    /// False if anything could not be written, or is not taken within a few seconds.
    [[nodiscard]] bool is_whole();

    /// Whether it has grown past what `read_tape` takes.
    [[nodiscard]] bool is_too_long() const;

    void sent(const std::string& instrument, std::string_view bytes) override;
    void received(const std::string& instrument, std::string_view bytes) override;
    void failed(const std::string& instrument, const InstrumentError& error) override;
    void stopped(const std::string& why) override;

    void keeping_watch(bool is_watching) override { is_watching_ = is_watching; }

private:
    void note_traffic(const char* kind, const std::string& instrument, std::string_view bytes);

    const Clock& clock_;
    Seconds began_;
    std::mutex writing_;
    std::optional<text::QueuedOutput> file_;
    std::size_t bytes_ = 0;
    std::size_t entries_ = 0;
    bool is_watching_ = false;
};

} // namespace panelgate::instruments
