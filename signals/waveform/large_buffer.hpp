#pragma once

#include <cstddef>

namespace panelgate::signals {

/// Megabytes of working memory. Only what is touched takes room, and it comes in huge pages: in a
/// virtual machine, faulting small pages in can cost more than all the work that is done on them.
class LargeBuffer {
public:
    /// Throws std::bad_alloc.
    explicit LargeBuffer(std::size_t size);
    ~LargeBuffer();
    LargeBuffer(const LargeBuffer&) = delete;
    LargeBuffer& operator=(const LargeBuffer&) = delete;

    [[nodiscard]] char* data() const { return data_; }

private:
    std::size_t size_;
    char* data_;
};

} // namespace panelgate::signals
