#pragma once

#include "specs/names.hpp"

#include <map>

// A supplier's history sets the severity, so a new spelling must not give them a clean one.
namespace panelgate::records {

/// Each supplier's aliases, by their name.
using Suppliers = std::map<std::string, specs::Names>;

/// The name without its case, its spaces and marks, and a legal form such as "Co., Ltd.".
std::string supplier_key(const std::string& name);

/// The supplier that `typed` stands for. A `listed` site takes no other. Otherwise those of earlier
/// lots are known, and a name near one of them is refused unless it `is_new`. Throws InputError.
std::string resolve_supplier(const std::string& typed, const Suppliers& listed,
                             const specs::Names& earlier, bool is_new);

/// Whether a lot from `name` belongs to the history of `supplier`.
bool is_same_supplier(const std::string& name, const std::string& supplier,
                      const Suppliers& listed);

} // namespace panelgate::records
