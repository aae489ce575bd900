#include "sequences/sequence.hpp"

#include "fixtures/wiring/bench_file.hpp"

namespace panelgate::sequences {

bool Session::measure(const specs::Names& rows, const std::function<void()>& part) {
    // Only a dry run comes to a part that lies behind a lack.
    const bool is_bypassed = !bench.attempt([] {}).empty();
    const auto lacks = bench.attempt(part);
    for (const auto& id : rows) {
        if (lacks.empty()) {
            record.note_tested(id);
        } else if (spec.find_limit(id) != nullptr) {
            record.note_untested({id, lacks, is_bypassed});
        }
    }
    return lacks.empty();
}

bool Session::has_meter(std::string_view name) const {
    return bench.file().meters.contains(name);
}

void Sequence::run(Session& session) const {
    const auto lacks = session.bench.attempt([&] { procedure(session); });
    if (lacks.empty()) {
        return;
    }
    for (const auto& id : rows_of(session.spec, name)) {
        session.record.note_untested({id, lacks, true});
    }
    if (session.record.untested().empty()) {
        session.record.note_untested({name, lacks});
    }
}

specs::Names rows_of(const specs::PanelSpec& spec, std::string_view sequence) {
    specs::Names ids;
    for (const auto& row : spec.limits) {
        if (row.measured_by == sequence && !specs::contains(ids, row.id)) {
            ids.push_back(row.id);
        }
    }
    return ids;
}

} // namespace panelgate::sequences
