// panelgate-sigrok DRIVER CONNECTION CHANNELS [RATE SAMPLES]
//
// Does one job with libsigrok and ends. It writes "identity TEXT". For a capture it then writes
// "started", and after the capture and a line on its input, "samples BYTES_EACH" and exactly
// SAMPLES samples. "error TEXT" can stand in place of any of these lines.

#include <libsigrok/libsigrok.h>
#include <sys/prctl.h>

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct Recording {
    std::string bytes;
    std::size_t sample_size = 0;
};

void check(int status, const std::string& doing) {
    if (status != SR_OK) {
        throw std::runtime_error("cannot " + doing + ": " + sr_strerror(status));
    }
}

void say(const std::string& line) {
    std::cout << line << '\n' << std::flush;
}

sr_dev_driver* find_driver(sr_context* context, const std::string& name) {
    for (sr_dev_driver** driver = sr_driver_list(context); *driver != nullptr; ++driver) {
        if (name == (*driver)->name) {
            check(sr_driver_init(context, *driver), "start the driver " + name);
            return *driver;
        }
    }
    throw std::runtime_error("there is no driver named " + name);
}

/// Given a connection, libsigrok's scan looks at that one address and nowhere else.
sr_dev_inst* open_device(sr_dev_driver* driver, const std::string& connection, int channels) {
    sr_config where{.key = SR_CONF_CONN, .data = g_variant_new_string(connection.c_str())};
    sr_config width{.key = SR_CONF_NUM_LOGIC_CHANNELS, .data = g_variant_new_int32(channels)};
    GSList* options = g_slist_append(g_slist_append(nullptr, &where), &width);
    GSList* devices = sr_driver_scan(driver, options);
    if (devices == nullptr) {
        throw std::runtime_error("no analyzer answers at " + connection);
    }
    auto* device = static_cast<sr_dev_inst*>(devices->data);
    check(sr_dev_open(device), "open the analyzer");
    return device;
}

std::string identity(const sr_dev_inst* device) {
    std::string text;
    for (const char* part : {sr_dev_inst_vendor_get(device), sr_dev_inst_model_get(device),
                             sr_dev_inst_sernum_get(device), sr_dev_inst_version_get(device)}) {
        if (part != nullptr) {
            text.append(part).append(",");
        }
    }
    return text + "libsigrok " + sr_package_version_string_get();
}

void set(const sr_dev_inst* device, sr_configkey key, std::uint64_t value,
         const std::string& what) {
    check(sr_config_set(device, nullptr, key, g_variant_new_uint64(value)), "set " + what);
    GVariant* found = nullptr;
    check(sr_config_get(sr_dev_inst_driver_get(device), device, nullptr, key, &found),
          "read " + what);
    if (g_variant_get_uint64(found) != value) {
        throw std::runtime_error(what + " reads back as " +
                                 std::to_string(g_variant_get_uint64(found)));
    }
}

void collect(const sr_dev_inst* /*device*/, const sr_datafeed_packet* packet, void* target) {
    if (packet->type == SR_DF_LOGIC) {
        const auto* logic = static_cast<const sr_datafeed_logic*>(packet->payload);
        auto* recording = static_cast<Recording*>(target);
        recording->sample_size = logic->unitsize;
        recording->bytes.append(static_cast<const char*>(logic->data), logic->length);
    }
}

/// No trigger is set: libsigrok counts the samples before one against the limit.
void capture(sr_context* context, sr_dev_inst* device, std::uint64_t rate, std::uint64_t count) {
    set(device, SR_CONF_SAMPLERATE, rate, "the sample rate");
    set(device, SR_CONF_LIMIT_SAMPLES, count, "the sample count");
    Recording recording;
    sr_session* session = nullptr;
    check(sr_session_new(context, &session), "make a session");
    check(sr_session_dev_add(session, device), "add the analyzer");
    check(sr_session_datafeed_callback_add(session, collect, &recording), "add a callback");
    check(sr_session_start(session), "start the capture");
    say("started");
    check(sr_session_run(session), "run the capture");

    std::string permission;
    std::getline(std::cin, permission);
    // libsigrok reports success for a capture that was cut short.
    if (recording.sample_size == 0 || recording.bytes.size() < count * recording.sample_size) {
        throw std::runtime_error("the capture ended early");
    }
    say("samples " + std::to_string(recording.sample_size));
    recording.bytes.resize(count * recording.sample_size);
    std::cout << recording.bytes << std::flush;
}

void work(const std::vector<std::string>& arguments) {
    if (arguments.size() != 4 && arguments.size() != 6) {
        throw std::runtime_error("this program is run by panelgate, not by hand");
    }
    sr_log_loglevel_set(SR_LOG_NONE);
    sr_context* context = nullptr;
    check(sr_init(&context), "start libsigrok");
    auto* device =
        open_device(find_driver(context, arguments[1]), arguments[2], std::stoi(arguments[3]));
    say("identity " + identity(device));
    if (arguments.size() == 6) {
        capture(context, device, std::stoull(arguments[4]), std::stoull(arguments[5]));
    }
}

} // namespace

int main(int argc, char** argv) {
    // A closed link can spin libsigrok for ever, so this must not outlive the station.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    int status = EXIT_SUCCESS;
    try {
        work({argv, argv + argc});
    } catch (const std::exception& error) {
        say(std::string("error: ") + error.what());
        status = EXIT_FAILURE;
    }
    // No clean-up: libsigrok's closes devices twice, and the system frees everything anyway.
    std::_Exit(status);
}
