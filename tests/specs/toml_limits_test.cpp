#include "instruments/profiles/profile.hpp"
#include "specs/toml_table.hpp"
#include "tests/support/catch.hpp"

using namespace panelgate;

namespace {

std::string times(int count, const std::string& text) {
    std::string all;
    while (count-- > 0) {
        all += text;
    }
    return all;
}

} // namespace

TEST_CASE("a TOML file past a limit is refused with its line, before it is parsed") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {times(100'000, "a.") + "a = 1", "32 parts in a key"},
        {"[" + times(100'000, "'a' . ") + "a]", "32 parts in a key"},
        {"x = {" + times(100'000, "\"a\".") + "a = 1}", "32 parts in a key"},
        {"x = [" + times(3, "'") + "a" + times(4, "'") + ", {" + times(100'000, "a.") + "a = 1}]",
         "32 parts in a key"},
        {"x = ['\\', \"\\\"\", {" + times(100'000, "a.") + "a = 1}]", "32 parts in a key"},
        {std::string(100'000, 'k') + " = 1", "256 bytes in a key"},
        {"'" + std::string(100'000, 'k') + "' = 1", "16384 bytes in a quoted text"},
        {"x = " + times(33, "["), "32 levels"},
        {times(20'001, "[[limit]]"), "20000 tables"},
        {"x = [" + times(150'000, "1,") + "]", "150000 values"},
    }));
    const std::string file = "format = 1\n" + text + "\n";
    CHECK_THROWS_WITH(specs::TomlTable::parse({"f", file}), says("f:2: ") && says(message));
    CHECK_THROWS_WITH(instruments::parse_profile(file, "f"), says("f:2: ") && says(message));
}

TEST_CASE("long lines, comments, texts and numbers count towards no TOML limit") {
    const std::string dots = times(200, "a.[");
    const auto top =
        specs::TomlTable::parse({"f", "# " + dots + "\na = '" + dots + "'\nb = \"\"\"\n" + dots +
                                          "\n\"\"\"\nc = [" + times(21'000, "[1.5],") + "]\n"});
    CHECK(top.keys() == specs::Names{"a", "b", "c"});
}

TEST_CASE("a refusal quotes only the ends of a long text") {
    const auto top = specs::TomlTable::parse({"f", "'" + times(8000, "\u00e9") + "' = 1"});
    try {
        top.allow_only({"model"});
        FAIL("the key was allowed");
    } catch (const specs::InputError& error) {
        CHECK(std::string(error.what()).size() < 300);
        CHECK_THAT(error.what(), says("\u00e9...\u00e9") && says("nearest valid names: model"));
    }
}
