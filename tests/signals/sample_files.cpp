#include "tests/signals/sample_files.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace panelgate::tests {
namespace {

using std::endian;

/// With a gain of 0.5 V and an offset of 1 V.
constexpr std::array codes{0, 1, -2, -4, 4};

class Layout {
public:
    explicit Layout(endian order) : order_(order) {}

    Layout& text(std::size_t offset, const std::string& letters) {
        bytes.resize(std::max(bytes.size(), offset + letters.size()));
        bytes.replace(offset, letters.size(), letters);
        return *this;
    }

    template <typename Number>
    Layout& put(std::size_t offset, Number number) {
        auto field = std::bit_cast<std::array<char, sizeof number>>(number);
        if (order_ != endian::native) {
            std::ranges::reverse(field);
        }
        return text(offset, {field.begin(), field.end()});
    }

    template <typename Number, typename Values>
    Layout& put_all(std::size_t offset, const Values& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            put(offset + i * sizeof(Number), static_cast<Number>(values[i]));
        }
        return *this;
    }

    std::string bytes;

private:
    endian order_;
};

std::string long_isf() {
    return ":WFMPRE:BYT_NR 2;BN_FMT RI;BYT_OR MSB;WFID \"Ch1, DC; 5 points\";NR_PT 5;XUNIT \"s\";"
           "XINCR 1.0E-3;XZERO -1.0E-3;PT_OFF 1;YUNIT \"V\";YMULT 0.5;YOFF 2;YZERO 2;:CURVE #210" +
           Layout(endian::big).put_all<std::int16_t>(0, codes).bytes;
}

std::string short_isf() {
    return ":WFMP:BYT_N 1;BN_F RI;BYT_O LSB;NR_P 5;XIN 1.0E-3;XZE -2.0E-3;YMU 0.5;YOF -2;:CURV "
           "#15" +
           Layout(endian::little).put_all<std::int8_t>(0, codes).bytes;
}

std::string wfm(endian order) {
    Layout file(order);
    file.text(0, order == endian::little ? "\x0F\x0F:WFM#003" : "\xF0\xF0:WFM#003");
    file.put(15, std::uint8_t{2}).put(16, 838).put(168, 0.5).put(176, 1.0).text(188, "V");
    file.put(488, 1e-3).put(496, -2e-3).put(822, 4).put(826, 14).put(834, 16);
    return file.put(838, -1).put_all<std::int16_t>(842, codes).put(852, std::int16_t{-1}).bytes;
}

template <typename Code>
std::string trc(endian order, const std::string& prefix) {
    Layout file(order);
    file.text(0, "WAVEDESC").put(32, std::int16_t{sizeof(Code) - 1});
    file.put(34, static_cast<std::int16_t>(order == endian::little)).put(36, 346).put(40, 3);
    file.put(60, static_cast<int>(5 * sizeof(Code))).put(116, 5).put(144, 1);
    file.put(156, 0.5F).put(160, -1.0F).put(176, 1e-3F).put(180, -2e-3).text(196, "V");
    return prefix + file.put_all<Code>(349, codes).bytes;
}

std::string bin(bool rigol) {
    const std::size_t header = rigol ? 16 : 12;
    const int buffer_header = rigol ? 16 : 12;
    Layout file(endian::little);
    file.text(0, rigol ? "RG03" : "AG10").put(header - 4, 1);
    file.put(header, 140).put(header + 8, 1).put(header + 12, 5).put(header + 32, 1e-3);
    file.put(header + 40, rigol ? 2e-3 : -2e-3).put(header + 52, 1).text(header + 112, "1");
    file.put(header + 140, buffer_header).put(header + 144, std::int16_t{1});
    file.put(header + 146, std::int16_t{4}).put(header + 148, 20);
    return file.put_all<float>(header + 140 + buffer_header, scope_file_volts).bytes;
}

} // namespace

std::vector<SampleFile> scope_files() {
    return {{"isf", long_isf()},
            {"isf", short_isf()},
            {"wfm", wfm(endian::little)},
            {"wfm", wfm(endian::big)},
            {"trc", trc<std::int16_t>(endian::little, "#9000000359")},
            {"trc", trc<std::int16_t>(endian::big, "")},
            {"trc", trc<std::int8_t>(endian::little, "")},
            {"bin", bin(false)},
            {"bin", bin(true)}};
}

