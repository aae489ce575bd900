#include "sequences/procedures/patterns.hpp"

namespace panelgate::sequences {

fixtures::Pattern gray_pattern(int code) {
    return {.colour = {code, code, code}};
}

fixtures::Pattern toggling_gray(const specs::Video& video) {
    constexpr int of_ten_bits = 0b10'1101'0101;
    return gray_pattern(of_ten_bits >> (10 - video.bits));
}

fixtures::Pattern named_pattern(const specs::Video& video, std::string_view name) {
    using Shape = fixtures::Pattern::Shape;
    const int white = video.white();
    auto pattern = gray_pattern(white);
    if (name == "black" || name == "gray") {
        pattern = gray_pattern(name == "gray" ? white / 2 : 0);
    } else if (name == "mosaic" || name == "stripes") {
        pattern.shape = name == "mosaic" ? Shape::mosaic : Shape::stripes;
    } else if (name == "ramp") {
        pattern.shape = Shape::ramp;
    } else if (name != "white") {
        pattern.colour = {name == "red" ? white : 0, name == "green" ? white : 0,
                          name == "blue" ? white : 0};
    }
    return pattern;
}

void show_pattern(Session& session, std::string_view name) {
    session.bench.pictures().show(named_pattern(session.spec.required_video(), name));
}

} // namespace panelgate::sequences
