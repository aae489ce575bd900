#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

struct sr_channel_group;
struct sr_context;
struct sr_datafeed_packet;
struct sr_dev_inst;
struct sr_session;

namespace panelgate::worker {

struct Samples {
    std::string bytes;
    std::size_t size_of_one = 0;
};

/// One instrument, opened with libsigrok. Channels count from 1. Every call throws
/// std::runtime_error, also where libsigrok itself would report success.
class Device {
public:
    struct Place {
        std::string driver;
        std::string connection;
        std::string serial_settings;
        int logic_channels;
    };

    /// Given a connection, libsigrok's scan looks at that one address and nowhere else.
    explicit Device(const Place& place);

    [[nodiscard]] std::string identity() const;

    void set(std::size_t channel, const std::string& key, const std::string& value);
    std::string get(std::size_t channel, const std::string& key);
    std::string top_of_range(std::size_t channel, const std::string& key);
    std::string read_volts(std::size_t channel);

    /// `count` may be lowered while it records.
    Samples capture(std::uint64_t rate, const std::atomic<std::uint64_t>& count,
                    const std::function<void()>& started);

private:
    [[nodiscard]] const sr_channel_group* group(std::size_t channel) const;
    void set_count(const std::string& key, std::uint64_t count);
    void acquire(std::function<void(const sr_datafeed_packet&)> take,
                 const std::function<void()>& started);

    sr_context* context_ = nullptr;
    sr_dev_inst* device_ = nullptr;
    sr_session* session_ = nullptr;
};

} // namespace panelgate::worker
