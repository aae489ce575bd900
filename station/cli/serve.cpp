#include "station/cli/commands.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/console/api.hpp"
#include "station/site/environment.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct ServeOptions {
    LineOptions line;
    std::string address = "127.0.0.1";
    std::string port = "8470";
    std::string token_file;
};

std::string token_of(const ServeOptions& options) {
    if (options.token_file.empty()) {
        return environment("PANELGATE_TOKEN");
    }
    const std::string text = specs::read_document(options.token_file).text;
    std::string token(text::trimmed(text.substr(0, text.find('\n'))));
    if (token.empty()) {
        throw specs::InputError(options.token_file + " has no token on its first line");
    }
    return token;
}

ExitStatus serve_command(const ServeOptions& options, Console& console) {
    const auto port = text::parse_count(options.port);
    if (!port || *port > 65535) {
        throw specs::InputError("--port is a number from 0 to 65535");
    }
    const Access access(options.address, token_of(options));
    const auto& cancellation = cancel_on_signals();
    InspectionLine line(options.line, console.site);
    // Each fixture can hold one thread while it takes its bench, and Stop must still find one.
    std::optional<HttpServer> server(
        std::in_place, options.address, static_cast<int>(*port),
        4 + static_cast<int>(line.sessions.size()),
        [&](const HttpRequest& request) { return respond(line, access, request); });
    const bool is_v6 = options.address.find(':') != std::string::npos;
    console.out.write(
        fmt::format("The console is at http://{}:{}/ . Ctrl-C powers down and ends it.\n",
                    is_v6 ? "[" + options.address + "]" : options.address, server->port()));
    instruments::SteadyClock clock;
    while (cancellation.requests() == 0) {
        clock.sleep(instruments::Seconds(0.05));
    }
    // First, so that no run starts while the others end.
    server.reset();
    return line.end(console.errors) ? ExitStatus::pass : ExitStatus::error;
}

} // namespace

void add_serve_command(CommandLine& line) {
    const auto options = std::make_shared<ServeOptions>(
        ServeOptions{{.database = line.site().database, .language = line.site().language}});
    line.add("serve", "Serve the operator's console", options, serve_command)
        .database(options->line.database)
        .language(options->line.language)
        .repeated("--bench", options->line.benches,
                  "'virtual' or a bench file, or NAME=that; once for each fixture")
        .text("--listen", options->address,
              "The address; any but this computer's own needs a token")
        .text("--port", options->port, "0 lets the system choose")
        .text("--token-file", options->token_file,
              "Holds the token that the API asks for; else PANELGATE_TOKEN");
}

} // namespace panelgate::station
