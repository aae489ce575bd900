#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace panelgate::signals {

/// Working memory that grows and is never cleared, so that using it again costs nothing.
template <typename Item>
Item* room_for(std::vector<Item>& buffer, std::size_t count) {
    if (buffer.size() < count) {
        buffer.resize(count);
    }
    return buffer.data();
}

/// Bytes that never change, in memory or in files. Copies share them, and any thread may read.
/// Every function throws CaptureError if the system lets it down.
class Bytes {
public:
    static Bytes of(std::string content);

    /// The file stays open, and is read only as far as it is asked for.
    static Bytes open(const std::filesystem::path& path);

    /// A copy: in memory while the process holds little, and beyond that in a temporary file.
    static Bytes keep(std::string_view content);

    template <typename Item>
    static Bytes keep(const Item* items, std::size_t count) {
        return keep({reinterpret_cast<const char*>(items), count * sizeof(Item)});
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    void append(const Bytes& more);

    // These three stop at the end. The view lasts until `buffer` is used again.
    [[nodiscard]] Bytes slice(std::size_t offset, std::size_t count = std::string::npos) const;
    std::string_view read(std::size_t offset, std::size_t count, std::vector<char>& buffer) const;
    [[nodiscard]] std::string text(std::size_t offset, std::size_t count) const;

    struct Store;

private:
    struct Piece {
        std::shared_ptr<const Store> store;
        std::size_t offset_in_store;
        std::size_t size;
        /// Where it begins among these bytes.
        std::size_t start;
    };

    void add(std::shared_ptr<const Store> store, std::size_t offset_in_store, std::size_t size);
    [[nodiscard]] std::vector<Piece>::const_iterator piece_at(std::size_t offset) const;

    std::vector<Piece> pieces_;
    std::size_t size_ = 0;
};

} // namespace panelgate::signals
