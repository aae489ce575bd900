#pragma once

#include <string>

// A PIN is kept as crypt(3) keeps a password.
namespace panelgate::station {

/// With a new salt each time. Throws InputError for a PIN of fewer than four characters.
std::string hash_pin(const std::string& pin);

bool is_pin_hash(const std::string& text);

bool pin_matches(const std::string& pin, const std::string& hash);

} // namespace panelgate::station
