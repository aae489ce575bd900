#include "station/cli/supervision.hpp"

#include "station/cli/commands.hpp"
#include "station/executive/admission.hpp"
#include "station/output/json.hpp"
#include "station/site/environment.hpp"
#include "station/site/pin.hpp"

#include <unistd.h>

#include <algorithm>

namespace panelgate::station {
namespace {

struct ReleaseOptions {
    std::string database;
    std::string bench;
    std::string fixture;
    bool new_baseline = false;
    Credentials credentials;
};

std::string read_pin(const char* prompt) {
    std::string pin = environment("PANELGATE_PIN");
    if (!pin.empty()) {
        return pin;
    }
    const char* typed = isatty(STDIN_FILENO) != 0 ? getpass(prompt) : nullptr;
    if (typed == nullptr) {
        throw specs::InputError("a PIN is needed: type it at a terminal, or set PANELGATE_PIN");
    }
    return typed;
}

ExitStatus pin_command(Console& console) {
    const std::string pin = read_pin("New PIN: ");
    if (read_pin("The same again: ") != pin) {
        throw specs::InputError("the two PINs differ");
    }
    console.out.write(hash_pin(pin) + "\n");
    return ExitStatus::pass;
}

std::string bench_to_release(const ReleaseOptions& options, const Site& site) {
    const auto listed = std::ranges::find(site.fixtures, options.fixture, &Site::Fixture::name);
    std::string bench = !options.bench.empty()          ? options.bench
                        : listed != site.fixtures.end() ? listed->bench
                        : options.fixture.empty()       ? site.bench
                                                        : "";
    if (bench.empty()) {
        throw specs::InputError("give --bench, or the name of one of the site's fixtures");
    }
    if (!bench.starts_with("virtual") || bench.ends_with(".toml")) {
        // A mistyped path would release nothing, and say that it had.
        specs::read_document(bench);
    }
    return bench;
}

ExitStatus release_command(const ReleaseOptions& options, Console& console) {
    const auto signature =
        Supervisors(console.site).sign(with_pin(options.credentials, console.site));
    const std::string key = fixture_key(bench_to_release(options, console.site), options.fixture);
    records::Database database = records::open_existing(options.database);
    release_fixture(database, key, signature, options.new_baseline);
    console.out.write(console.json ? print({{"fixture", key}}) : "Released " + key + "\n");
    return ExitStatus::pass;
}

} // namespace

Command& add_signature(Command& command, Credentials& credentials) {
    return command.text("--by", credentials.person, "Who decides this")
        .text("--reason", credentials.reason, "Why");
}

Credentials with_pin(Credentials credentials, const Site& site) {
    if (!site.supervisors.empty() && !credentials.person.empty()) {
        credentials.pin = read_pin("PIN: ");
    }
    return credentials;
}

void add_supervision_commands(CommandLine& line) {
    line.add("pin", "Hash a supervisor's PIN for the site file", pin_command);
    const auto options =
        std::make_shared<ReleaseOptions>(ReleaseOptions{.database = line.site().database});
    add_signature(line.add("release", "Release a fixture that a reference module locked", options,
                           release_command)
                      .text("fixture", options->fixture, "Its name, where there are several")
                      .text("--bench", options->bench, "Its bench file; else the site's")
                      .flag("--new-baseline", options->new_baseline,
                            "Compare the reference module with its next pass from now on")
                      .database(options->database)
                      .json(),
                  options->credentials);
}

} // namespace panelgate::station
