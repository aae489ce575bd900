#include "instruments/worker/device.hpp"

#include <fmt/format.h>
#include <libsigrok/libsigrok.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace panelgate::worker {
namespace {

using Variant = std::unique_ptr<GVariant, void (*)(GVariant*)>;

/// Some serial drivers wait longer than this for a reply, and then return their last value.
constexpr std::chrono::seconds longest_call{1};

/// Others only log that a write failed.
thread_local bool error_logged = false;

int note_error(void* /*unused*/, int level, const char* /*format*/, va_list /*arguments*/) {
    error_logged = error_logged || level == SR_LOG_ERR;
    return SR_OK;
}

void check(int status, const std::string& doing) {
    if (status != SR_OK) {
        throw std::runtime_error("cannot " + doing + ": " + sr_strerror(status));
    }
}

/// For a call that should reach the instrument.
void exchange(const std::string& doing, const std::function<int()>& call) {
    error_logged = false;
    const auto began = std::chrono::steady_clock::now();
    check(call(), doing);
    if (error_logged || std::chrono::steady_clock::now() - began > longest_call) {
        throw std::runtime_error("cannot " + doing + ": the instrument does not answer");
    }
}

const sr_key_info& find_key(const std::string& name) {
    const sr_key_info* info = sr_key_info_name_get(SR_KEY_CONFIG, name.c_str());
    if (info == nullptr) {
        throw std::runtime_error("there is no setting named " + name);
    }
    return *info;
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

bool takes_option(const sr_dev_driver* driver, std::uint32_t key) {
    const GArray* options = sr_driver_scan_options_list(driver);
    if (options == nullptr) {
        return false;
    }
    const std::span keys(reinterpret_cast<const std::uint32_t*>(options->data), options->len);
    return std::ranges::find(keys, key) != keys.end();
}

/// Not at once, as the driver is in the middle of handing over a packet.
void stop_soon(sr_session* session) {
    GSource* idle = g_idle_source_new();
    g_source_set_priority(idle, G_PRIORITY_HIGH);
    g_source_set_callback(
        idle,
        [](void* running) {
            sr_session_stop(static_cast<sr_session*>(running));
            return gboolean{G_SOURCE_REMOVE};
        },
        session, nullptr);
    g_source_attach(idle, g_main_context_get_thread_default());
    g_source_unref(idle);
}

/// An overload is written as SCPI writes it.
std::string number_text(double value) {
    return fmt::format("{:.9g}", std::isfinite(value) ? value : 9.9e37);
}

} // namespace

Device::Device(const Place& place) {
    sr_log_callback_set(note_error, nullptr);
    check(sr_init(&context_), "start libsigrok");
    sr_dev_driver* driver = find_driver(context_, place.driver);
    // Without it, the driver would search every port that it can find.
    if (!takes_option(driver, SR_CONF_CONN)) {
        throw std::runtime_error("the driver " + place.driver + " cannot be given an address");
    }
    std::vector<sr_config> options{{SR_CONF_CONN, g_variant_new_string(place.connection.c_str())}};
    if (!place.serial_settings.empty() && takes_option(driver, SR_CONF_SERIALCOMM)) {
        options.push_back(
            {SR_CONF_SERIALCOMM, g_variant_new_string(place.serial_settings.c_str())});
    }
    if (place.logic_channels > 0 && takes_option(driver, SR_CONF_NUM_LOGIC_CHANNELS)) {
        options.push_back({SR_CONF_NUM_LOGIC_CHANNELS, g_variant_new_int32(place.logic_channels)});
    }
    GSList* list = nullptr;
    for (sr_config& option : options) {
        list = g_slist_append(list, &option);
    }
    GSList* devices = sr_driver_scan(driver, list);
    if (g_slist_length(devices) != 1) {
        throw std::runtime_error(devices == nullptr ? "the driver " + place.driver +
                                                          " knows no instrument at that address"
                                                    : "several instruments fit that address");
    }
    device_ = static_cast<sr_dev_inst*>(devices->data);
    check(sr_dev_open(device_), "open the instrument");
    // Channels that nobody reads would take a SUMP's memory.
    for (GSList* each = sr_dev_inst_channels_get(device_); each != nullptr; each = each->next) {
        auto* channel = static_cast<sr_channel*>(each->data);
        if (channel->type == SR_CHANNEL_LOGIC && channel->index >= place.logic_channels) {
            check(sr_dev_channel_enable(channel, FALSE), "switch off a channel");
        }
    }
}

std::string Device::identity() const {
    std::string text;
    for (const char* part : {sr_dev_inst_vendor_get(device_), sr_dev_inst_model_get(device_),
                             sr_dev_inst_sernum_get(device_), sr_dev_inst_version_get(device_)}) {
        if (part != nullptr) {
            text.append(part).append(",");
        }
    }
    return text + "libsigrok " + sr_package_version_string_get();
}

const sr_channel_group* Device::group(std::size_t channel) const {
    GSList* groups = sr_dev_inst_channel_groups_get(device_);
    if (channel == 0 || (groups == nullptr && channel == 1)) {
        return nullptr;
    }
    if (channel > g_slist_length(groups)) {
        throw std::runtime_error(fmt::format("there is no channel {}", channel));
    }
    return static_cast<sr_channel_group*>(
        g_slist_nth_data(groups, static_cast<guint>(channel - 1)));
}

void Device::set(std::size_t channel, const std::string& key, const std::string& value) {
    const sr_key_info& info = find_key(key);
    GVariant* variant = nullptr;
    if (info.datatype == SR_T_BOOL) {
        variant = g_variant_new_boolean(static_cast<gboolean>(value == "1"));
    } else if (info.datatype == SR_T_UINT64) {
        variant = g_variant_new_uint64(std::stoull(value));
    } else {
        variant = g_variant_new_double(std::stod(value));
    }
    exchange("set " + key,
             [&] { return sr_config_set(device_, group(channel), info.key, variant); });
}

std::string Device::get(std::size_t channel, const std::string& key) {
    const sr_key_info& info = find_key(key);
    GVariant* found = nullptr;
    exchange("read " + key, [&] {
        return sr_config_get(sr_dev_inst_driver_get(device_), device_, group(channel), info.key,
                             &found);
    });
    const Variant value(found, g_variant_unref);
    if (info.datatype == SR_T_BOOL) {
        return g_variant_get_boolean(found) != 0 ? "1" : "0";
    }
    return info.datatype == SR_T_UINT64 ? std::to_string(g_variant_get_uint64(found))
                                        : number_text(g_variant_get_double(found));
}

std::string Device::top_of_range(std::size_t channel, const std::string& key) {
    GVariant* found = nullptr;
    check(sr_config_list(sr_dev_inst_driver_get(device_), device_, group(channel),
                         find_key(key).key, &found),
          "list " + key);
    // The least, the most and the step.
    const Variant range(found, g_variant_unref);
    return number_text(
        g_variant_get_double(Variant(g_variant_get_child_value(found, 1), g_variant_unref).get()));
}

void Device::set_count(const std::string& key, std::uint64_t count) {
    const std::string wanted = std::to_string(count);
    set(0, key, wanted);
    const int abilities =
        sr_dev_config_capabilities_list(device_, nullptr, static_cast<int>(find_key(key).key));
    if ((abilities & SR_CONF_GET) != 0 && get(0, key) != wanted) {
        throw std::runtime_error(
            fmt::format("{} was set to {}, and reads back as {}", key, wanted, get(0, key)));
    }
}

void Device::acquire(std::function<void(const sr_datafeed_packet&)> take,
                     const std::function<void()>& started) {
    // Otherwise the callbacks could run on another thread.
    GMainContext* events = g_main_context_new();
    g_main_context_push_thread_default(events);
    const auto callback = [](const sr_dev_inst* /*device*/, const sr_datafeed_packet* packet,
                             void* taker) {
        (*static_cast<decltype(take)*>(taker))(*packet);
    };
    check(sr_session_new(context_, &session_), "make a session");
    check(sr_session_dev_add(session_, device_), "add the instrument");
    check(sr_session_datafeed_callback_add(session_, callback, &take), "add a callback");
    check(sr_session_start(session_), "start the acquisition");
    started();
    check(sr_session_run(session_), "run the acquisition");
    sr_session_destroy(session_);
    g_main_context_pop_thread_default(events);
    g_main_context_unref(events);
}

std::string Device::read_volts(std::size_t channel) {
    set_count("limit_samples", 1);
    std::optional<float> volts;
    const auto take = [&](const sr_datafeed_packet& packet) {
        if (packet.type != SR_DF_ANALOG) {
            return;
        }
        const auto* analog = static_cast<const sr_datafeed_analog*>(packet.payload);
        const sr_analog_meaning& meaning = *analog->meaning;
        const auto* source = static_cast<const sr_channel*>(meaning.channels->data);
        // A held or a relative value is not what is on the pin now.
        constexpr int unfit = SR_MQFLAG_AC | SR_MQFLAG_HOLD | SR_MQFLAG_RELATIVE | SR_MQFLAG_MIN |
                              SR_MQFLAG_MAX | SR_MQFLAG_DIODE;
        std::vector<float> values(analog->num_samples);
        if (meaning.unit == SR_UNIT_VOLT && (meaning.mqflags & unfit) == 0 && !values.empty() &&
            std::cmp_equal(source->index + 1, channel) &&
            sr_analog_to_float(analog, values.data()) == SR_OK) {
            volts = values.back();
        }
    };
    acquire(take, [] {});
    if (!volts) {
        throw std::runtime_error("the meter gave no live reading of DC volts; check its mode");
    }
    return number_text(*volts);
}

/// No trigger is set: libsigrok counts the samples before one against the limit.
Samples Device::capture(std::uint64_t rate, const std::atomic<std::uint64_t>& count,
                        const std::function<void()>& started) {
    set_count("samplerate", rate);
    // With a limit, a BeagleLogic would stop once its small buffers are full.
    if (std::string_view(sr_dev_inst_driver_get(device_)->name) != "beaglelogic") {
        set_count("limit_samples", count);
    }
    const bool streams = sr_dev_has_option(device_, SR_CONF_CONTINUOUS) != 0;
    Samples samples;
    bool has_enough = false;
    const auto take = [&](const sr_datafeed_packet& packet) {
        if (packet.type == SR_DF_LOGIC && !has_enough) {
            const auto* logic = static_cast<const sr_datafeed_logic*>(packet.payload);
            samples.size_of_one = logic->unitsize;
            samples.bytes.append(static_cast<const char*>(logic->data), logic->length);
            has_enough = samples.bytes.size() >= count * samples.size_of_one;
            if (has_enough && streams) {
                stop_soon(session_);
            }
        }
    };
    acquire(take, started);
    // libsigrok reports success for a capture that was cut short.
    if (samples.size_of_one == 0 || !has_enough) {
        throw std::runtime_error("the capture ended early");
    }
    samples.bytes.resize(std::min(samples.bytes.size(), count * samples.size_of_one));
    return samples;
}

} // namespace panelgate::worker
