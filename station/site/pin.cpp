#include "station/site/pin.hpp"

#include "specs/input_error.hpp"
#include "specs/names.hpp"

#include <crypt.h>

#include <array>
#include <memory>

namespace panelgate::station {
namespace {

/// Empty if the setting is not one.
std::string crypt_with(const std::string& pin, const char* setting) {
    const auto work = std::make_unique<crypt_data>();
    const char* hash = crypt_rn(pin.c_str(), setting, work.get(), sizeof(crypt_data));
    return hash != nullptr ? hash : "";
}

} // namespace

std::string hash_pin(const std::string& pin) {
    constexpr std::size_t shortest = 4;
    if (specs::checked_label(pin, "a PIN").size() < shortest) {
        throw specs::InputError("a PIN has at least four characters");
    }
    std::array<char, CRYPT_GENSALT_OUTPUT_SIZE> setting{};
    crypt_gensalt_rn(nullptr, 0, nullptr, 0, setting.data(), setting.size());
    std::string hash = crypt_with(pin, setting.data());
    if (hash.empty()) {
        throw std::runtime_error("this system cannot hash a PIN");
    }
    return hash;
}

bool is_pin_hash(const std::string& text) {
    return text.starts_with('$') && crypt_checksalt(text.c_str()) != CRYPT_SALT_INVALID;
}

bool pin_matches(const std::string& pin, const std::string& hash) {
    return !hash.empty() && crypt_with(pin, hash.c_str()) == hash;
}

} // namespace panelgate::station
