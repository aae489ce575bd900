#include "signals/formats/capture_file.hpp"

#include "signals/formats/binary_file.hpp"
#include "signals/formats/csv/reader.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/overrides.hpp"
#include "signals/formats/scope_readers.hpp"
#include "signals/formats/sigrok_reader.hpp"
#include "signals/formats/text_file.hpp"
#include "signals/formats/unread_formats.hpp"
#include "signals/formats/vcd_reader.hpp"
#include "signals/waveform/scan.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace panelgate::signals {
namespace {

constexpr std::size_t signature_bytes = 512;
constexpr double greatest_gain = 1e20;

Capture read_raw(const Bytes& bytes, const std::string& name, NumberType type,
                 const ReadOptions& options) {
    if (!options.interval) {
        throw CaptureError(fmt::format(
            "{}: bare samples do not say how fast they were taken; give --rate, as in --rate 5GHz",
            name));
    }
    const BinaryFile file(bytes, name);
    if (const std::size_t spare = bytes.size() % width_of(type); spare != 0) {
        file.refuse(bytes.size() - spare, "the file is cut short inside a sample");
    }
    return {
        {{.interval = *options.interval,
          .samples = Samples(file.samples(0, bytes.size(), type), options.gain, options.offset)}}};
}

struct ScopeFormat {
    std::string_view title;
    bool (*fits)(std::string_view head);
    Capture (*read)(const Bytes&, std::string_view name, Provenance&);
};

/// For a reader that has nothing to add to the title of its format.
template <Capture (*Read)(const Bytes&, std::string_view)>
Capture plainly(const Bytes& bytes, std::string_view name, Provenance& /*provenance*/) {
    return Read(bytes, name);
}

constexpr std::array scope_formats{
    ScopeFormat{"Tektronix .wfm", is_tektronix_wfm, plainly<read_tektronix_wfm>},
    ScopeFormat{"Tektronix .isf", is_tektronix_isf, plainly<read_tektronix_isf>},
    ScopeFormat{"LeCroy .trc", is_lecroy_trc, plainly<read_lecroy_trc>},
    ScopeFormat{"Keysight or Rigol .bin", is_keysight_bin, plainly<read_keysight_bin>},
    ScopeFormat{"Rigol DS1000Z .wfm", is_rigol_ds1000z, read_rigol_ds1000z},
    ScopeFormat{"Rigol DHO .wfm", is_rigol_dho, read_rigol_dho},
    ScopeFormat{"Saleae binary export", is_saleae_bin, plainly<read_saleae_bin>},
};

Capture read_by_content(const Bytes& bytes, const std::filesystem::path& path,
                        const ReadOptions& options, Provenance& provenance) {
    const std::string name = path.string();
    const std::string head = bytes.text(0, signature_bytes);
    const std::string ending = text::lower_case(path.extension().string());
    const auto* format = std::ranges::find_if(
        scope_formats, [&](const ScopeFormat& each) { return each.fits(head); });
    const auto ending_type = parse_number_type(ending.empty() ? "" : ending.substr(1));
    // Bare samples can begin with the few bytes that mark a Rigol .wfm.
    const bool is_marked = format != scope_formats.end() &&
                           !(ending_type && (is_rigol_ds1000z(head) || is_rigol_dho(head)));
    if (const auto type =
            options.raw_type ? options.raw_type : (is_marked ? std::nullopt : ending_type)) {
        provenance = {.layout = "bare samples", .lacks_times = true};
        return read_raw(bytes, name, *type, options);
    }
    provenance.time_base = "the file's header";
    if (is_marked) {
        provenance.layout = format->title;
        return format->read(bytes, name, provenance);
    }
    refuse_unread_format(head, ending, name);
    if (head.starts_with("PK\x03\x04")) {
        provenance.layout = "sigrok session";
        return read_sigrok(bytes, name);
    }
    const Bytes text = decode_text(bytes, name);
    if (is_vcd(text.text(0, signature_bytes))) {
        provenance = {.layout = "VCD", .time_base = "its time stamps"};
        return read_vcd(text, name, options.wanted);
    }
    return read_csv(text, name, {options.interval, options.layout, !options.units.empty()},
                    &provenance);
}

/// Throws CaptureError with only the cause.
void check_channel(const Waveform& wave) {
    const Samples& samples = wave.samples;
    if (samples.size() < 2) {
        throw CaptureError("it has fewer than two samples");
    }
    const double interval = wave.interval.count();
    if (!(interval >= 1e-18 && interval <= 1e9 && std::abs(wave.start.count()) < overload)) {
        throw CaptureError(
            fmt::format("its time base is damaged: it starts at {} s, with a sample every {} s",
                        wave.start.count(), interval));
    }
    const double gain = std::abs(samples.gain());
    if (!(gain > 1 / greatest_gain && gain < greatest_gain &&
          std::abs(samples.offset()) < greatest_gain)) {
        throw CaptureError(fmt::format("its scale is damaged: the gain is {}, and the offset {}",
                                       samples.gain(), samples.offset()));
    }
    // Whole numbers are always finite, which spares a pass through them.
    if (SampleBuffer buffer; samples.read_codes(0, 1, buffer).type != kernels::CodeType::float32) {
        return;
    }
    if (const auto [lowest, highest] = samples.range(); std::max(-lowest, highest) > overload) {
        const auto at = find_first(samples, 0, samples.size(),
                                   [](float sample) { return std::abs(sample) > overload; });
        throw CaptureError(fmt::format("sample {} is an overload, not a value", at));
    }
}

} // namespace

