#include "signals/formats/vcd_reader.hpp"

#include "signals/formats/change_recorder.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/text_file.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace panelgate::signals {
namespace {

/// The words of a text, one at a time.
class Words {
public:
    Words(const Bytes& text, std::string_view name) : text_(text), name_(name) {}

    /// Empty at the end. It lasts until the next call.
    std::string_view next() {
        while (fill(1) && is_space(window_.front())) {
            lines_passed_ += window_.front() == '\n' ? 1 : 0;
            skip(1);
        }
        fill(longest_line + 1);
        const auto length =
            std::find_if(window_.begin(), window_.end(), is_space) - window_.begin();
        const auto word = window_.substr(0, length);
        line_ = word.empty() ? line_ : lines_passed_ + 1;
        if (word.size() > longest_line) {
            refuse("a word is longer than 16 KiB, the most that is read");
        }
        skip(word.size());
        return word;
    }

    /// The words up to "$end".
    std::vector<std::string> section(const std::string& keyword) {
        constexpr std::size_t most_kept = 64;
        std::vector<std::string> words;
        for (auto word = next(); word != "$end"; word = next()) {
            if (word.empty()) {
                refuse(
                    fmt::format("the file is cut short: {} has no $end", text::in_quotes(keyword)));
            }
            if (words.size() < most_kept) {
                words.emplace_back(word);
            }
        }
        return words;
    }

    template <typename Error = CaptureError>
    [[noreturn]] void refuse(std::string_view why) const {
        throw Error(fmt::format("{}:{}: {}", name_, line_, why));
    }

private:
    static bool is_space(char letter) {
        return letter == ' ' || (letter >= '\t' && letter <= '\r');
    }

    bool fill(std::size_t wanted) {
        if (window_.size() < wanted && offset_ + window_.size() < text_.size()) {
            window_ = text_.read(offset_, std::size_t{1} << 20, buffer_);
        }
        return !window_.empty();
    }

    void skip(std::size_t count) {
        window_.remove_prefix(count);
        offset_ += count;
    }

    const Bytes& text_;
    std::string_view name_;
    std::vector<char> buffer_;
    std::string_view window_;
    std::size_t offset_ = 0;
    std::size_t lines_passed_ = 0;
    std::size_t line_ = 1;
};

class TooManyChannels : public CaptureError {
public:
    using CaptureError::CaptureError;
};

/// As a whole word, in any case.
bool mentions_variable(std::string_view wanted, std::string_view variable) {
    const std::string text = " " + text::lower_case(wanted) + " ";
    const std::string name = text::lower_case(variable.substr(0, variable.find('[')));
    const auto is_in_word = [&](std::size_t at) {
        return std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_';
    };
    for (auto at = text.find(name, 1); at != std::string::npos && at + name.size() < text.size();
         at = text.find(name, at + 1)) {
        if (!is_in_word(at - 1) && !is_in_word(at + name.size())) {
            return true;
        }
    }
    return false;
}

class VcdReader {
public:
    /// Takes every variable if `wanted` is empty.
    VcdReader(const Bytes& text, std::string_view name, std::string_view wanted)
        : words_(text, name), wanted_(wanted) {}

    Capture read() {
        read_definitions();
        ChangeRecorder recorder(unique_names());
        for (auto word = words_.next(); !word.empty(); word = words_.next()) {
            if (word.starts_with('#')) {
                read_time(word, recorder);
            } else if (word.starts_with('$')) {
                read_command(word);
            } else {
                read_change(word, recorder);
            }
        }
        if (in_dump_ || now_ == first_) {
            words_.refuse(
                "the file is cut short: it ends before any time has passed, or before a $end");
        }
        return recorder.finish(*tick_ * first_, *tick_, sampled_every_);
    }

private:
    struct Variable {
        /// The channel of its highest bit.
        std::size_t channel;
        std::size_t width;
    };

