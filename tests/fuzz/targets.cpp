// The capture readers. A parser may refuse its input, but whatever it accepts must be fit to
// measure.

#include "signals/formats/capture_file.hpp"
#include "signals/formats/csv/reader.hpp"
#include "signals/formats/scope_readers.hpp"
#include "signals/formats/sigrok_reader.hpp"
#include "signals/formats/text_file.hpp"
#include "signals/formats/vcd_reader.hpp"
#include "signals/formats/zip_archive.hpp"
#include "signals/measures/channel_summary.hpp"
#include "signals/measures/surge.hpp"
#include "specs/toml_table.hpp"
#include "tests/fuzz/named_targets.hpp"

#include <unistd.h>

#include <cmath>
#include <cstdlib>
#include <fstream>

namespace {

using namespace panelgate;
using namespace panelgate::signals;

using Target = tests::FuzzTargets::mapped_type;

/// In the working folder, which scripts/fuzz provides.
std::string scratch_file() {
    return "scratch-" + std::to_string(::getpid());
}

void measure(const Bytes& bytes, const ReadOptions& options = {}) {
    for (const Waveform& wave : read_capture(bytes, "x", options).channels) {
        const ChannelSummary summary = summarise(wave);
        if (!std::isfinite(summary.range.highest - summary.range.lowest) ||
            summary.duration < Seconds(0)) {
            std::abort();
        }
        if (!summary.is_logic) {
            measure_pwm(as_unknown_signal(wave));
            measure_surge(wave);
        }
    }
}

/// The parser sees every input, also one that would not be recognised as its own.
Target through(Capture (*parser)(const Bytes&, std::string_view)) {
    return [parser](const std::string& input) {
        parser(Bytes::of(input), "x");
        measure(Bytes::of(input));
    };
}

/// Checksums would stop nearly every change at the zip, so the input is the metadata, a zero and
/// the samples.
void fuzz_sigrok(const std::string& input) {
    const auto zero = std::min(input.find('\0'), input.size());
    const Bytes samples = Bytes::of(input).slice(zero + 1);
    write_zip(scratch_file(), {{"version", Bytes::of("2")},
                               {"metadata", Bytes::of(input.substr(0, zero))},
                               {"logic-1-1", samples},
                               {"analog-1-9-1", samples}});
    measure(Bytes::open(scratch_file()));
}

void fuzz_raw(const std::string& input) {
    constexpr int number_types = 7;
    const auto type = static_cast<NumberType>(static_cast<unsigned char>(input[0]) % number_types);
    measure(Bytes::of(input).slice(1), {type, Seconds(1e-9)});
}

void fuzz_toml(const std::string& input) {
    std::ofstream(scratch_file(), std::ios::binary) << input;
    specs::TomlTable::parse(specs::read_document(scratch_file()));
}

} // namespace

tests::FuzzTargets tests::fuzz_targets() {
    return {{"fuzz-csv", through([](const Bytes& bytes, std::string_view name) {
                 return read_csv(decode_text(bytes, name), name);
             })},
            {"fuzz-vcd", through([](const Bytes& bytes, std::string_view name) {
                 return read_vcd(bytes, name);
             })},
            {"fuzz-zip", through(read_sigrok)},
            {"fuzz-sigrok", fuzz_sigrok},
            {"fuzz-isf", through(read_tektronix_isf)},
            {"fuzz-wfm", through(read_tektronix_wfm)},
            {"fuzz-trc", through(read_lecroy_trc)},
            {"fuzz-bin", through(read_keysight_bin)},
            {"fuzz-ds1000z", through([](const Bytes& bytes, std::string_view name) {
                 Provenance provenance;
                 return read_rigol_ds1000z(bytes, name, provenance);
             })},
            {"fuzz-dho", through([](const Bytes& bytes, std::string_view name) {
                 Provenance provenance;
                 return read_rigol_dho(bytes, name, provenance);
             })},
            {"fuzz-saleae", through(read_saleae_bin)},
            {"fuzz-raw", fuzz_raw},
            {"fuzz-toml", fuzz_toml}};
}
