#include "station/line/lot_request.hpp"

#include "station/site/library.hpp"

#include <fmt/format.h>

namespace panelgate::station {

records::LotRequest to_request(const LotOptions& options, const Site& site) {
    const Library library = Library::installed();
    // The console finds both by the names that the lot has.

    if (is_path(options.model) || is_path(options.plan)) {
        throw specs::InputError("a lot takes its model and its plan by name; put your own into the "
                                "folder in PANELGATE_DATA");
    }
    const auto spec = library.spec(options.model);
    if (const auto plan = library.plan(words_of(options.plan)).fitted_to(spec);
        plan.name != options.plan) {
        throw specs::InputError(
            fmt::format("the plan in {} calls itself '{}', and a lot needs the two names to agree",
                        plan.document.name, plan.name));
    }

    return {{.name = options.name,
             .supplier = options.supplier,
             .model = spec.model,
             .quantity = options.quantity,
             .order_number = options.order_number,
             .plan = options.plan,
             .standard = records::parse_standard(options.standard),
             .level = records::parse_level(options.level),
             .is_virtual = options.is_virtual,
             .is_resubmitted = options.is_resubmitted,
             .station = site.station,
             .opened_by = options.person},
            options.aqls,
            options.severity.empty() ? std::nullopt
                                     : std::optional(records::parse_severity(options.severity)),
            specs::checked_label(options.reason, "the reason")};
}

} // namespace panelgate::station
