#include "station/line/scanner.hpp"
#include "text/words.hpp"

namespace panelgate::station {

std::string clean_scan(std::string_view scan, const Site& site) {
    std::string printable(scan);
    std::erase_if(printable, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; });
    std::string_view text = text::trimmed(printable);
    if (specs::upper_case(text).starts_with(specs::upper_case(site.scanner_prefix))) {
        text.remove_prefix(site.scanner_prefix.size());
    }
    if (specs::upper_case(text).ends_with(specs::upper_case(site.scanner_suffix))) {
        text.remove_suffix(site.scanner_suffix.size());
    }
    if (text.size() > 3 && text.starts_with(']')) {
        text.remove_prefix(3);
    }
    if (text.size() > 2 && text.starts_with('*') && text.ends_with('*')) {
        text = text.substr(1, text.size() - 2);
    }
    return std::string(text::trimmed(text));
}

} // namespace panelgate::station
