#include "records/central/sync_receipt.hpp"

#include "text/output_file.hpp"

#include <fstream>
#include <set>

namespace panelgate::records {
namespace {

constexpr const char* receipt_ending = " and all before";

std::filesystem::path receipt_of(const std::filesystem::path& database) {
    std::error_code unusable;
    const auto file = std::filesystem::canonical(database, unusable);
    return (unusable ? database : file).string() + ".synced";
}

} // namespace

bool has_sync_receipt(const std::filesystem::path& database) {
    std::error_code unusable;
    return std::filesystem::exists(receipt_of(database), unusable);
}

void open_sync_receipt(const std::filesystem::path& database) {
    if (!has_sync_receipt(database)) {
        text::write_file(receipt_of(database), "");
    }
}

void write_sync_receipt(const std::filesystem::path& database, Database& station) {
    const auto last = station.query("SELECT run_id FROM runs ORDER BY run DESC LIMIT 1", {});
    std::string unfinished;
    for (const auto rows = station.query("SELECT run_id FROM runs WHERE finished_at IS NULL", {});
         rows->next();) {
        unfinished += rows->text("run_id") + "\n";
    }
    // The last id ends the file, so a receipt that a crash cut short allows nothing.
    text::write_file(receipt_of(database), unfinished + (last->next() ? last->text("run_id") : "") +
                                               receipt_ending + "\n");
}

MayPrune only_sent_runs(const std::filesystem::path& database, Database& station) {
    std::ifstream receipt(receipt_of(database));
    std::set<std::string> unfinished;
    std::string last_id;
    for (std::string line; std::getline(receipt, line);) {
        if (line.ends_with(receipt_ending)) {
            last_id = line.substr(0, line.find(' '));
        } else {
            unfinished.insert(line);
        }
    }
    // By its id, as a restored backup gives the same keys to other runs.
    const auto last = station.query("SELECT run FROM runs WHERE run_id = ?", {last_id});
    return [last_key = last->next() ? last->key("run") : 0, unfinished](std::int64_t key,
                                                                        const std::string& id) {
        return key <= last_key && !unfinished.contains(id);
    };
}

} // namespace panelgate::records
