#pragma once

#include "specs/decision.hpp"
#include "specs/defect_class.hpp"
#include "specs/quantity.hpp"
#include "specs/verdict.hpp"

#include <optional>
#include <string>
#include <vector>

namespace panelgate::specs {

/// A judged value, as it is shown and stored. Numbers are in `unit`, without a prefix.
struct Measurement {
    std::string id;
    /// Tells apart the values of an id that recurs: "duty 30 %".
    std::string condition;
    Unit unit;
    std::optional<double> value;
    std::optional<double> uncertainty;
    std::optional<double> min;
    std::optional<double> typ;
    std::optional<double> max;
    Verdict verdict = Verdict::not_run;
    /// "module" or "input"; empty without a row.
    std::string kind;
    /// Whose limit it is: "datasheet", "station" or "site"; empty without a row.
    std::string owner;
    std::string source;
    /// The row rests on a reading of the datasheet that its text does not settle.
    bool assumed = false;
    /// It was taken before the warm-up that the datasheet asks for.
    bool before_warm_up = false;
    std::string note;
    /// Numbers of the captures, within the same attempt, that it was measured on.
    std::vector<int> captures;
    Claim claim = Claim::equals;
    DefectClass defect_class = DefectClass::major;
};

/// The distance to the nearer limit, negative outside it.
std::optional<double> margin(const Measurement& measurement);

/// "500 us to 20 ms", or one side with its sign; empty without a limit.
std::string show_limit(const Measurement& measurement);

/// Rounded to the second digit of the measurement's uncertainty, past which digits mean nothing.
std::string show_rounded(std::optional<double> value, const Measurement& measurement,
                         int most_digits = 6);

/// With its sign; empty without one.
std::string show_uncertainty(const Measurement& measurement);

Verdict worst_of(const std::vector<Measurement>& measurements);

} // namespace panelgate::specs
