#include "records/central/central.hpp"
#include "specs/input_error.hpp"
#include "station/cli/command_line.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/output/json.hpp"
#include "text/file_error.hpp"

namespace panelgate::station {
namespace {

/// Waits for a reader that has stopped, as after Ctrl-S, unless the program was told to end.
bool deliver(Terminal& terminal) {
    for (bool is_last_chance = false; !terminal.drain(std::chrono::milliseconds(500));
         is_last_chance = was_told_to_end()) {
        if (is_last_chance) {
            return false;
        }
    }
    return !terminal.failed();
}

ExitStatus report(Console& console, const std::exception& error, ExitStatus status) {
    // It may quote an argument.
    const std::string message = records::without_passwords(error.what());
    console.errors.write("panelgate: " + message + "\n");
    if (console.json) {
        console.out.write(print({{"error", message}}));
    }
    return status;
}

ExitStatus run_command_line(Console& console, int argc, char** argv) {
    // Known before parsing, so that a refusal is JSON too.
    console.json = specs::contains({argv + 1, argv + argc}, "--json");
    try {
        // A guardian must start whatever has become of the site file.
        console.site = argc == 2 && argv[1] == std::string_view("guard") ? Site() : find_site();
        const ExitStatus status = CommandLine(console).run(argc, argv);
        if (!deliver(console.out)) {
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

ExitStatus run_program(int argc, char** argv) {
    Console console;
    const ExitStatus status = run_command_line(console, argc, argv);
    deliver(console.out);
    deliver(console.errors);
    return status;
}

} // namespace
} // namespace panelgate::station

int main(int argc, char** argv) {
    return static_cast<int>(panelgate::station::run_program(argc, argv));
}
