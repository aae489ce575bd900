#pragma once

#include "records/lots/lot_reader.hpp"
#include "records/store/run_reader.hpp"

#include <functional>

namespace panelgate::records {

/// Several stores read as one, each as it was when it was opened. What is in more than one of them
/// counts once. Every function throws StoreError.
class Archive {
public:
    /// A run without its instruments and attempts, and where those are.
    struct Entry {
        Run run;
        Source* source;
    };

    /// Files, or postgresql:// addresses.
    explicit Archive(const std::vector<std::string>& names);

    /// The oldest first.
    std::vector<Entry> find(const RunFilter& filter);

    /// Visits each run whole, in the order given, and holds only a few at a time.
    static void visit(const std::vector<Entry>& entries,
                      const std::function<void(const Run&, Source&)>& visitor);

    /// Those of which some station's part is `wanted`, as they stood at `until`, or now if that is
    /// empty.
    std::vector<LotStatus> lots(const std::function<bool(const Lot&)>& wanted,
                                const std::string& until = "");

    /// Several deliveries may share a name. Upper and lower case are the same.
    std::vector<LotStatus> lots_named(const std::string& name);

    /// The labels that name no lot, and may be this one's mistyped.
    std::set<std::string> stray_labels(const Lot& lot);

    /// The ids of the lots that a person did something to in that time.
    std::set<std::string> lots_with_events(const std::string& from, const std::string& until);

private:
    std::vector<std::unique_ptr<Source>> sources_;
};

} // namespace panelgate::records
