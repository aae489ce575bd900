#include "signals/formats/unread_formats.hpp"

#include "signals/capture_error.hpp"

#include <fmt/format.h>

#include <array>

namespace panelgate::signals {
namespace {

using namespace std::string_view_literals;

struct UnreadFormat {
    /// A file is of it if it begins and ends so. Either may be empty.
    std::string_view start;
    std::string_view ending;
    std::string_view what;
    std::string_view way_out;
};

constexpr std::string_view save_as_csv = "save the waveform as CSV on the scope";

constexpr std::array unread_formats{
    UnreadFormat{"PK", ".sal", "a Saleae Logic 2 session (.sal)",
                 "in Logic 2, choose File > Export Raw Data, as CSV or binary"},
    UnreadFormat{"", ".logicdata", "a Saleae Logic 1 session",
                 "in Logic, choose Export Data, as CSV or VCD"},
    UnreadFormat{"PK", ".dsl", "a DSView session (.dsl)",
                 "in DSView, choose File > Export, as VCD or CSV"},
    UnreadFormat{"PK", ".tss", "a Tektronix session (.tss)", "save each waveform as .wfm or CSV"},
    UnreadFormat{"MATLAB ", "", "a MATLAB .mat file", "write its times and values as CSV"},
    UnreadFormat{"", ".mat", "a MATLAB .mat file", "write its times and values as CSV"},
    UnreadFormat{"\x89HDF", "", "an HDF5 file", "save the waveform as .bin or CSV on the scope"},
    UnreadFormat{"\xA5\xA5", ".wfm", "the .wfm of a Rigol scope other than a DS1000Z or a DHO",
                 save_as_csv},
    UnreadFormat{"\xA1\xA5", ".wfm", "the .wfm of a Rigol scope other than a DS1000Z or a DHO",
                 save_as_csv},
    UnreadFormat{"", ".wfm", "a .wfm that is not from a Tektronix, or a Rigol DS1000Z or DHO",
                 save_as_csv},
    UnreadFormat{"Format,1.0B;", "", "a GW Instek .lsf file", save_as_csv},
    UnreadFormat{"", ".wdf", "a Yokogawa .wdf file", save_as_csv},
    UnreadFormat{"", ".wvf", "a Yokogawa .wvf file", save_as_csv},
    UnreadFormat{"", ".psdata", "a PicoScope .psdata file", "in PicoScope, save it as CSV"},
    UnreadFormat{"Title:", ".raw", "a SPICE .raw file", "export its traces as text"},
    UnreadFormat{"T\0i\0t\0l\0e\0"sv, ".raw", "an LTspice .raw file",
                 "choose File > Export data as text"},
    UnreadFormat{"<?xml", ".bin", "the header of a Rohde & Schwarz .bin export", save_as_csv},
    UnreadFormat{"\x89PNG", "", "a picture", "save the waveform, not the screen"},
    UnreadFormat{"\xFF\xD8\xFF", ".jpg", "a picture", "save the waveform, not the screen"},
    UnreadFormat{"BM", ".bmp", "a picture", "save the waveform, not the screen"},
    UnreadFormat{"\x1F\x8B\x08", "", "packed with gzip", "unpack it"},
};

/// Its versions begin with small 32-bit numbers: perhaps the version and a length, and whether each
/// channel is on.
bool is_siglent_bin(std::string_view head) {
    constexpr std::size_t flags = 4;
    for (const std::size_t first : {0, 4, 8}) {
        std::size_t off = 0;
        std::size_t on = 0;
        for (std::size_t at = first; at < first + 4 * flags && at + 4 <= head.size(); at += 4) {
            off += head.substr(at, 4) == "\0\0\0\0"sv ? 1 : 0;
            on += head.substr(at, 4) == "\1\0\0\0"sv ? 1 : 0;
        }
        if (on > 0 && on + off == flags) {
            return true;
        }
    }
    return false;
}

[[noreturn]] void refuse_format(std::string_view name, std::string_view what,
                                std::string_view way_out) {
    throw CaptureError(fmt::format("{}: this is {}, which is not read; {}", name, what, way_out));
}

} // namespace

void refuse_unread_format(std::string_view head, std::string_view ending, std::string_view name) {
    const bool is_text = head.find('\0') == std::string_view::npos;
    for (const UnreadFormat& format : unread_formats) {
        // An ending alone says nothing against a table that was given the wrong one.
        if (head.starts_with(format.start) && (format.ending.empty() || format.ending == ending) &&
            !(format.start.empty() && is_text)) {
            refuse_format(name, format.what, format.way_out);
        }
    }
    if (ending == ".bin" && is_siglent_bin(head)) {
        refuse_format(name, "a Siglent .bin file",
                      "save the waveform as CSV, or convert it with the scope's FileConverter");
    }
}

} // namespace panelgate::signals