std::optional<NumberType> parse_number_type(std::string_view name) {
    static const std::map<std::string_view, NumberType> types{
        {"i8", NumberType::int8},    {"u8", NumberType::uint8},  {"i16", NumberType::int16},
        {"u16", NumberType::uint16}, {"i32", NumberType::int32}, {"f32", NumberType::float32},
        {"f64", NumberType::float64}};
    const auto found = types.find(name);
    return found == types.end() ? std::nullopt : std::optional(found->second);
}

Capture read_capture(const Bytes& bytes, const std::filesystem::path& name,
                     const ReadOptions& options, Provenance* provenance) {
    if (bytes.size() > largest_file) {
        throw CaptureError(fmt::format("{}: over 64 GiB, the most that is read", name.string()));
    }
    Provenance found;
    Capture capture = read_by_content(bytes, name, options, found);
    if (capture.channels.empty()) {
        throw CaptureError(fmt::format("{}: the file has no channels", name.string()));
    }
    for (Waveform& wave : capture.channels) {
        const std::string given =
            wave.name.empty() ? text::as_utf8(name.stem().string()) : wave.name;
        wave.name = given;
        for (int copy = 2; capture.find(wave.name) != &wave; ++copy) {
            wave.name = fmt::format("{}.{}", given, copy);
        }
        try {
            check_channel(wave);
        } catch (const CaptureError& error) {
            throw CaptureError(fmt::format("{}: channel {}: {}", name.string(),
                                           text::in_quotes(wave.name), error.what()));
        }
    }
    found.file = name.string();
    found.numbers.resize(capture.channels.size());
    for (std::size_t i = 0; i < capture.channels.size(); ++i) {
        auto& numbers = found.numbers[i];
        numbers.channel = capture.channels[i].name;
        numbers.unit = numbers.unit.empty() ? capture.channels[i].unit : numbers.unit;
    }
    if (provenance != nullptr) {
        *provenance = found;
    }
    return capture;
}

Capture read_capture_files(const std::vector<std::string>& paths, const ReadOptions& options,
                           std::vector<Provenance>* provenances) {
    std::vector<Capture> files;
    std::vector<Provenance> found;
    std::map<std::string, int> uses;
    std::size_t channels = 0;
    for (const auto& path : paths) {
        files.push_back(read_capture(Bytes::open(path), path, options, &found.emplace_back()));
        for (const Waveform& wave : files.back().channels) {
            ++uses[wave.name];
            if (++channels > most_channels) {
                throw CaptureError(
                    fmt::format("{}: more than {} channels in all, the most that are read", path,
                                most_channels));
            }
        }
    }
    Capture all;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const std::string stem = text::as_utf8(std::filesystem::path(paths[i]).stem().string());
        for (std::size_t k = 0; k < files[i].channels.size(); ++k) {
            Waveform& wave = files[i].channels[k];
            if (uses[wave.name] > 1) {
                wave.name = files[i].channels.size() == 1 ? stem : stem + ":" + wave.name;
            }
            if (all.find(wave.name) != nullptr) {
                throw CaptureError(fmt::format("{}: an earlier file also has a channel '{}'; give "
                                               "the files different names",
                                               paths[i], wave.name));
            }
            found[i].numbers[k].channel = wave.name;
            all.channels.push_back(wave);
        }
    }
    override_units(options.units, all, found);
    if (options.interval) {
        override_interval(*options.interval, all, found);
    }
    if (provenances != nullptr) {
        *provenances = found;
    }
    return all;
}

} // namespace panelgate::signals
