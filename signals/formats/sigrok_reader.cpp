#include "signals/formats/sigrok_reader.hpp"

#include "signals/formats/limits.hpp"
#include "signals/formats/text_file.hpp"
#include "signals/formats/unread_formats.hpp"
#include "signals/formats/zip_archive.hpp"
#include "signals/waveform/bit_planes.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

namespace panelgate::signals {
namespace {

class SigrokReader {
public:
    SigrokReader(const Bytes& file, std::string_view name) : archive_(file, name), name_(name) {}

    Capture read() {
        refuse_other_sessions();
        const std::string version = small_member("version");
        if (!version.starts_with('1') && !version.starts_with('2')) {
            refuse(fmt::format("this is version {} of the sigrok format; 1 and 2 are read",
                               text::in_quotes(version)));
        }
        read_metadata(small_member("metadata"));
        const auto rate = parse_rate(keys_["samplerate"]);
        if (!rate) {
            refuse("metadata: the samplerate is missing or unreadable: " +
                   text::in_quotes(keys_["samplerate"]));
        }
        interval_ = Seconds(1 / *rate);
        const auto probes = numbered("probe");
        const auto analogs = numbered("analog");
        if (probes.size() + analogs.size() > most_channels) {
            refuse(fmt::format("metadata: more than {} channels, the most that are read",
                               most_channels));
        }
        if (!probes.empty()) {
            read_logic(probes);
        }
        for (const auto& [number, name] : analogs) {
            const Bytes data =
                archive_.unpack(chunks_of(fmt::format("analog-1-{}", number), sizeof(float)));
            add(name, packed_source(data, NumberType::float32));
        }
        return capture_;
    }

private:
    using Members = std::vector<const ZipReader::Member*>;

    [[noreturn]] void refuse(std::string_view why) const {
        throw CaptureError(fmt::format("{}: {}", name_, why));
    }

    /// Other analyzers' programs save zip archives too, whatever their ending has become.
    void refuse_other_sessions() const {
        const auto& members = archive_.members();
        if (members.contains("meta.json")) {
            refuse_unread_format("PK", ".sal", name_);
        }
        if (members.contains("header") && !members.contains("metadata")) {
            refuse_unread_format("PK", ".dsl", name_);
        }
    }

    std::string small_member(const std::string& name) {
        const auto found = archive_.members().find(name);
        if (found == archive_.members().end() || found->second.size > longest_header) {
            refuse(
                fmt::format("a zip archive, but not a sigrok session: its member '{}' is missing "
                            "or too large; unpack it, or save a spreadsheet as CSV",
                            name));
        }
        return archive_.unpack({&found->second}).text(0, longest_header);
    }

    void read_metadata(std::string_view text) {
        bool in_device = false;
        while (!text.empty()) {
            const auto end = std::min(text.find('\n'), text.size() - 1);
            const auto line = text::trimmed(text.substr(0, text[end] == '\n' ? end : end + 1));
            text.remove_prefix(end + 1);
            if (line == "[device 2]") {
                refuse("metadata: the session has several devices; save one of them");
            } else if (line.starts_with('[')) {
                in_device = line == "[device 1]";
            } else if (const auto equals = line.find('='); in_device && equals != line.npos) {
                keys_[std::string(text::trimmed(line.substr(0, equals)))] =
                    text::trimmed(line.substr(equals + 1));
            }
        }
    }

    /// The values of "probe1", "probe2" and so on, by number.
    [[nodiscard]] std::map<std::size_t, std::string> numbered(std::string_view prefix) const {
        std::map<std::size_t, std::string> names;
        for (const auto& [key, value] : keys_) {
            if (const auto number = key.starts_with(prefix)
                                        ? text::parse_count(key.substr(prefix.size()))
                                        : std::nullopt) {
                names[*number] = text::as_utf8(value);
            }
        }
        return names;
    }

    void read_logic(const std::map<std::size_t, std::string>& probes) {
        const std::size_t word_size = text::parse_count(keys_["unitsize"]).value_or(0);
        if (word_size == 0 || word_size > most_channels / 8) {
            refuse(fmt::format("metadata: unitsize is {}, and must be 1 to {}",
                               text::in_quotes(keys_["unitsize"]), most_channels / 8));
        }
        const std::string& stated = keys_["capturefile"];
        const auto chunks = chunks_of(stated.empty() ? "logic-1" : stated, word_size);
        std::vector<std::size_t> bits;
        for (const auto& [number, name] : probes) {
            if (number == 0 || number > 8 * word_size) {
                refuse(fmt::format("metadata: probe{} does not fit a unitsize of {}", number,
                                   word_size));
            }
            bits.push_back(number - 1);
        }
        const auto sources = logic_sources(chunks, word_size, bits);
        for (const auto& [number, name] : probes) {
            add(name, sources[capture_.channels.size()]);
        }
    }

    /// Words of a single byte are kept as bit planes, so that even a long session stays in memory.
    std::vector<SharedSource> logic_sources(const Members& chunks, std::size_t word_size,
                                            const std::vector<std::size_t>& bits) {
        std::vector<SharedSource> sources;
        if (word_size > 1) {
            const Bytes words = archive_.unpack(chunks);
            for (const std::size_t bit : bits) {
                sources.push_back(bit_source(words, word_size, bit));
            }
            return sources;
        }
        std::vector<std::vector<std::vector<BitPlane>>> pieces(chunks.size());
        archive_.unpack(chunks, [&](std::size_t chunk, std::string_view words) {
            pieces[chunk].push_back(split_into_planes(words, bits));
        });
        for (std::size_t channel = 0; channel < bits.size(); ++channel) {
            std::vector<BitPlane> planes;
            for (const auto& piece : pieces | std::views::join) {
                planes.push_back(piece[channel]);
            }
            sources.push_back(plane_source(std::move(planes)));
        }
        return sources;
    }

    /// The member of that name, or its numbered chunks.
    Members chunks_of(const std::string& stem, std::size_t sample_size) {
        std::map<std::size_t, const ZipReader::Member*> chunks;
        const auto& members = archive_.members();
        const std::string prefix = stem + "-";
        for (auto each = members.lower_bound(prefix);
             each != members.end() && each->first.starts_with(prefix); ++each) {
            if (const auto number = text::parse_count(each->first.substr(prefix.size()))) {
                chunks[*number] = &each->second;
            }
        }
        if (const auto whole = members.find(stem); whole != members.end() && chunks.empty()) {
            chunks[1] = &whole->second;
        }
        Members in_order;
        std::size_t size = 0;
        while (in_order.size() < std::max<std::size_t>(chunks.size(), 1)) {
            const auto next = chunks.find(in_order.size() + 1);
            if (next == chunks.end()) {
                refuse(fmt::format("the member {} is missing",
                                   text::in_quotes(prefix + std::to_string(in_order.size() + 1))));
            }
            in_order.push_back(next->second);
            size += next->second->size;
        }
        if (size % sample_size != 0) {
            refuse(fmt::format("the member {} is cut short inside a sample",
                               text::in_quotes(in_order.back()->name)));
        }
        return in_order;
    }

    void add(const std::string& name, SharedSource source) {
        capture_.channels.push_back(
            {.name = name, .interval = interval_, .samples = Samples(std::move(source))});
    }

    ZipReader archive_;
    std::string_view name_;
    std::map<std::string, std::string> keys_;
    Seconds interval_{};
    Capture capture_;
};

} // namespace

Capture read_sigrok(const Bytes& file, std::string_view name) {
    return SigrokReader(file, name).read();
}

} // namespace panelgate::signals
