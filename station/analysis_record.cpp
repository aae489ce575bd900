#include "station/analysis_record.hpp"

#include "records/run_writer.hpp"
#include "signals/decimate.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace panelgate::station {
namespace {

records::Capture stored_form(const signals::Capture& capture) {
    records::Capture traces;
    for (const auto& whole : capture.channels) {
        const auto wave = signals::decimate(whole, 0, whole.samples.size(), most_stored_samples);
        traces.push_back(
            {wave.name, wave.unit, wave.start, wave.interval, wave.samples.to_floats()});
    }
    return traces;
}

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
    run.bench = "file";
    run.software_version = PANELGATE_VERSION;
    // Nothing was powered, so nobody needs a warning.
    run.powered_down = true;

    std::vector<records::Capture> captures;
    for (const auto& capture : record.captures()) {
        captures.push_back(stored_form(capture));
    }
    std::vector<records::StoredDocument> documents{
        {"spec", spec.document.name, spec.document.text},
        {"bench", "file", describe(source, record.captures().front())}};
    if (spec.overlay) {
        documents.push_back({"overlay", spec.overlay->name, spec.overlay->text});
    }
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
