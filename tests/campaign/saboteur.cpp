#include "tests/campaign/saboteur.hpp"

#include "records/store/backup.hpp"
#include "records/store/database.hpp"
#include "tests/campaign/cases.hpp"

#include <utility>

namespace panelgate::tests {

const specs::Names& troubles() {
    static const specs::Names all{"silence",    "closed link", "split reply",      "garbage",
                                  "late reply", "overload",    "instrument error", "trickle",
                                  "gone mute",  "front panel", "lost database"};
    return all;
}

Saboteur::Saboteur(TestBench& rig, int target, std::string trouble, bool variant)
    : rig_(rig), target_(target), trouble_(std::move(trouble)), variant_(variant) {
    if (trouble_ == "front panel") {
        hand_.emplace(hand_file_.emplace(shipped().bench({"bench.toml", rig.bench_text})), rig,
                      rig.clock);
        for (const auto& [output, connection] : hand_file_->outputs) {
            hand_->claim(connection.instrument);
        }
        hand_->open();
    } else if (trouble_ == "lost database") {
        static_cast<void>(records::Database(rig.database_path(), records::Database::Access::write));
        records::back_up(rig.database_path(), rig.scratch.path("backup.db"));
    }
    rig.on_command = [this](const std::string& instrument, std::string& line) {
        if (!is_hand_at_work_) {
            spoil_command(instrument, line);
        }
    };
    rig.on_response = [this](const std::string& /*line*/, simulator::Response& response) {
        if (!is_hand_at_work_) {
            spoil_response(response);
        }
    };
}

Saboteur::~Saboteur() {
    rig_.on_command = {};
    rig_.on_response = {};
}

void Saboteur::spoil_command(const std::string& instrument, std::string& line) {
    const bool is_new = !specs::contains(recent_, line) || line.find('?') == std::string::npos;
    if (is_new) {
        recent_ = {recent_.back(), line};
    }
    is_target_ = is_new && ++count_ == target_;
    victim_ = is_target_ ? instrument : victim_;
    is_mute_ = trouble_ == "gone mute" && instrument == victim_;
    if (!is_target_) {
        return;
    }
    // In one variant the instrument has obeyed, and in the other it has not.
    if (trouble_ == "instrument error") {
        line = variant_ ? "BOGUS;" + line : "BOGUS";
    } else if (variant_ && (trouble_ == "silence" || trouble_ == "closed link")) {
        line = "";
    } else if (trouble_ == "front panel") {
        work_front_panel();
    } else if (trouble_ == "lost database") {
        take_database_away();
    }
}

void Saboteur::spoil_response(simulator::Response& response) {
    const bool trickles = is_target_ && trouble_ == "trickle";
    const bool is_split = trickles || (is_target_ && trouble_ == "split reply");
    rig_.piece_size = is_split ? 1 + response.bytes.size() / 9 : SIZE_MAX;
    // Each piece comes well within the timeout, and the whole does or does not.
    rig_.piece_delay = Seconds(trickles ? (variant_ ? 0.1 : 1.0) : 0);
    if (is_mute_) {
        response = {};
    }
    if (!is_target_) {
        return;
    }
    const bool is_meter = response.bytes.ends_with('\r');
    if (trouble_ == "silence" || trouble_ == "closed link") {
        response = {.hang_up = trouble_ == "closed link"};
    } else if (trouble_ == "garbage") {
        response.bytes = variant_ ? "\xFF#9?\r\n" : "x" + response.bytes;
    } else if (trouble_ == "late reply") {
        // Within the timeout of 2 s, or after it.
        response.delay += Seconds(variant_ ? 1.5 : 2.5);
    } else if (trouble_ == "overload") {
        response.bytes = is_meter   ? "OK00,P1,0,0.3,0.3,99999999,0,0\r"
                         : variant_ ? "+9.90000000E+37\n"
                                    : "9.91E+37\n";
    }
}

/// Switches off one of the outputs that are on, or in the variant turns a rail down by a quarter.
void Saboteur::work_front_panel() {
    const specs::Names energized = rig_.energized();
    std::vector<const specs::Output*> choices;
    for (const specs::Output& output : rig_.spec.outputs) {
        if (specs::contains(energized, output.name) && hand_file_->outputs.contains(output.name) &&
            (!variant_ || output.kind == specs::OutputKind::rail)) {
            choices.push_back(&output);
        }
    }
    if (choices.empty()) {
        return;
    }
    const specs::Output& output = *choices[target_ % choices.size()];
    const auto drive = make_drive(rig_.spec, output, *hand_file_, *hand_, rig_.clock);
    is_hand_at_work_ = true;
    try {
        if (variant_) {
            dynamic_cast<fixtures::LevelDrive&>(*drive).move_to(
                fixtures::as<fixtures::Volts>(output.level) * 0.75);
        } else {
            drive->switch_off();
        }
    } catch (const std::runtime_error&) {
        // A hand does not wait to see its change confirmed.
    }
    is_hand_at_work_ = false;
}

/// Deleted, moved, or replaced by a backup.
void Saboteur::take_database_away() {
    if (variant_) {
        std::filesystem::rename(rig_.scratch.path("backup.db"), rig_.database_path());
    } else if (target_ % 2 == 0) {
        surviving_database_ = rig_.scratch.path("moved.db");
        std::filesystem::rename(rig_.database_path(), surviving_database_);
    } else {
        std::filesystem::remove(std::exchange(surviving_database_, ""));
    }
}

} // namespace panelgate::tests
