#include "records/central/central.hpp"
#include "specs/input_error.hpp"
#include "station/cli/command_line.hpp"
#include "station/output/json.hpp"
#include "text/file_error.hpp"

namespace panelgate::station {
namespace {

ExitStatus report(Console& console, const std::exception& error, ExitStatus status) {
    // It may quote an argument.
    const std::string message = records::without_passwords(error.what());
    console.errors.write("panelgate: " + message + "\n");
    if (console.json) {
        console.out.write(print({{"error", message}}));
    }
    return status;
}

ExitStatus run_program(int argc, char** argv) {
    Console console;
    // Known before parsing, so that a refusal is JSON too.
    console.json = specs::contains({argv + 1, argv + argc}, "--json");
    try {
        // A guardian must start whatever has become of the site file.
        console.site = argc == 2 && argv[1] == std::string_view("guard") ? Site() : find_site();
        const ExitStatus status = CommandLine(console).run(argc, argv);
        if (console.out.failed()) {
            console.errors.write("panelgate: the output could not be written\n");
            return status == ExitStatus::fail ? status : ExitStatus::error;
        }
        return status;
    } catch (const specs::InputError& error) {
        return report(console, error, ExitStatus::refused);
    } catch (const text::FileError& error) {
        return report(console, error, ExitStatus::refused);
    } catch (const records::StoreError& error) {
        return report(console, error, ExitStatus::refused);
    } catch (const std::exception& error) {
        return report(console, error, ExitStatus::error);
    }
}

} // namespace
} // namespace panelgate::station

int main(int argc, char** argv) {
    return static_cast<int>(panelgate::station::run_program(argc, argv));
}
