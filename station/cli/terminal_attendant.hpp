#pragma once

#include "sequences/attendant.hpp"
#include "station/executive/answers.hpp"
#include "station/output/terminal.hpp"

namespace panelgate::station {

/// Answers from a file first, and then from a person at the terminal if there is one.
class TerminalAttendant final : public sequences::Attendant {
public:
    /// `keyboard` is a descriptor to read lines from, or -1 if nobody is there.
    TerminalAttendant(Answers answers, int keyboard, Terminal& screen, bool skip_warm_up)
        : answers_(std::move(answers)), keyboard_(keyboard), screen_(screen),
          skip_warm_up_(skip_warm_up) {}

    [[nodiscard]] bool can_answer(const specs::Limit& row) const override {
        return answers_.contains(row.id) || keyboard_ >= 0;
    }

    std::optional<specs::Reading> ask(const specs::Limit& row, fixtures::Pacer& pacer) override;
    bool request(const std::string& task, fixtures::Pacer& pacer) override;

    [[nodiscard]] bool skips_warm_up() const override { return skip_warm_up_; }

    void show_progress(fixtures::Seconds done, fixtures::Seconds total) override;

private:
    /// Nothing at the end of the input, after which nobody is there.
    std::optional<std::string> prompt(const std::string& text, fixtures::Pacer& pacer);

    Answers answers_;
    int keyboard_;
    Terminal& screen_;
    bool skip_warm_up_;
    long shown_tenths_ = -1;
};

} // namespace panelgate::station
