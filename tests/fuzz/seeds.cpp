// Writes the inputs that the fuzzers start from, a folder for each, in the working folder.

#include "signals/formats/capture_writers.hpp"
#include "signals/formats/csv/reader.hpp"
#include "tests/signals/sample_files.hpp"

#include <fstream>
#include <iostream>

namespace {

using namespace panelgate;
using namespace std::string_literals;

void write_seeds() {
    auto seeds = tests::scope_files();
    for (const auto& text : tests::csv_dialects()) {
        seeds.push_back({"csv", text});
    }
    seeds.push_back(
        {"csv", "Time [s],D0\n2026-01-30T14:06:09.1+00:00,0\n2026-01-30T14:06:10Z,1\n"});
    seeds.push_back({"csv", "in s,C1 in V\n0,-1\n0,1\n2,-2\n2,2\n4,-3\n4,3\n"});
    seeds.push_back({"vcd", tests::sample_vcd});
    seeds.push_back(
        {"sigrok",
         "[device 1]\nsamplerate=1 MHz\nunitsize=1\nprobe1=a\nanalog9=b\n\0AAAABBBBAAAA"s});
    seeds.push_back({"raw", "\1"s + std::string(200, 'a') + "z" + std::string(200, 'a') +
                                std::string(200, 'z')});
    seeds.push_back({"toml", "format = 1\n[[limit]]\nmax = \"5 ms\"\n"});
    seeds.push_back({"toml", "\xFF\xFEx\0=\0\x31\0"s});
    int number = 0;
    for (const auto& [format, content] : seeds) {
        std::filesystem::create_directory(format);
        std::ofstream(format + "/seed-" + std::to_string(++number), std::ios::binary) << content;
    }
    std::filesystem::create_directory("zip");
    signals::write_sigrok(
        signals::read_csv(signals::Bytes::of("t,a,b\n0,0,0.5\n1,1,2\n2,1,3\n"), "seed"),
        "zip/seed");
}

} // namespace

int main() {
    try {
        write_seeds();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
