#pragma once

#include "instruments/roles/instrument.hpp"

#include <cstdint>
#include <vector>

namespace panelgate::instruments {

/// Repeats one frame of bytes on clock and data lines, after a sync pulse in every video frame.
class SerialLink : public virtual Instrument {
public:
    virtual void send_frames(const std::vector<std::uint8_t>& frame, Hertz clock, Volts level) = 0;
    virtual void stop_frames() = 0;
    virtual bool is_sending_frames() = 0;
};

} // namespace panelgate::instruments
