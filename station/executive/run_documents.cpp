#include "station/executive/run_documents.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::station {
namespace {

/// The role follows it.
constexpr std::string_view file_kind = "file ";

} // namespace

Documents documents_of(const specs::PanelSpec& spec) {
    Documents documents{{"spec", spec.document.name, spec.document.text}};
    if (spec.overlay) {
        documents.push_back({"overlay", spec.overlay->name, spec.overlay->text});
    }
    return documents;
}

Documents documents_of(const specs::PanelSpec& spec, const fixtures::BenchFile& bench) {
    Documents documents = documents_of(spec);
    documents.push_back({"bench", bench.document.name, bench.document.text});
    for (const auto& instrument : bench.instruments) {
        documents.push_back({"profile", instrument.profile.file, instrument.profile.text});
    }
    return documents;
}

instruments::TapeEntry to_entry(const records::StoredDocument& document) {
    return {.kind = std::string(file_kind) + document.role,
            .name = document.name,
            .bytes = document.text};
}

RunDocuments::RunDocuments(const std::vector<instruments::TapeEntry>& entries) {
    for (const auto& entry : entries) {
        if (entry.kind.starts_with(file_kind)) {
            documents_.push_back({entry.kind.substr(file_kind.size()), entry.name, entry.bytes});
        }
    }
}

specs::Document RunDocuments::document(std::string_view role) const {
    const auto found = std::ranges::find(documents_, role, &records::StoredDocument::role);
    if (found == documents_.end()) {
        throw specs::InputError(fmt::format("the recording lacks its {} file", role));
    }
    return {found->name, found->text};
}

specs::PanelSpec RunDocuments::spec() const {
    auto spec = specs::load_spec(document("spec"));
    if (std::ranges::count(documents_, "overlay", &records::StoredDocument::role) > 0) {
        specs::apply_overlay(spec, document("overlay"));
    }
    return spec;
}

fixtures::BenchFile RunDocuments::bench() const {
    // The profiles are in the order in which the bench file asks for them.
    auto next = documents_.begin();
    return fixtures::load_bench_file(document("bench"), [&](const std::string& name) {
        next = std::ranges::find(next, documents_.end(), "profile", &records::StoredDocument::role);
        if (next == documents_.end()) {
            throw specs::InputError("the recording lacks the profile " + name);
        }
        const auto& profile = *next++;
        return specs::Document{profile.name, profile.text};
    });
}

} // namespace panelgate::station