std::vector<std::string> csv_dialects() {
    const std::string rows = "0.001,1.5\n0.002,-2\n0.003,0.25\n";
    const std::string pairs = "0.001,7,1.5\n0.002,7,-2\n0.003,7,0.25\n";
    const std::string tds_block = "Record Length,3.000000e+00,,  00.001000000000,   1.50000,";
    return {
        // Rigol
        "X,CH1,Start,Increment,\nSequence,Volt,-9e-03,1e-03\n10,1.5e+00,\n11,-2,\n12,2.5e-01,\n",
        "X,CH1,CH2,\nSecond,Volt,Volt,\n" + pairs,
        ",CH1,CH2,\nSecond,Volt,Volt,\n" + pairs,
        "CH1,CH2,\nSecond,Volt,Volt,\n" + pairs,
        "Time(s),CH1V,CH2V\n" + pairs,
        "CH1V,t0 =1e-03, tInc = 1e-03,\n1.5,,\n-2,,\n0.25,,\n",
        "Time(s),CH1(V),t0 = 0.001s, tInc = 0.001,\n,1.5\n,-2\n,0.25\n",
        // Tektronix
        tds_block + "\nVertical Units,V,,  00.002000000000,  -2.00000,\nSource,CH2,,00.003,0.25,\n",
        tds_block + tds_block + "\nSource,CH1,,0.002,9,Source,CH2,,0.002,-2,\n" +
            ",,,0.003,9,Vertical Units,V,,0.003,0.25,\n",
        "Model,MSO54\n\nRecord Length,3\nVertical Units,A,V\nLabel,,\nTIME,CH1,CH2\n" + pairs,
        "Vertical Units,A,,Vertical Units,V\n\nTIME,CH1,,TIME,CH2\n" +
            std::string("0.001,7,,0.001,1.5\n0.002,7,,0.002,-2\n0.003,7,,0.003,0.25\n"),
        // Keysight
        "x-axis,1,2\nsecond,Volt,Volt\n0.0E+00,,\n" + pairs + "+4.000E-03,,",
        // Siglent
        "Source,CH1,CH2\nSecond,Volt,Volt\n" + pairs,
        "Record Length,Analog:3\nVertical Units,CH1:V,,\nHorizontal "
        "Units,us\nSource,CH1\nSecond,Value\n" +
            rows,
        "Record Length,Analog:3\nSample Rate,1000.0\nHorizontal Scale, 0.0001\nSecond,Volt\n" +
            rows,
        // Rohde & Schwarz
        "[s],CH1[V]\n" + rows,
        "in s,C1 in V,C2 in V\n" + pairs,
        // PicoScope
        "Time,Channel A\n(ms),(mV)\n\n1.0,1500\n2.0,-2000\n3.0,250\n",
        "Zeit;Kanal A\n(\xB5s);(V)\n\n1000,0;1,5\n2000,0;-2,0\n3000,0;0,25\n",
        // Digilent
        "#Digilent WaveForms\n#Sample rate: 1000Hz\n#Samples: 3\n\nTime (s),Channel 1 (V)\n" + rows,
        // sigrok, numpy and pandas
        "; Channels (1/9): A0\n; Samplerate: 1 kHz\nmilliseconds,V\n1,1.5\n2,-2\n3,0.25\n",
        "# time probe_V\n0.001 1.5\n0.002  -2\n0.003 0.25\n",
        ",time,CH1 (V)\n0,0.001,1.5\n1,0.002,-2\n2,0.003,0.25\n",
    };
}

const std::string sample_vcd = R"($timescale 10 ns $end
$scope module top $end
$var wire 1 0 clock $end
$var reg 2 # bus [1:0] $end
$var real 64 r heat $end
$upscope $end
$enddefinitions $end
$dumpvars 00 bx # r20.5 r $end
#0
#10 10 b1 #
#15 00
#30 10 b10 #
#35 00 00
#50 10
#55 00
#60
)";

} // namespace panelgate::tests
