#include "station/cli/capture_input.hpp"
#include "signals/formats/capture_file.hpp"
#include "signals/formats/csv/layout.hpp"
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
    command
        .text("--rate", input.rate, "The sample rate, as 5GHz, if the file has none or a wrong one")
        .text("--layout", input.layout,
              "Read a text file as: " + specs::join(signals::csv_layout_names()))
        .repeated("--unit", input.units, "What the file's numbers are in, as mV or CH2=A")
        .text("--raw", input.raw_type,
              "The files are bare samples: i8, u8, i16, u16, i32, f32 or f64")
        .text("--gain", input.gain, "Volts for each step of a bare sample")
        .text("--offset", input.offset, "Volts at a bare sample of zero");
}

Input read_input(const InputOptions& input, const specs::Names& wanted) {
    const auto rate = parse_option("--rate", input.rate, "a sample rate, such as 5GHz or 2.5e6",
                                   signals::parse_rate);
    Input result;
    result.capture = signals::read_capture_files(
        input.files,
        {.raw_type = parse_option("--raw", input.raw_type, "i8, u8, i16, u16, i32, f32 or f64",
                                  signals::parse_number_type),
         .interval = rate ? std::optional(signals::Seconds(1 / *rate)) : std::nullopt,
         .gain = number_option("--gain", input.gain).value_or(1),
         .offset = number_option("--offset", input.offset).value_or(0),
         .layout = input.layout,
         .units = input.units,
         .wanted = specs::join(wanted)},
        &result.files);
    return result;
}

Json files_json(const std::vector<signals::Provenance>& files) {
    return array_of(files, [](const signals::Provenance& file) {
        Json units = Json::object();
        for (const auto& numbers : file.numbers) {
            units[numbers.channel] = or_null(numbers.unit);
        }
        return Json{{"file", file.file},
                    {"layout", file.layout},
                    {"time_base", file.time_base},
                    {"units", units},
                    {"caveat", or_null(file.caveat)}};
    });
}

std::string describe_files(const std::vector<signals::Provenance>& files) {
    std::string text;
    for (const auto& file : files) {
        specs::Names units;
        for (const auto& numbers : file.numbers) {
            if (!numbers.unit.empty()) {
                units.push_back(fmt::format("{} in {}", numbers.channel, numbers.unit));
            }
        }
        text += fmt::format("  {}: read as {}; times from {}; {}\n", file.file, file.layout,
                            file.time_base, units.empty() ? "no units stated" : specs::join(units));
        if (!file.caveat.empty()) {
            text += fmt::format("  {}: {}\n", file.file, file.caveat);
        }
    }
    return text;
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
