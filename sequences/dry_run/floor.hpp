#pragma once

#include "fixtures/units.hpp"

#include <string>
#include <vector>

namespace panelgate::sequences {

using fixtures::Seconds;

/// Who asks for a wait.
enum class Cause {
    datasheet,
    /// A window that is captured, or a picture that settles.
    method,
    instruments,
};

std::string_view to_string(Cause cause);

struct FloorItem {
    std::string step;
    /// A row of the datasheet, or what an instrument is busy with.
    std::string what;
    Cause cause;
    Seconds time;
    int count;
};

/// Adds up the waits that no computer can shorten. A wait that has passed during another is not
/// counted again.
class Floor {
public:
    /// A moment of the run, and the same moment if the datasheet's waits were the only ones.
    struct Moment {
        Seconds time{};
        Seconds by_datasheet{};
    };

    void begin_step(std::string name) { step_ = std::move(name); }

    [[nodiscard]] const std::vector<FloorItem>& items() const { return items_; }

    [[nodiscard]] Moment now() const { return now_; }

    [[nodiscard]] Seconds total() const { return now_.time; }

    [[nodiscard]] Seconds total_of(Cause cause) const;

    /// What the run would take with instruments and captures that took no time.
    [[nodiscard]] Seconds datasheet_alone() const { return now_.by_datasheet; }

    void wait(const std::string& what, Cause cause, Seconds time) {
        wait_since(now_, what, cause, time);
    }

    /// Until `time` has passed since then.
    void wait_since(Moment since, const std::string& what, Cause cause, Seconds time);

private:
    std::string step_ = "open";
    std::vector<FloorItem> items_;
    Moment now_;
};

} // namespace panelgate::sequences
