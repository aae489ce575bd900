#include "station/executive/answers.hpp"
#include "tests/detection/onlooker.hpp"
#include "tests/support/catch.hpp"

using namespace panelgate;
using namespace panelgate::tests;
using specs::Verdict;

namespace {

/// Gives its entries in turn, and then "ok". "/SKIP" declines.
class Typist final : public sequences::Attendant {
public:
    explicit Typist(std::deque<std::string> entries) : entries_(std::move(entries)) {}

    [[nodiscard]] bool can_answer(const specs::Limit& /*row*/) const override { return true; }

    std::optional<specs::Reading> ask(const specs::Limit& row,
                                      fixtures::Pacer& /*pacer*/) override {
        prompts.push_back(row.title);
        const std::string entry = entries_.empty() ? "ok" : entries_.front();
        if (!entries_.empty()) {
            entries_.pop_front();
        }
        return entry == "/SKIP" ? std::nullopt : std::optional(station::parse_entry(row, entry));
    }

    specs::Names prompts;

private:
    std::deque<std::string> entries_;
};

specs::PanelSpec with_defect_table(const std::string& more = "") {
    auto spec = shipped().spec("V420H2-P01");
    specs::apply_overlay(spec, {"site.toml", R"(format = 1
model = "V420H2-P01"
defect = [
    { code = "D1", title = "Dark dots", class = "minor", max = 3, source = "Rule 4" },
    { code = "L", title = "Lines", class = "critical", max = 0, source = "Rule 5" },
)" + more + "]"});
    return spec;
}

records::Run look(sequences::Attendant& attendant) {
    TestBench rig({}, "1", with_defect_table());
    rig.attendant = &attendant;
    return rig.run({"picture"});
}

} // namespace

TEST_CASE("the plan with pictures is incoming and one step more") {
    auto steps = shipped().plan({"incoming-picture"}).steps;
    const auto incoming = shipped().plan({"incoming"}).steps;
    CHECK(steps.back().name == "picture");
    steps.pop_back();
    CHECK(std::ranges::equal(steps, incoming, [](const auto& one, const auto& other) {
        return one.sequence == other.sequence && one.retries == other.retries &&
               one.deadline == other.deadline && one.if_applicable == other.if_applicable;
    }));
}

TEST_CASE("an operator who looks at the seven pictures finds what one spot of light cannot") {
    TestBench rig({"line", "mura"}, "1", shipped().spec("V420H2-P01"));
    Onlooker onlooker(rig);
    rig.attendant = &onlooker;
    const auto run = rig.run({"luminance", "picture"});
    CHECK(run.attempts.front().verdict == Verdict::pass);
    CHECK(ids_with(run.measurements(), Verdict::fail) ==
          specs::Names{"defect.line", "defect.mura"});
    // It is one line, on however many pictures.
    CHECK(value_of(run.measurements(), "defect.line") == 1);
    CHECK(value_of(run.measurements(), "picture.ramp") == 2);
    CHECK(value_of(run.measurements(), "picture.blue") == 0);
}

TEST_CASE("the site's table gives each code its limit and its class") {
    // The same two dots on white and on black, and a third elsewhere.
    Typist within({"d1 2 5", "ok", "D1 2 5; D1 1 9"});
    const auto passed = look(within);
    CHECK(passed.verdict == Verdict::pass);
    CHECK(value_of(passed.measurements(), "defect.d1") == 3);

    // A scanner gives the code alone; 12 is no place.
    Typist scanning({"LINE", "L", "1", "12", "3"});
    const auto line = find(look(scanning).measurements(), "defect.l");
    CHECK_THAT(scanning.prompts.at(1), says("defect code 'LINE'"));
    CHECK(line.verdict == Verdict::fail);
    CHECK(line.defect_class == specs::DefectClass::critical);
    CHECK(line.owner == "site");
    CHECK(line.note == "1 at the top right on white");
}

TEST_CASE("a picture that nobody looked at cannot pass") {
    Typist skipping({"ok", "/SKIP"});
    CHECK(look(skipping).verdict == Verdict::inconclusive);
    sequences::Attendant nobody;
    CHECK(look(nobody).verdict == Verdict::inconclusive);
}

TEST_CASE("a faulty table of defects or file of answers is refused") {
    CHECK_THROWS_WITH(
        with_defect_table(R"({ code = "l", title = "", class = "major", max = 1, source = "x" })"),
        says("appears twice"));
    CHECK_THROWS_WITH(
        with_defect_table(R"({ code = "OK", title = "", class = "major", max = 1, source = "x" })"),
        says("other than OK"));
    const auto load = [](const std::string& entry) {
        return station::load_answers(
            {"a.toml", "format = 1\n[answers]\n\"picture.gray\" = \"" + entry + "\""}, lc470wud(),
            specs::Serial("1"));
    };
    CHECK(load("MURA 1 5").at("picture.gray").note == "MURA 1 5");
    CHECK(load("ok").at("picture.gray").note.empty());
    CHECK_THROWS_WITH(load("MURA"), says("a.toml:3") && says("a count and a place"));
    CHECK_THROWS_WITH(load("MURA 1 10"), says("not a place from 1 to 9"));
    CHECK_THROWS_WITH(load("SPOT 1 1"), says("defect code 'SPOT'"));
}