    void read_definitions() {
        for (std::string keyword; keyword != "$enddefinitions";) {
            keyword = words_.next();
            if (!keyword.starts_with('$')) {
                words_.refuse(keyword.empty() ? "the file is cut short: there is no $enddefinitions"
                                              : text::in_quotes(keyword) + " is not a VCD keyword");
            }
            const auto words = words_.section(keyword);
            if (keyword == "$timescale") {
                read_timescale(fmt::format("{}", fmt::join(words, "")));
            } else if (keyword == "$var") {
                read_variable(words);
            } else if (keyword == "$scope") {
                scopes_.push_back(words.empty() ? "" : words.back());
            } else if (keyword == "$upscope" && !scopes_.empty()) {
                scopes_.pop_back();
            } else if (keyword == "$comment" && words.size() == 7 && words[0] == "Acquisition") {
                // sigrok: "Acquisition with 7/8 channels at 8 MHz".
                const auto rate = parse_rate(words[5] + words[6]);
                sampled_every_ = rate ? std::optional(Seconds(1 / *rate)) : std::nullopt;
            }
        }
        check_definitions();
    }

    void check_definitions() {
        if (names_.empty() && !wanted_.empty()) {
            words_.refuse("the dump has too many bits to read whole, and no variable that is "
                          "named in " +
                          text::in_quotes(wanted_));
        }
        if (!tick_ || names_.empty()) {
            words_.refuse(tick_ ? "no logic variable is defined" : "there is no $timescale");
        }
    }

