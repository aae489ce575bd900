#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace panelgate::reports {

/// Safe in HTML and XML, between tags or in an attribute, whatever `words` holds.
std::string escaped(std::string_view words);

/// A piece of HTML. Text becomes one only by being escaped, so that nothing typed becomes markup.
class Html {
public:
    Html() = default;

    Html(const std::string& text) : markup_(escaped(text)) {}

    Html(const char* text) : markup_(escaped(text)) {}

    Html(std::string_view text) : markup_(escaped(text)) {}

    Html(int number) : markup_(std::to_string(number)) {}

    /// For what this program wrote itself.
    static Html trusted(std::string markup);

    Html& operator+=(const Html& more) {
        markup_ += more.markup_;
        return *this;
    }

    [[nodiscard]] const std::string& markup() const { return markup_; }

private:
    std::string markup_;
};

inline Html operator+(Html first, const Html& second) {
    return first += second;
}

/// `name` may have a class after a dot: "p.note".
Html tag(std::string_view name, const Html& content);

using HtmlRow = std::vector<Html>;

/// A heading that starts with '>' aligns its column to the right. Nothing without rows.
Html html_table(const std::vector<std::string>& headings, const std::vector<HtmlRow>& rows);

/// Names and their values; an empty value is left out.
Html facts(const std::vector<std::pair<std::string, std::string>>& pairs);

/// A whole document that needs no other file.
std::string html_page(const std::string& title, const Html& body);

} // namespace panelgate::reports
