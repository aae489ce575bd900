#include "reports/markup.hpp"

#include "reports/embedded.hpp"
#include "text/encoding.hpp"

#include <fmt/format.h>

namespace panelgate::reports {

std::string escaped(std::string_view words) {
    std::string text;
    for (const char letter : text::as_utf8(words)) {
        if (std::string_view("<>&\"'").find(letter) != std::string_view::npos) {
            text += fmt::format("&#{};", static_cast<int>(letter));
        } else {
            text += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
        }
    }
    return text;
}

Html Html::trusted(std::string markup) {
    Html html;
    html.markup_ = std::move(markup);
    return html;
}

Html tag(std::string_view name, const Html& content) {
    const auto dot = name.find('.');
    const std::string attribute =
        dot == std::string_view::npos ? "" : fmt::format(" class='{}'", name.substr(dot + 1));
    return Html::trusted(
        fmt::format("<{0}{1}>{2}</{0}>", name.substr(0, dot), attribute, content.markup()));
}

Html html_table(const std::vector<std::string>& headings, const std::vector<HtmlRow>& rows) {
    if (rows.empty()) {
        return {};
    }
    Html head;
    for (const auto& heading : headings) {
        head += heading.starts_with('>') ? tag("th.number", heading.substr(1)) : tag("th", heading);
    }
    Html body;
    for (const HtmlRow& row : rows) {
        Html cells;
        for (std::size_t column = 0; column < row.size(); ++column) {
            cells += tag(headings.at(column).starts_with('>') ? "td.number" : "td", row[column]);
        }
        body += tag("tr", cells) + Html::trusted("\n");
    }
    return tag("table", tag("thead", tag("tr", head)) + tag("tbody", body));
}

Html facts(const std::vector<std::pair<std::string, std::string>>& pairs) {
    Html list;
    for (const auto& [name, value] : pairs) {
        if (!value.empty()) {
            list += tag("div", tag("dt", name) + tag("dd", value));
        }
    }
    return tag("dl", list);
}

std::string html_page(const std::string& title, const Html& body) {
    return fmt::format("<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n"
                       "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
                       "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; "
                       "style-src 'unsafe-inline'\">\n"
                       "<title>{0}</title>\n<style>\n{1}</style></head>\n<body><h1>{0}</"
                       "h1>\n{2}\n</body></html>\n",
                       escaped(title), embedded("pages/report.css"), body.markup());
}

} // namespace panelgate::reports
