#include "station/line/demonstration.hpp"

#include "station/line/lot_actions.hpp"
#include "station/site/library.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::station {

void open_demonstration_lots(records::Database& database, const Site& site) {
    const auto open = list_lots(database, true);
    if (std::ranges::any_of(open, &records::Lot::is_virtual)) {
        return;
    }
    for (const auto& model : Library::installed().models()) {
        std::string name = "DEMO-" + model;
        for (int number = 2; find_lot(database, name); ++number) {
            name = fmt::format("DEMO-{}-{}", model, number);
        }
        // As resubmitted lots, they never tighten or stop the next demonstration.
        auto request = to_request({.name = name,
                                   .supplier = "Demonstration",
                                   .model = model,
                                   .quantity = 90,
                                   .aqls = {"0", "4.0", "6.5"},
                                   .is_virtual = true,
                                   .is_resubmitted = true,
                                   .is_new_supplier = true},
                                  site);
        request.suppliers.clear();
        open_lot(database, request);
    }
}

specs::Names demonstration_faults(const std::string& model, const std::string& serial,
                                  bool is_scanned_again) {
    const auto spec = Library::installed().spec(model);
    const auto if_it_has = [&](const char* row, const char* fault, const specs::Names& otherwise) {
        return spec.find_limit(row) != nullptr ? specs::Names{fault} : otherwise;
    };
    switch (serial.back()) {
    case '6':
        return {"dead-backlight"};
    case '7':
        return if_it_has("lcd.rush_current", "high-rush", {"high-current"});
    case '8':
        return if_it_has("lcd.current.mosaic", "marginal-current", {});
    case '9':
        // Scanning it again stands for seating the cable.
        return is_scanned_again ? specs::Names() : specs::Names{"no-module"};
    default:
        return {};
    }
}

std::string example_serial(const std::string& model) {
    const auto format = Library::installed().spec(model).serial_format;
    return format && format->scheme == "lg" ? format->size + "9A12345671" : "CM42H210A110001";
}

} // namespace panelgate::station
