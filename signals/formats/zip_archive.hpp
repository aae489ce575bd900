#pragma once

#include "signals/waveform/bytes.hpp"

#include <functional>
#include <map>
#include <mutex>

struct zip;

namespace panelgate::signals {

/// A zip file that is being read. Every function throws CaptureError, with the file and the member.
class ZipReader {
public:
    struct Member {
        std::string name;
        std::size_t index;
        std::size_t size;
        std::size_t packed_size;
        std::uint32_t checksum;
        bool deflated;
    };

    /// Refuses an archive that would unpack to more than the limits allow.
    ZipReader(const Bytes& file, std::string_view name);

    [[nodiscard]] const std::map<std::string, Member>& members() const { return members_; }

    /// Joined in the order given, with every checksum verified.
    Bytes unpack(const std::vector<const Member*>& members);

    /// Hands over each member's place in the list and its content, in pieces that are multiples of
    /// a mebibyte but for the last. Those of one member come in order, from any thread.
    void unpack(const std::vector<const Member*>& members,
                const std::function<void(std::size_t, std::string_view)>& take);

private:
    struct Buffers;
    using Take = std::function<void(std::string_view)>;

    void unpack_at_once(const Member& member, Buffers& buffers, const Take& take);
    void unpack_in_blocks(const Member& member, Buffers& buffers, const Take& take);
    [[noreturn]] void refuse(const Member& member, std::string_view why) const;

    std::string name_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::map<std::string, Member> members_;
    /// An archive serves one thread at a time.
    std::mutex guard_;
};

/// Throws CaptureError.
void write_zip(const std::filesystem::path& path,
               const std::vector<std::pair<std::string, Bytes>>& members);

} // namespace panelgate::signals
