#include "text/toml_limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::text {
namespace {

/// Tells strings, comments, words and brackets apart, and counts them.
class TomlSurveyor {
public:
    explicit TomlSurveyor(std::string_view toml) : toml_(toml) {}

    std::optional<TomlExcess> survey() {
        while (at_ < toml_.size()) {
            const std::size_t start = at_;
            take_token();
            if (!excess_.empty()) {
                const auto lines = std::ranges::count(toml_.substr(0, start), '\n');
                return TomlExcess{static_cast<unsigned>(lines + 1), excess_};
            }
        }
        return std::nullopt;
    }

private:
    void take_token() {
        const char letter = toml_[at_];
        if (letter == '"' || letter == '\'') {
            const std::size_t start = at_;
            skip_string(letter);
            limit(at_ - start, toml_limits::longest_string, "bytes in a quoted text");
        } else if (letter == '#') {
            at_ = std::min(toml_.find('\n', at_), toml_.size());
        } else if (is_punctuation(letter)) {
            take_punctuation(letter);
            ++at_;
        } else {
            const std::size_t start = at_;
            while (at_ < toml_.size() && !is_punctuation(toml_[at_])) {
                ++at_;
            }
            limit(at_ - start, toml_limits::longest_word, "bytes in a key or a number");
        }
    }

    static bool is_punctuation(char letter) {
        return std::string_view(" \t\r\n.,=[]{}#\"'").find(letter) != std::string_view::npos;
    }

    void take_punctuation(char letter) {
        switch (letter) {
        case '.':
            limit(++dots_ + 1, toml_limits::most_key_parts, "parts in a key");
            return;
        case '=':
            count_tables(dots_);
            count_value();
            is_in_value_ = true;
            break;
        case '[':
        case '{':
            limit(++depth_, toml_limits::deepest_nesting, "levels of brackets");
            count_value();
            break;
        case ']':
        case '}':
            depth_ -= depth_ > 0 ? 1 : 0;
            count_tables(is_in_value_ ? 0 : dots_ + (depth_ == 0 ? 1 : 0));
            break;
        case ',':
            count_value();
            break;
        case '\n':
            is_in_value_ = is_in_value_ && depth_ > 0;
            break;
        default:
            return;
        }
        dots_ = 0;
    }

    void skip_string(char quote) {
        const std::string triple(3, quote);
        const bool is_long = toml_.substr(at_).starts_with(triple);
        const std::string_view closing = std::string_view(triple).substr(0, is_long ? 3 : 1);
        for (at_ += closing.size(); at_ < toml_.size(); ++at_) {
            if (toml_[at_] == '\n' && !is_long) {
                return;
            }
            if (toml_[at_] == quote && toml_.substr(at_).starts_with(closing)) {
                // A long string may end in one or two quotes of its own.
                at_ =
                    is_long ? std::min(toml_.find_first_not_of(quote, at_), toml_.size()) : at_ + 1;
                return;
            }
            at_ += toml_[at_] == '\\' && quote == '"' ? 1 : 0;
        }
    }

    void count_tables(std::size_t more) {
        limit(tables_ += more, toml_limits::most_tables, "tables in a file");
    }

    void count_value() { limit(++values_, toml_limits::most_values, "values in a file"); }

    void limit(std::size_t found, std::size_t most, std::string_view what) {
        if (found > most) {
            excess_ = fmt::format("there may be at most {} {}", most, what);
        }
    }

    std::string_view toml_;
    std::size_t at_ = 0;
    std::size_t dots_ = 0;
    std::size_t depth_ = 0;
    std::size_t tables_ = 0;
    std::size_t values_ = 0;
    /// After a key's equals sign, where a bracket is no heading.
    bool is_in_value_ = false;
    std::string excess_;
};

} // namespace

std::optional<TomlExcess> find_toml_excess(std::string_view toml) {
    return TomlSurveyor(toml).survey();
}

} // namespace panelgate::text
