#pragma once

#include "records/store/run.hpp"

#include <memory>

namespace panelgate::reports {

/// Writes runs one at a time to a file that appears whole or not at all. Whatever was typed stays
/// text. Every function throws CaptureError if the file cannot be written.
class Exporter {
public:
    virtual ~Exporter() = default;
    virtual void add(const records::Run& run) = 0;
    virtual void finish() = 0;
};

/// These two have a row for each measurement, and one for a run without any.
std::unique_ptr<Exporter> export_csv(const std::string& path);
std::unique_ptr<Exporter> export_xlsx(const std::string& path);

/// A suite for each run, and a case for each measurement.
std::unique_ptr<Exporter> export_junit(const std::string& path);

} // namespace panelgate::reports
