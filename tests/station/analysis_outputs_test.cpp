#include "records/store/run_reader.hpp"
#include "sequences/plans/catalogue.hpp"
#include "station/analysis/analysis_plot.hpp"
#include "station/analysis/analysis_record.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/waves.hpp"

#include <sstream>

using namespace panelgate;
using namespace panelgate::tests;

namespace {

sequences::Recorder analysed(sequences::Analysis analysis,
                             std::vector<signals::Waveform> channels) {
    sequences::Recorder record(lc470wud(), specs::DecisionRule::guarded, sequences::Feeder::board);
    analysis(lc470wud(), record.keep({std::move(channels)}), record);
    return record;
}

std::string plot(sequences::Analysis analysis, std::vector<signals::Waveform> channels) {
    return station::plot_analysis(analysis, lc470wud(), analysed(analysis, std::move(channels)),
                                  "a<b>&c");
}

/// A spike of 30 A that lasts two of its 400,000 samples.
signals::Waveform spiky_current() {
    return sampled("ilcd", through({{0.2, 0}, {0.200001, 30}, {0.200002, 30}, {0.200003, 0}}), 0.4,
                   1e-6);
}

/// The highest point of the first line that is drawn with `style`; y grows downwards.
double top_of(const std::string& svg, const std::string& style) {
    const auto begin = svg.rfind("points='", svg.find(style)) + 8;
    std::istringstream points(svg.substr(begin, svg.find('\'', begin) - begin));
    double top = 1e9;
    char comma = 0;
    for (double x = 0, y = 0; points >> x >> comma >> y;) {
        top = std::min(top, y);
    }
    return top;
}

} // namespace

TEST_CASE("the rush plot shows a spike of two samples above its limit") {
    const std::string svg = plot(sequences::find_analysis("rush"), {spiky_current()});
    CHECK_THAT(svg, says("lcd.rush_current = 30") && says(": fail"));
    CHECK(top_of(svg, "stroke='#1f5fa8'") < top_of(svg, "stroke-dasharray") - 100);
    CHECK(svg.size() < 200'000);
}

TEST_CASE("the LVDS plot shows each lane's eye and the window") {
    const std::string svg =
        plot(sequences::find_analysis("lvds"),
             {sampled("clock", lvds(lvds_clock_bits, 74.25e6, 0), 1e-6, 200e-12),
              sampled("b", lvds("1011001", 74.25e6, 300e-12), 1e-6, 200e-12)});
    CHECK_THAT(svg, says("Lane b: mean 300") && says("window \u00b1481"));
}

TEST_CASE("an analysis without a picture of its own gets its traces, and names are escaped") {
    const sequences::Analysis judges_nothing =
        [](const specs::PanelSpec&, const sequences::Recorder::Kept&, sequences::Recorder&) {
        };
    CHECK_THAT(plot(judges_nothing, {spiky_current()}),
               says(">ilcd<") && says("#1f5fa8") && says("a&#60;b&#62;&#38;c"));
}

TEST_CASE("a stored analysis is told from an inspection, and keeps the peaks of a long capture") {
    const Scratch scratch;
    records::Database database(scratch.path("x.db"), records::Database::Access::write);
    const auto id = station::store_analysis(
        database, {.serial = "S1", .verdict = specs::Verdict::fail}, lc470wud(),
        {"rush", {"x.csv"}}, analysed(sequences::find_analysis("rush"), {spiky_current()}));
    const auto run = records::read_run(database, id).value();
    CHECK(run.plan == "analyze rush");
    CHECK(run.bench == "file");
    CHECK(run.measurements().at(0).id == "lcd.rush_current");
    const auto samples = records::read_capture(database, id, 0, 1).at(0).samples;
    CHECK(samples.size() <= station::most_stored_samples);
    CHECK(std::ranges::max(samples) == Approx(30));
}
