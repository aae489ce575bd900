#include "specs/serial.hpp"

#include "tests/support/catch.hpp"

using panelgate::specs::Serial;

TEST_CASE("a serial is kept in upper case, and holds nothing but a label's characters") {
    CHECK(Serial("4709a-123").text() == "4709A-123");
    CHECK_THROWS_WITH(Serial(""), says("1 to 64"));
    CHECK_THROWS_WITH(Serial(std::string(65, 'A')), says("1 to 64"));
    CHECK_THROWS_WITH(Serial("47 09"), says("character 3"));
}