    void read_timescale(std::string_view text) {
        static const std::map<std::string_view, double> units{
            {"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}, {"ps", 1e-12}, {"fs", 1e-15}};
        const auto digits = std::min(text.find_first_not_of("0123456789."), text.size());
        const double number = text::parse_number(text.substr(0, digits)).value_or(0);
        const auto unit = units.find(text.substr(digits));
        if (number < 1e-3 || number > 1e9 || unit == units.end()) {
            words_.refuse(text::in_quotes(text) + " is not a timescale, such as 10 ns");
        }
        tick_ = Seconds(number * unit->second);
    }

    /// Type, width, id, and a name that may have spaces or a range of bits.
    void read_variable(std::vector<std::string> words) {
        const auto width = words.size() >= 4 ? text::parse_count(words[1]) : std::nullopt;
        if (!width) {
            words_.refuse("a $var needs a type, a width, an id and a name");
        }
        auto& aliases = variables_[words[2]];
        if (words[0].starts_with("real") || words[0] == "string" || *width == 0 ||
            (!wanted_.empty() && !mentions_variable(wanted_, words[3]))) {
            return;
        }
        if (*width > most_channels - names_.size()) {
            words_.refuse<TooManyChannels>(
                fmt::format("more than {} channels, the most that are read{}", most_channels,
                            wanted_.empty() && *width <= most_channels
                                ? "; name those that you need, with --channel or --map"
                                : ""));
        }
        aliases.push_back({names_.size(), *width});
        std::string name = words[3];
        for (std::size_t i = 4; i < words.size(); ++i) {
            name += (words[i].starts_with('[') ? "" : " ") + words[i];
        }
        const auto [top, downwards] = numbering(name, *width);
        for (std::size_t bit = 0; bit < *width; ++bit) {
            names_.push_back(
                text::as_utf8(*width == 1 ? name
                                          : fmt::format("{}[{}]", name.substr(0, name.find('[')),
                                                        downwards ? top - bit : top + bit)));
            paths_.push_back(text::as_utf8(fmt::format("{}", fmt::join(scopes_, "."))));
        }
    }

    /// The number of a vector's first bit, and whether the numbers fall from there.
    static std::pair<std::size_t, bool> numbering(std::string_view name, std::size_t width) {
        const auto range = name.substr(name.find('[') + 1);
        const auto colon = range.find(':');
        const auto left = text::parse_count(range.substr(0, colon));
        const auto right = text::parse_count(range.substr(colon + 1, range.size() - colon - 2));
        return left && right ? std::pair{*left, *left > *right} : std::pair{width - 1, true};
    }

    /// A name that several scopes use gets its scope in front.
    [[nodiscard]] std::vector<std::string> unique_names() const {
        std::vector<std::string> unique;
        for (std::size_t i = 0; i < names_.size(); ++i) {
            const bool shared = std::ranges::count(names_, names_[i]) > 1;
            unique.push_back(shared ? paths_[i] + "." + names_[i] : names_[i]);
        }
        return unique;
    }

    void read_time(std::string_view word, ChangeRecorder& recorder) {
        const auto time = text::parse_count(word.substr(1));
        if (!time) {
            words_.refuse(text::in_quotes(word) + " is not a time");
        }
        if (recorder.stamps() == 0) {
            first_ = *time;
        } else if (*time < now_) {
            words_.refuse(fmt::format("time runs backwards: #{} follows #{}", *time, now_));
        } else if (*time - first_ > ChangeRecorder::longest_span) {
            words_.refuse("the capture is too long for its timescale");
        }
        now_ = *time;
        recorder.advance_to(now_);
    }

    void read_command(std::string_view word) {
        if (word == "$end" || word.starts_with("$dump")) {
            in_dump_ = word != "$end";
        } else {
            words_.section(std::string(word));
        }
    }

    void read_change(std::string_view word, ChangeRecorder& recorder) {
        const char kind = word.front();
        const bool is_vector = kind == 'b' || kind == 'B';
        const bool is_other = kind == 'r' || kind == 'R' || kind == 's';
        const std::string bits(is_vector ? word.substr(1) : word.substr(0, 1));
        if (!is_other && (bits.empty() || bits.find_first_not_of("01xXzZuUwWlLhH-") != bits.npos)) {
            words_.refuse(text::in_quotes(word) + " is not a value");
        }
        const auto id = is_vector || is_other ? words_.next() : word.substr(1);
        const auto found = variables_.find(id);
        if (found == variables_.end()) {
            words_.refuse(id.empty() ? "the file is cut short or damaged: a value has no id"
                                     : "no $var has the id " + text::in_quotes(id));
        }
        for (const auto& [channel, width] : found->second) {
            if (is_other || bits.size() > width) {
                words_.refuse("the value does not fit the variable " +
                              text::in_quotes(names_[channel]));
            }
            // Leading zeros may be left out.
            const std::size_t missing = width - bits.size();
            for (std::size_t bit = 0; bit < width; ++bit) {
                const char level = bit < missing ? '0' : bits[bit - missing];
                recorder.set(channel + bit, level == '1' || level == 'h' || level == 'H');
            }
        }
    }

    Words words_;
    std::string_view wanted_;
    std::optional<Seconds> tick_;
    std::optional<Seconds> sampled_every_;
    std::vector<std::string> scopes_;
    std::vector<std::string> names_;
    std::vector<std::string> paths_;
    std::map<std::string, std::vector<Variable>, std::less<>> variables_;
    std::uint64_t first_ = 0;
    std::uint64_t now_ = 0;
    bool in_dump_ = false;
};

/// sigrok-cli may print "META samplerate: ..." above the dump.
std::size_t start_of_dump(std::string_view head) {
    const std::size_t skipped = head.starts_with("META ") ? head.find('\n') : 0;
    return std::min(head.find_first_not_of(" \t\r\n", skipped), head.size());
}

} // namespace

bool is_vcd(std::string_view head) {
    head.remove_prefix(start_of_dump(head));
    return std::ranges::any_of(std::initializer_list<std::string_view>{"$date", "$version",
                                                                       "$timescale", "$comment",
                                                                       "$scope", "$var"},
                               [&](auto keyword) { return head.starts_with(keyword); });
}

Capture read_vcd(const Bytes& text, std::string_view name, std::string_view wanted) {
    const std::string head = text.text(0, 256);
    const Bytes dump = head.starts_with("META ") ? text.slice(head.find('\n')) : text;
    try {
        return VcdReader(dump, name, {}).read();
    } catch (const TooManyChannels&) {
        // A channel's number means nothing once others are left out.
        if (wanted.empty() || wanted.find('#') != std::string_view::npos) {
            throw;
        }
        return VcdReader(dump, name, wanted).read();
    }
}

} // namespace panelgate::signals
