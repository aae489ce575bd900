#include "records/archive.hpp"
#include "records/open_source.hpp"

#include <algorithm>
#include <span>

namespace panelgate::records {

Archive::Archive(const std::vector<std::string>& names) {
    for (const auto& name : names) {
        sources_.emplace_back(open_source(name))->freeze();
    }
}

std::vector<Archive::Entry> Archive::find(const RunFilter& filter) {
    std::vector<Entry> entries;
    for (const auto& source : sources_) {
        for (Run& run : list_runs(*source, filter)) {
            entries.push_back({std::move(run), source.get()});
        }
    }
    // Of two copies of one run, a finished one comes first and stays.
    std::ranges::sort(entries, [](const Entry& a, const Entry& b) {
        return std::tie(a.run.started_at, a.run.id, b.run.finished_at) <
               std::tie(b.run.started_at, b.run.id, a.run.finished_at);
    });
    const auto copies = std::ranges::unique(
        entries, {}, [](const Entry& entry) -> const std::string& { return entry.run.id; });
    entries.erase(copies.begin(), copies.end());
    if (filter.most > 0 && std::ssize(entries) > filter.most) {
        entries.erase(entries.begin(), entries.end() - filter.most);
    }
    return entries;
}

void Archive::visit(const std::vector<Entry>& entries,
                    const std::function<void(const Run&, Source&)>& visitor) {
    constexpr std::size_t page_size = 100;
    for (std::size_t first = 0; first < entries.size(); first += page_size) {
        const auto listed =
            std::span(entries).subspan(first, std::min(page_size, entries.size() - first));
        std::vector<Entry> page(listed.begin(), listed.end());
        std::map<Source*, std::vector<Run*>> by_source;
        for (Entry& entry : page) {
            by_source[entry.source].push_back(&entry.run);
        }
        for (const auto& [source, runs] : by_source) {
            read_details(*source, runs);
        }
        for (const Entry& entry : page) {
            visitor(entry.run, *entry.source);
        }
    }
}

std::vector<LotStatus> Archive::lots(const std::function<bool(const Lot&)>& wanted,
                                     const std::string& until) {
    std::vector<Source*> sources;
    std::vector<Lot> parts;
    for (const auto& source : sources_) {
        sources.push_back(source.get());
        std::ranges::copy_if(list_lots(*source), std::back_inserter(parts), wanted);
    }
    std::ranges::sort(parts, {}, &Lot::id);
    std::vector<LotStatus> lots;
    for (const Lot& lot : distinct_lots(parts)) {
        lots.push_back(read_lot_status(sources, lot, until));
    }
    return lots;
}

std::set<std::string> Archive::stray_labels(const Lot& lot) {
    std::set<std::string> labels;
    for (const auto& source : sources_) {
        std::ranges::copy(records::stray_labels(*source, lot), std::inserter(labels, labels.end()));
    }
    std::erase_if(labels, [&](const std::string& label) {
        return std::ranges::any_of(
            sources_, [&](const auto& source) { return find_lot(*source, label).has_value(); });
    });
    return labels;
}

std::vector<LotStatus> Archive::lots_named(const std::string& name) {
    return lots(
        [&](const Lot& lot) { return specs::upper_case(lot.name) == specs::upper_case(name); });
}

std::set<std::string> Archive::lots_with_events(const std::string& from, const std::string& until) {
    std::set<std::string> ids;
    for (const auto& source : sources_) {
        for (const auto rows = source->query(
                 "SELECT lot_id FROM lot_events WHERE made_at >= ? AND made_at < ?", {from, until});
             rows->next();) {
            ids.insert(rows->text("lot_id"));
        }
    }
    return ids;
}

} // namespace panelgate::records
