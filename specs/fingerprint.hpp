#pragma once

#include <cstdint>
#include <string_view>

namespace panelgate::specs {

/// 64-bit FNV-1a. Unlike std::hash, it is the same in every build and release.
constexpr std::uint64_t fingerprint(std::string_view text) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const unsigned char byte : text) {
        hash = (hash ^ byte) * 0x100000001B3;
    }
    return hash;
}

} // namespace panelgate::specs
