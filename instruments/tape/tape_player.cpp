#include "instruments/tape/tape_player.hpp"

#include "instruments/drivers/drivers.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace panelgate::instruments {

/// One instrument's part of the tape.
class TapePlayer::Track final : public Transport {
public:
    Track(TapePlayer& player, const Installation& installation)
        : Transport(installation.name, installation.timeout), player_(player) {
        for (const TapeEntry& entry : player.entries_) {
            const bool is_outcome =
                entry.kind == tape_kinds::received || entry.kind == tape_kinds::failed;
            if (entry.name == name() && entry.kind == tape_kinds::sent) {
                exchanges_.push_back({&entry, only_asks(installation.profile, entry.bytes), {}});
            } else if (entry.name == name() && is_outcome && !exchanges_.empty()) {
                exchanges_.back().outcomes.push_back(&entry);
            }
        }
    }

private:
    struct Exchange {
        const TapeEntry* command;
        bool is_query;
        std::vector<const TapeEntry*> outcomes;
    };

    const Exchange& find(std::string_view bytes) {
        for (std::size_t at = next_; at < exchanges_.size(); ++at) {
            if (exchanges_[at].command->bytes == bytes) {
                next_ = at + 1;
                return exchanges_[at];
            }
            // Once the two runs have parted, only the power-down is left to find.
            if (!exchanges_[at].is_query && !player_.has_parted_) {
                break;
            }
        }
        if (next_ > 0 && exchanges_[next_ - 1].is_query &&
            exchanges_[next_ - 1].command->bytes == bytes) {
            return exchanges_[next_ - 1];
        }
        fail(Failure::unreachable,
             player_.part_ways(next_ < exchanges_.size()
                                   ? "the recording has " +
                                         quote_reply(exchanges_[next_].command->bytes) + " here"
                                   : "the recording ends here"));
    }

    void send(std::string_view bytes) override {
        const Exchange& exchange = find(bytes);
        player_.advance_to(exchange.command->time);
        outcomes_ = exchange.outcomes;
        if (!outcomes_.empty() && outcomes_.front()->kind == tape_kinds::failed) {
            receive();
        }
    }

    std::string receive() override {
        if (outcomes_.empty()) {
            fail(Failure::unreachable, player_.part_ways("the recording has no reply here"));
        }
        const TapeEntry& outcome = *outcomes_.front();
        outcomes_ = outcomes_.subspan(1);
        player_.advance_to(outcome.time);
        if (outcome.kind == tape_kinds::failed) {
            throw InstrumentError(Failure::link_closed, outcome.bytes);
        }
        return outcome.bytes;
    }

    [[nodiscard]] Seconds now() const override { return player_.now(); }

    void disconnect() override { outcomes_ = {}; }

    TapePlayer& player_;
    std::vector<Exchange> exchanges_;
    std::size_t next_ = 0;
    std::span<const TapeEntry* const> outcomes_;
};

TapePlayer::TapePlayer(const std::vector<TapeEntry>& entries,
                       std::function<void(const std::string&)> stop)
    : entries_(entries), stop_(std::move(stop)) {
    const auto found = std::ranges::find(entries_, tape_kinds::stopped, &TapeEntry::kind);
    stop_entry_ = found == entries_.end() ? nullptr : &*found;
}

std::unique_ptr<Instrument> TapePlayer::make(const Installation& installation) {
    return make_driver({installation.profile, std::make_unique<Track>(*this, installation), *this});
}

void TapePlayer::advance_to(Seconds time) {
    now_ = std::max(now_, time);
    if (stop_entry_ != nullptr && now_ >= stop_entry_->time) {
        has_parted_ = true;
        stop_(std::exchange(stop_entry_, nullptr)->bytes);
    }
}

std::string TapePlayer::part_ways(const std::string& difference) {
    has_parted_ = true;
    if (stop_entry_ != nullptr) {
        return "the recorded run was stopped: " + std::exchange(stop_entry_, nullptr)->bytes;
    }
    return difference;
}

} // namespace panelgate::instruments
