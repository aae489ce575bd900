#include "sequences/analysis/dimming_frame.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

const specs::LocalDimming& section_of(const specs::PanelSpec& spec) {
    if (!spec.local_dimming) {
        throw specs::InputError(spec.model + " has no local dimming");
    }
    return *spec.local_dimming;
}

specs::Names faults_of(const specs::LocalDimming& form, const signals::SerialFrame& frame,
                       const signals::Octets& sent) {
    const signals::Octets& bytes = frame.bytes;
    if (std::ssize(bytes) != form.blocks + 3 || frame.stray_bits != 0) {
        return {fmt::format("the frame has {} bits, and should have {}",
                            8 * bytes.size() + frame.stray_bits, 8 * (form.blocks + 3))};
    }
    specs::Names faults;
    if (bytes[0] != form.indicator) {
        faults.push_back(
            fmt::format("the indicator is {:08b}, not {:08b}", bytes[0], form.indicator));
    }
    if ((bytes[1] & ~form.command_mask) != 0) {
        faults.push_back(fmt::format("the command {:08b} sets reserved bits", bytes[1]));
    }
    const signals::Octets blocks(bytes.begin() + 2, bytes.end() - 1);
    if (const auto checksum = signals::dimming_frame(bytes[0], bytes[1], blocks).back();
        bytes.back() != checksum) {
        faults.push_back(fmt::format("the checksum is {:#04x}, and the bytes give {:#04x}",
                                     bytes.back(), checksum));
    }
    if (!sent.empty() && blocks != sent) {
        faults.emplace_back("the blocks are not those that were sent");
    }
    return faults;
}

} // namespace

specs::Names dimming_signals(const specs::PanelSpec& spec) {
    spec.require_limits({frame_errors_row});
    return {spec.output(section_of(spec).output).signal, specs::signal_names::dimming_clock,
            specs::signal_names::dimming_data};
}

void record_dimming_frame(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                          const signals::Octets& sent, Recorder& record) {
    const auto lines = dimming_signals(spec);
    const specs::LocalDimming& form = section_of(spec);
    // The first frame, unless a later one has faults and it has none.
    std::optional<signals::SerialFrame> frame;
    specs::Names faults;
    std::size_t number = 0;
    signals::decode_serial_frames(
        as_logic(kept.capture[lines[0]]), as_logic(kept.capture[lines[1]]),
        as_logic(kept.capture[lines[2]]), [&](const signals::SerialFrame& each) {
            const bool cut_off = each.is_last && std::ssize(each.bytes) < form.blocks + 3;
            if (++number > 1 && (cut_off || !faults.empty() || each.clock_period.empty())) {
                return;
            }
            faults = faults_of(form, each, sent);
            if (number > 1 && !faults.empty()) {
                faults.front().insert(0, fmt::format("in frame {}, ", number));
            }
            if (number == 1 || !faults.empty()) {
                frame = each;
            }
        });
    if (!frame || frame->clock_period.empty()) {
        record.add_missing(frame_errors_row, "the capture does not show a sync pulse, then a clock",
                           kept.evidence);
        return;
    }
    auto reading = fixtures::to_reading(signals::exactly(static_cast<double>(faults.size())));
    reading.note = fmt::format("{}{}decoded {:02X}", fmt::join(faults, "; "),
                               faults.empty() ? "" : "; ", fmt::join(frame->bytes, ""));
    record.add(frame_errors_row, reading, kept.evidence);
    record.offer("local_dimming.clock_period", frame->clock_period.mean(), kept.evidence);
    record.offer("local_dimming.clock_high", frame->clock_high.mean(), kept.evidence);
    record_logic_levels(spec, kept, lines, "local_dimming", record);
}

void analyze_local_dimming(const specs::PanelSpec& spec, const Recorder::Kept& kept,
                           Recorder& record) {
    require_signals(kept, dimming_signals(spec), "local-dimming");
    record_dimming_frame(spec, kept, {}, record);
}

} // namespace panelgate::sequences
