#pragma once

#include <string>
#include <string_view>

// Single sampling by attributes. Whatever reads a text throws InputError.
namespace panelgate::records {

enum class Severity { normal, tightened, reduced };

/// ANSI/ASQ Z1.4 and ISO 2859-1:1999 differ in their reduced plans, and in the way to them.
enum class Standard { z1_4, iso_2859 };

/// `all` is no sampling: every module is inspected, and the bad ones are sorted out.
enum class Level { s1, s2, s3, s4, one, two, three, all };

std::string_view to_string(Severity severity);
std::string_view to_string(Standard standard);
std::string_view to_string(Level level);
Severity parse_severity(std::string_view text);
Standard parse_standard(std::string_view text);
Level parse_level(std::string_view text);

/// One of the standards' series from 0.065 to 6.5 percent nonconforming.
class Aql {
public:
    explicit Aql(std::string_view text);

    [[nodiscard]] std::string text() const;

    /// Counts from 0 for 0.065.
    [[nodiscard]] int step() const { return step_; }

private:
    int step_;
};

struct SamplingPlan {
    /// The one that is looked up; the numbers are those after any arrow.
    char code_letter = 'A';
    int n = 0;
    int ac = 0;
    int re = 0;
};

/// Where n reaches the lot's size, it is that size. At the level `all`, Ac is the AQL's share of
/// the lot, rounded down.
SamplingPlan sampling_plan(int lot_size, Aql aql, Level level, Severity severity,
                           Standard standard);

/// As the table has it, whatever the lot's size.
SamplingPlan table_plan(char code_letter, Aql aql, Severity severity, Standard standard);

/// For the same sample under normal inspection, one AQL step tighter. `ac` must be 2 or more.
int ac_one_step_tighter(int ac);

} // namespace panelgate::records
