#pragma once

#include "tests/support/test_bench.hpp"

namespace panelgate::tests {

/// Brings one trouble about at one exchange. Repeats of one question, while the station polls,
/// count as one.
class Saboteur {
public:
    /// With a `target` of zero it only counts.
    Saboteur(TestBench& rig, int target, std::string trouble, bool variant);
    ~Saboteur();
    Saboteur(const Saboteur&) = delete;
    Saboteur& operator=(const Saboteur&) = delete;

    [[nodiscard]] int exchanges() const { return count_; }

    /// The instrument of the target exchange.
    [[nodiscard]] const std::string& victim() const { return victim_; }

    /// Where the database's runs are to be found afterwards; empty if it was deleted.
    [[nodiscard]] const std::string& surviving_database() const { return surviving_database_; }

private:
    void spoil_command(const std::string& instrument, std::string& line);
    void spoil_response(simulator::Response& response);
    void work_front_panel();
    void take_database_away();

    TestBench& rig_;
    int target_;
    std::string trouble_;
    bool variant_;
    std::string surviving_database_ = rig_.database_path();
    /// A second set of drivers stands for a hand, as those know every kit's commands.
    std::optional<fixtures::BenchFile> hand_file_;
    std::optional<fixtures::Rack> hand_;
    specs::Names recent_{""};
    std::string victim_;
    int count_ = 0;
    bool is_target_ = false;
    bool is_mute_ = false;
    bool is_hand_at_work_ = false;
};

} // namespace panelgate::tests
