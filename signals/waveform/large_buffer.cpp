#include "signals/waveform/large_buffer.hpp"

#include <sys/mman.h>

#include <new>

namespace panelgate::signals {

LargeBuffer::LargeBuffer(std::size_t size)
    : size_(size), data_(static_cast<char*>(::mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                                   MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    if (data_ == MAP_FAILED) {
        throw std::bad_alloc();
    }
    // Only advice: without huge pages it works all the same.
    ::madvise(data_, size_, MADV_HUGEPAGE);
}

LargeBuffer::~LargeBuffer() {
    ::munmap(data_, size_);
}

} // namespace panelgate::signals
