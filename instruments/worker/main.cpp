// panelgate-sigrok DRIVER CONNECTION SERIAL_SETTINGS LOGIC_CHANNELS
//
// Opens one instrument with libsigrok, writes "ready", and then takes one command a line:
//
//   *IDN?                    its identity
//   *CLS, SYST:ERR?          as SCPI has them, so that the SCPI drivers can use this program
//   set CHANNEL KEY VALUE    KEY is libsigrok's name of a setting; no reply
//   get CHANNEL KEY          its value
//   max CHANNEL KEY          the top of its range
//   read CHANNEL             a multimeter's next reading of DC volts
//   capture RATE COUNT       "started", once a logic analyzer records
//   stop                     no samples from later than now are needed; no reply
//   done?                    1 once it has all the samples
//   samples?                 the bytes in each sample and their count, and after that line the
//                            samples
//
// "error: TEXT" can come in place of any reply, and then nothing more does.
#include "instruments/worker/beaglelogic.hpp"
#include "instruments/worker/device.hpp"
#include "instruments/worker/relay.hpp"
#include "instruments/worker/replies.hpp"

#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <future>
#include <iostream>
#include <sstream>
#include <thread>
#include <vector>

namespace panelgate::worker {
namespace {

/// libsigrok can block or spin for ever, so this must not outlive the station.
void end_with_station() {
    pollfd watched{.fd = STDIN_FILENO, .events = POLLRDHUP};
    while (poll(&watched, 1, -1) <= 0) {
    }
    std::_Exit(EXIT_FAILURE);
}

class Interpreter {
public:
    explicit Interpreter(Device& device) : device_(device) {}

    void obey(const std::string& line) {
        std::string verb;
        std::uint64_t number = 0;
        std::string key;
        std::string value;
        std::istringstream(line) >> verb >> number >> key >> value;
        if (verb == "*IDN?") {
            say(device_.identity());
        } else if (verb == "SYST:ERR?") {
            say("0,\"No error\"");
        } else if (verb == "set") {
            device_.set(number, key, value);
        } else if (verb == "get" || verb == "max") {
            say(verb == "get" ? device_.get(number, key) : device_.top_of_range(number, key));
        } else if (verb == "read") {
            say(device_.read_volts(number));
        } else if (verb == "capture") {
            start_capture(number, std::stoull(key));
        } else if (verb == "stop" && capture_.valid()) {
            const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began_;
            count_ = std::min(count_.load(), 1 + static_cast<std::uint64_t>(taken.count() * rate_));
        } else if (verb == "done?" && capture_.valid()) {
            say(capture_.wait_for(std::chrono::seconds(0)) == std::future_status::ready ? "1"
                                                                                        : "0");
        } else if (verb == "samples?" && capture_.valid()) {
            const Samples samples = capture_.get();
            say(std::to_string(samples.size_of_one) + " " +
                std::to_string(samples.bytes.size() / samples.size_of_one) + "\n" + samples.bytes);
        } else if (verb != "*CLS") {
            throw std::runtime_error("unknown command '" + line + "'");
        }
    }

private:
    void start_capture(std::uint64_t rate, std::uint64_t count) {
        began_ = std::chrono::steady_clock::now();
        rate_ = static_cast<double>(rate);
        count_ = count;
        capture_ = std::async(std::launch::async, [this, rate] {
            try {
                return device_.capture(rate, count_, [] { say("started"); });
            } catch (const std::exception& error) {
                give_up(error.what());
            }
        });
    }

    Device& device_;
    std::chrono::steady_clock::time_point began_;
    double rate_ = 0;
    std::atomic<std::uint64_t> count_ = 0;
    std::future<Samples> capture_;
};

[[noreturn]] void work(const std::vector<std::string>& arguments) {
    try {
        const std::string& driver = arguments[1];
        // Neither is ever destroyed: libsigrok's clean-up closes devices twice.
        Device device({driver,
                       driver == "beaglelogic"
                           ? through_beaglelogic_link(arguments[2])
                           : through_relay(arguments[2], driver.starts_with("scpi")),
                       arguments[3], std::stoi(arguments[4])});
        Interpreter interpreter(device);
        say("ready");
        for (std::string line; std::getline(std::cin, line);) {
            try {
                interpreter.obey(line);
            } catch (const std::exception& error) {
                give_up(error.what());
            }
        }
        std::_Exit(EXIT_SUCCESS);
    } catch (const std::exception& error) {
        give_up(error.what());
    }
}

} // namespace
} // namespace panelgate::worker

int main(int argc, char** argv) {
    if (argc != 5) {
        std::cerr << "this program is run by panelgate, not by hand\n";
        return EXIT_FAILURE;
    }
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    std::thread(panelgate::worker::end_with_station).detach();
    panelgate::worker::work({argv, argv + argc});
}
