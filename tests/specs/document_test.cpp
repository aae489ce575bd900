#include "specs/toml_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;

namespace {

const std::string clean = "time = \"5 \u00b5s\"\nname = \"x\"\n";

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        const auto high = static_cast<char>(unit >> 8);
        const auto low = static_cast<char>(unit & 0xFF);
        bytes += big_endian ? std::string{high, low} : std::string{low, high};
    }
    return bytes;
}

std::string read_back(const std::string& bytes) {
    const tests::Scratch scratch;
    return specs::read_document(scratch.write("x.toml", bytes)).text;
}

} // namespace

TEST_CASE("a TOML file reads the same in each Unicode encoding") {
    const std::u16string wide = u"time = \"5 \u00b5s\"\nname = \"x\"\n";
    for (const bool big_endian : {false, true}) {
        CHECK(read_back(as_utf16(wide, big_endian)) == clean);
        CHECK(read_back(as_utf16(u"\uFEFF" + wide, big_endian)) == clean);
    }
    CHECK(read_back("\xEF\xBB\xBF" + clean) == clean);
    CHECK(read_back("time = \"5 \u00b5s\"\rname = \"x\"\r") == clean);
}

TEST_CASE("a TOML file in a legacy code page is refused with the line and the cure") {
    CHECK_THROWS_WITH(read_back("name = \"x\"\ntime = \"5 \xB5s\"\n"),
                      says("x.toml:2: byte 0xB5 is not UTF-8") && says("save it as UTF-8"));
}
