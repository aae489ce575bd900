#pragma once

#include "records/lots/lot_events.hpp"
#include "records/store/run_writer.hpp"
#include "tests/support/history.hpp"

namespace panelgate::tests {

/// One station's store with a lot in it. Unless it is changed, that is a lot of 90: letter E, so
/// n = 13, with 1/2 for major defects at AQL 4.0 and 2/3 for minor ones at 6.5.
struct Inspected : History {
    explicit Inspected(std::string name = "one") : station(std::move(name)) {
        database.query("PRAGMA synchronous = OFF", {})->next();
    }

    records::LotStatus open(
        const std::string& name,
        const std::function<void(records::LotRequest&)>& change = [](records::LotRequest&) {}) {
        records::LotRequest request{{.name = name,
                                     .supplier = "Acme",
                                     .model = "M",
                                     .quantity = 90,
                                     .plan = "incoming",
                                     .station = station,
                                     .basis = files_basis()},
                                    {"0", "4.0", "6.5"}};
        change(request);
        lot = open_lot(database, request).lot;
        return status();
    }

    [[nodiscard]] records::Basis files_basis() const {
        records::Basis basis = records::basis_part({"plan", "", files.at("plan")});
        basis.merge(records::basis_part({"spec", "", files.at("spec")}));
        return basis;
    }

    records::LotStatus status() { return read_lot_status(database, lot); }

    /// A run in the lot, with `files`. Its verdict is the worst of `values`; without any, its own.
    records::Run store(records::Run run, const std::vector<specs::Measurement>& values = {}) {
        run.model = "M";
        run.plan = run.plan.empty() ? "incoming" : run.plan;
        run.lot = lot.name;
        run.lot_id = lot.id;
        run.station = station;
        run.verdict = values.empty() ? run.verdict : worst_of(values);
        run.powered_down = true;
        run.finished_at = run.started_at;
        run.attempts = {{.step = "rush", .verdict = run.verdict, .measurements = values}};
        std::vector<records::StoredDocument> documents;
        documents.reserve(files.size());
        for (const auto& [role, text] : files) {
            documents.push_back({role, role, text});
        }
        database.write([&] {
            records::RunWriter writer(database, run, documents);
            writer.add_attempt(run.attempts.front(), {});
            writer.finish(run);
        });
        return run;
    }

    records::LotStatus scan(const std::string& serial, double amperes,
                            specs::DefectClass defect_class = specs::DefectClass::major) {
        store({.serial = serial}, {current(amperes, defect_class)});
        return status();
    }

    /// Their serials are `stem` and a number from 1.
    records::LotStatus scan_many(const std::string& stem, int count, double amperes) {
        for (int number = 1; number <= count; ++number) {
            store({.serial = stem + std::to_string(number)}, {current(amperes)});
        }
        return status();
    }

    std::string station;
    /// By role.
    std::map<std::string, std::string> files{{"plan", "the plan"}, {"spec", "the spec"}};
    records::Lot lot;
};

} // namespace panelgate::tests
