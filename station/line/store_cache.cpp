#include "station/line/store_cache.hpp"

#include <sys/stat.h>

#include <utility>

namespace panelgate::station {

void StoreCache::forget_if_changed() {
    // A backup that is moved into its place is another file.
    struct stat file {};

    stat(path_.c_str(), &file);
    if (!database_ || file.st_ino != version_.first) {
        values_.clear();
        database_.emplace(path_, records::Database::Access::read);
    }
    const auto row = database_->query("PRAGMA data_version", {});
    row->next();
    const decltype(version_) now{file.st_ino, row->key("data_version")};
    if (std::exchange(version_, now) != now) {
        values_.clear();
    }
}

template <typename Value, typename Read>
std::shared_ptr<const Value> StoreCache::remembered(const std::string& key, Read read) {
    const std::scoped_lock lock(mutex_);
    forget_if_changed();
    auto& value = values_[key];
    if (!value) {
        value = std::make_shared<const Value>(read(database_.value()));
    }
    return std::static_pointer_cast<const Value>(value);
}

std::vector<records::Lot> StoreCache::open_lots() {
    return *remembered<std::vector<records::Lot>>(
        "open lots", [](records::Source& source) { return list_lots(source, true); });
}

std::shared_ptr<const records::LotStatus> StoreCache::lot(const std::string& name) {
    return remembered<records::LotStatus>("lot " + name, [&](records::Source& source) {
        return read_lot_status(source, require_lot(source, name));
    });
}

records::FixtureStanding StoreCache::fixture(const std::string& key, const std::string& model) {
    return *remembered<records::FixtureStanding>(
        "fixture " + key + "\n" + model,
        [&](records::Source& source) { return read_fixture_standing(source, key, model); });
}

} // namespace panelgate::station
