#include "records/open_source.hpp"

#include "records/central/central.hpp"
#include "records/store/database.hpp"

namespace panelgate::records {

std::unique_ptr<Source> open_source(const std::string& name) {
    if (is_central(name)) {
        return std::make_unique<Central>(name, Central::Access::read);
    }
    return std::make_unique<Database>(name, Database::Access::read);
}

} // namespace panelgate::records
