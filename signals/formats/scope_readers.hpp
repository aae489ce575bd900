#pragma once

#include "signals/formats/provenance.hpp"
#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

// The oscilloscopes' own formats. Each `is_` function looks at the start of a file. Each reader
// leaves the samples in the file, and throws CaptureError with the byte.

namespace panelgate::signals {

bool is_tektronix_isf(std::string_view head);
Capture read_tektronix_isf(const Bytes& bytes, std::string_view name);

bool is_tektronix_wfm(std::string_view head);
Capture read_tektronix_wfm(const Bytes& bytes, std::string_view name);

bool is_lecroy_trc(std::string_view head);
Capture read_lecroy_trc(const Bytes& bytes, std::string_view name);

/// Keysight's format, which Rigol also writes.
bool is_keysight_bin(std::string_view head);
Capture read_keysight_bin(const Bytes& bytes, std::string_view name);

/// Rigol publishes neither of these two, so each says what it is not sure of.
bool is_rigol_ds1000z(std::string_view head);
Capture read_rigol_ds1000z(const Bytes& bytes, std::string_view name, Provenance& provenance);

bool is_rigol_dho(std::string_view head);
Capture read_rigol_dho(const Bytes& bytes, std::string_view name, Provenance& provenance);

/// The binary export of Saleae's Logic 2, which has a file for each channel.
bool is_saleae_bin(std::string_view head);
Capture read_saleae_bin(const Bytes& bytes, std::string_view name);

} // namespace panelgate::signals
