#include "station/analysis/analysis_record.hpp"

#include "records/store/run_writer.hpp"
#include "reports/plots/stored_capture.hpp"
#include "station/executive/run_documents.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace panelgate::station {
namespace {

/// Says where the whole capture is, since the stored traces may be only its outline.
std::string describe(const AnalysisSource& source, const signals::Capture& capture) {
    std::string text;
    for (const auto& file : source.files) {
        text += fmt::format("file: {}\n", std::filesystem::absolute(file).string());
    }
    text += fmt::format("map: {}\n", specs::join(source.map));
    for (const auto& wave : capture.channels) {
        text += fmt::format("{}: {} samples, stored {}\n", wave.name, wave.samples.size(),
                            wave.samples.size() > most_stored_samples ? "as peaks" : "whole");
    }
    return text;
}

} // namespace

std::string store_analysis(records::Database& database, records::Run run,
                           const specs::PanelSpec& spec, const AnalysisSource& source,
                           const sequences::Recorder& record) {
    run.model = spec.model;
    run.plan = "analyze " + source.kind;
    run.bench = run.bench.empty() ? "file" : run.bench;
    run.software_version = PANELGATE_VERSION;
    // Nothing was powered, so nobody needs a warning.
    run.powered_down = true;

    std::vector<records::Capture> captures;
    for (const auto& capture : record.captures()) {
        captures.push_back(reports::to_stored(capture, most_stored_samples));
    }
    auto documents = documents_of(spec);
    documents.push_back({"bench", "file", describe(source, record.captures().front())});

    records::RunWriter writer(database, run, documents);
    writer.add_attempt({.step = source.kind,
                        .verdict = run.verdict,
                        .duration = run.duration,
                        .measurements = record.measurements(),
                        .captures = static_cast<int>(captures.size())},
                       captures);
    writer.finish(run);
    return run.id;
}

} // namespace panelgate::station
