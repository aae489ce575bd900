#include "station/executive/admission.hpp"

#include "specs/serial_mark.hpp"
#include "station/executive/setup.hpp"
#include "station/site/refusal.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::station {
namespace {

bool admits_unfit_serials(const specs::PanelSpec& spec, const Site& site) {
    return site.admits_unfit_serials ||
           (spec.overlay &&
            specs::TomlTable::parse(*spec.overlay).text_or("unfit_serial", "") == "warn");
}

/// Empty if it can be a serial of that model.
std::string why_no_serial(const records::Run& run, const specs::PanelSpec& spec, const Site& site) {
    const auto is_it = [&](const auto& each) {
        return specs::upper_case(each.first) == run.serial;
    };
    if (std::ranges::any_of(site.operators, is_it) ||
        std::ranges::any_of(site.supervisors, is_it)) {
        return "it is a badge";
    }
    if (spec.serial_format) {
        return decode_serial(*spec.serial_format, specs::Serial(run.serial)).misfit;
    }
    if (run.serial.starts_with(specs::upper_case(spec.model))) {
        return "it is the part number";
    }
    return run.serial == specs::upper_case(run.lot) ? "it is the lot's name" : "";
}

void require_same_basis(const records::LotStatus& status, const records::Run& run,
                        const std::vector<records::StoredDocument>& documents) {
    const specs::Names parts =
        records::differences(status.bases.back(), records::basis_of(documents, run.decision_rule));
    if (run.plan == status.lot.plan && !parts.empty()) {
        throw Refusal("lot_changed",
                      fmt::format("this run would differ from lot {0} in its {1}. Put that back, "
                                  "or have a supervisor amend the lot: panelgate lot amend {0}",
                                  status.lot.name, specs::join(parts)));
    }
}

std::string unknown_lot_warning(records::Source& source, const std::string& label) {
    specs::Names open;
    std::ranges::transform(list_lots(source, true), std::back_inserter(open), &records::Lot::name);
    return open.empty()
               ? fmt::format("unknown lot '{}': none is open here, so it is only a label", label)
               : specs::unknown_name("lot", label, open) + ". Here it is only a label";
}

} // namespace

std::string fixture_key(const std::string& bench, const std::string& fixture_name) {
    if (virtual_kit(bench)) {
        return bench + " " + (fixture_name.empty() ? "1" : fixture_name);
    }
    return std::filesystem::weakly_canonical(std::filesystem::absolute(bench));
}

bool is_reference_due(const records::FixtureStanding& standing, const Site& site) {
    const auto [began, ends] = site.shift();
    // A check that is dated in a later shift was made under a wrong clock.
    return standing.proven_at < began || standing.proven_at >= ends;
}

void Admission::require_proven_fixture(const records::Run& run) const {
    if (!site_.requires_reference) {
        return;
    }
    const auto standing = read_fixture_standing(database_, fixture_, run.model);
    if (!standing.lock_reason.empty()) {
        throw Refusal("locked", "the fixture is locked until a supervisor releases it, as " +
                                    standing.lock_reason);
    }
    if (is_reference_due(standing, site_)) {
        throw Refusal("reference_due", "the fixture must first pass a reference module in this "
                                       "shift: " +
                                           specs::join(site_.reference_serials));
    }
}

void Admission::admit(records::Run& run, const specs::PanelSpec& spec,
                      const std::vector<records::StoredDocument>& documents) const {
    if (run.lot.empty()) {
        return;
    }
    if (const auto lot = find_lot(database_, run.lot)) {
        const auto status = read_lot_status(database_, *lot);
        if (!status.closed_at.empty()) {
            throw specs::InputError(fmt::format("lot {} is closed", lot->name));
        }
        if (const std::string why = why_no_serial(run, spec, site_);
            !why.empty() && !admits_unfit_serials(spec, site_)) {
            throw Refusal("unfit_serial",
                          fmt::format("{} does not fit {}: {}", run.serial, spec.model, why));
        }
        if (!run.is_reference) {
            require_proven_fixture(run);
            require_same_basis(status, run, documents);
            require_room(status, run.serial);
        }
    } else {
        run.warnings.push_back(unknown_lot_warning(database_, run.lot));
    }
    if (const auto failures = earlier_failures(database_, run); !failures.empty()) {
        run.warnings.push_back(std::string(failed_before) + specs::join(failures));
    }
}

void Admission::follow(records::Run& run) const {
    if (!site_.requires_reference || !specs::contains(site_.reference_serials, run.serial)) {
        return;
    }
    try {
        if (const auto why = check_reference(database_, fixture_, run, site_.reference_drift);
            !why.empty()) {
            run.warnings.push_back("the fixture is locked, as " + why);
        }
    } catch (const records::StoreError& error) {
        // The verdict is stored by now, and this must not hide it.
        run.warnings.emplace_back(error.what());
    }
}

} // namespace panelgate::station
