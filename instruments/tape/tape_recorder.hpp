#pragma once

#include "instruments/clock.hpp"
#include "instruments/transports/tap.hpp"

#include <fstream>
#include <mutex>

namespace panelgate::instruments {

/// Writes each entry as it happens, so that the tape outlasts a crash.
class TapeRecorder final : public Tap {
public:
    /// Throws ConfigurationError if the file exists or cannot be made.
    TapeRecorder(const std::string& path, const Clock& clock);

    void note(const std::string& kind, const std::string& name, std::string_view bytes);

    /// False once anything could not be written.
    [[nodiscard]] bool is_whole() const { return file_.good(); }

    void sent(const std::string& instrument, std::string_view bytes) override;
    void received(const std::string& instrument, std::string_view bytes) override;
    void failed(const std::string& instrument, const InstrumentError& error) override;
    void stopped(const std::string& why) override;

private:
    const Clock& clock_;
    Seconds began_;
    std::mutex writing_;
    std::ofstream file_;
};

} // namespace panelgate::instruments
