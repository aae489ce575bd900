#include "station/cli/capture_input.hpp"
#include "signals/formats/capture_file.hpp"
#include "signals/formats/text_file.hpp"
#include "specs/input_error.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

/// Nothing if the option was not given.
template <typename Parse>
auto parse_option(std::string_view name, const std::string& text, std::string_view expected,
                  Parse parse) {
    const auto value = parse(text);
    if (!value && !text.empty()) {
        throw specs::InputError(fmt::format("{} {}: expected {}", name, text, expected));
    }
    return value;
}

std::optional<double> number_option(std::string_view name, const std::string& text) {
    return parse_option(name, text, "a plain number, with a decimal point",
                        [](std::string_view each) { return text::parse_number(each); });
}

} // namespace

void add_raw_options(Command& command, InputOptions& input) {
    command.text("--rate", input.rate, "The sample rate of a file without times, as 5GHz")
        .text("--raw", input.raw_type,
              "The files are bare samples: i8, u8, i16, u16, i32, f32 or f64")
        .text("--gain", input.gain, "Volts for each step of a bare sample")
        .text("--offset", input.offset, "Volts at a bare sample of zero");
}

signals::Capture read_input(const InputOptions& input) {
    const auto rate = parse_option("--rate", input.rate, "a sample rate, such as 5GHz or 2.5e6",
                                   signals::parse_rate);
    return signals::read_capture_files(
        input.files,
        {.raw_type = parse_option("--raw", input.raw_type, "i8, u8, i16, u16, i32, f32 or f64",
                                  signals::parse_number_type),
         .interval = rate ? std::optional(signals::Seconds(1 / *rate)) : std::nullopt,
         .gain = number_option("--gain", input.gain).value_or(1),
         .offset = number_option("--offset", input.offset).value_or(0)});
}

void refuse_overwriting(const InputOptions& input, const std::string& output) {
    for (const auto& file : input.files) {
        if (std::error_code absent; std::filesystem::equivalent(file, output, absent)) {
            throw specs::InputError(
                fmt::format("{} is being read, so it cannot be written too", output));
        }
    }
}

} // namespace panelgate::station
