// Every rail, and each steady voltage that the spec lists on the module's pins.

#include "sequences/procedures/procedures.hpp"

#include <algorithm>

namespace panelgate::sequences {
namespace {

fixtures::Needs references_needs(const specs::PanelSpec& spec) {
    fixtures::Needs needs;
    std::ranges::transform(spec.senses, std::back_inserter(needs.senses), &specs::Sense::signal);
    return needs;
}

void run_references(Session& session) {
    auto& [bench, spec, record, attendant, attempt] = session;
    bench.power().bring_up();
    for (const auto& output : spec.outputs) {
        if (output.kind == specs::OutputKind::rail) {
            record.add(output.level_row, bench.power().voltage(output.name));
        }
    }
    // What the module makes is judged only once what it is fed has been proven.
    for (const auto kind : {specs::RowKind::input, specs::RowKind::module}) {
        for (const auto& [signal, row] : spec.senses) {
            if (spec.limit(row).kind == kind) {
                record.add(row, bench.sense(signal), {signal});
            }
        }
    }
}

void references_floor(Floor& chain) {
    chain.bring_up();
    for (const auto& output : chain.spec.outputs) {
        chain.read_rail(output.name, output.kind == specs::OutputKind::rail ? 1 : 0);
    }
    for (const auto& sense : chain.spec.senses) {
        chain.sense(sense.signal);
    }
}

} // namespace

Sequence references_sequence() {
    return {"references", references_needs, run_references, references_floor,
            [](const specs::PanelSpec& spec) {
                return !spec.senses.empty();
            }};
}

} // namespace panelgate::sequences
