#include "records/central/central.hpp"

#include "records/central/central_schema.hpp"
#include "specs/input_error.hpp"

#include <fmt/format.h>
#include <libpq-fe.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>

namespace panelgate::records {
namespace {

using Result = std::unique_ptr<PGresult, void (*)(PGresult*)>;

// PostgreSQL's numbers for its types.
constexpr Oid bytea_type = 17;
constexpr Oid int8_type = 20;
constexpr Oid int4_type = 23;
constexpr Oid float8_type = 701;

template <typename Number>
Number parse(std::string_view text) {
    Number number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

class CentralRows final : public Rows {
public:
    explicit CentralRows(Result result) : result_(std::move(result)) {
        for (int column = 0; column < PQnfields(result_.get()); ++column) {
            add_column(PQfname(result_.get(), column));
        }
    }

    bool next() override { return ++row_ < PQntuples(result_.get()); }

    [[nodiscard]] Value at(int column) const override {
        if (PQgetisnull(result_.get(), row_, column) != 0) {
            return {};
        }
        const char* text = PQgetvalue(result_.get(), row_, column);
        switch (PQftype(result_.get(), column)) {
        case int4_type:
        case int8_type:
            return parse<std::int64_t>(text);
        case float8_type:
            return parse<double>(text);
        case bytea_type:
            return unescape(text);
        default:
            return std::string(text);
        }
    }

private:
    static Blob unescape(const char* text) {
        std::size_t size = 0;
        const std::unique_ptr<unsigned char, void (*)(void*)> bytes(
            PQunescapeBytea(reinterpret_cast<const unsigned char*>(text), &size), PQfreemem);
        return {std::string(reinterpret_cast<const char*>(bytes.get()), size)};
    }

    Result result_;
    int row_ = -1;
};

/// PostgreSQL refuses a text with a zero or a stray byte, and one such must not hold up the rest.
std::string as_valid_text(std::string_view text) {
    static const int utf8 = pg_char_to_encoding("UTF8");
    std::string valid;
    while (!text.empty()) {
        const auto lead = static_cast<unsigned char>(text.front());
        const auto letter = text.substr(0, PQmblen(text.data(), utf8));
        const auto second = letter.size() > 1 ? static_cast<unsigned char>(letter[1]) : 0;
        const bool is_whole = std::ssize(letter) == PQmblen(text.data(), utf8) &&
                              std::ranges::all_of(letter.substr(1), [](unsigned char byte) {
                                  return (byte & 0xC0) == 0x80;
                              });
        // Forms that are too long, surrogates, and what lies beyond Unicode.
        const bool is_barred = (lead == 0xE0 && second < 0xA0) || (lead == 0xED && second > 0x9F) ||
                               (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second > 0x8F);
        const bool is_sound =
            is_whole && !is_barred && ((lead > 0 && lead < 0x80) || (lead >= 0xC2 && lead <= 0xF4));
        valid += is_sound ? letter : "\uFFFD";
        text.remove_prefix(is_sound ? letter.size() : 1);
    }
    return valid;
}

std::string as_parameter(const Value& value) {
    if (const auto* text = std::get_if<std::string>(&value)) {
        return as_valid_text(*text);
    }
    if (const auto* blob = std::get_if<Blob>(&value)) {
        return blob->bytes;
    }
    if (const auto* number = std::get_if<double>(&value)) {
        return fmt::format("{}", *number);
    }
    const auto* key = std::get_if<std::int64_t>(&value);
    return key != nullptr ? std::to_string(*key) : "";
}

std::string with_numbered_parameters(const std::string& sql) {
    std::string numbered;
    int count = 0;
    for (const char letter : sql) {
        numbered += letter == '?' ? "$" + std::to_string(++count) : std::string(1, letter);
    }
    return numbered;
}

constexpr std::chrono::seconds longest_central_silence{300};

/// A server that hangs keeps its connection alive, so neither its timeouts nor TCP's would end the
/// wait. False if it stays silent. A broken connection is left to PQgetResult.
bool await_result(PGconn* connection) {
    const auto patience = std::chrono::milliseconds(longest_central_silence);
    while (PQisBusy(connection) != 0) {
        pollfd watched{.fd = PQsocket(connection), .events = POLLIN};
        if (poll(&watched, 1, static_cast<int>(patience.count())) == 0) {
            return false;
        }
        if (PQconsumeInput(connection) == 0) {
            break;
        }
    }
    return true;
}

/// libpq's own message would quote the address, or take a part of the password for the host.
void check_address(const std::string& address) {
    PQconninfoOption* options = PQconninfoParse(address.c_str(), nullptr);
    const bool parses = options != nullptr;
    PQconninfoFree(options);
    const auto scheme = address.find("://");
    const auto at = address.rfind('@');
    const bool stray_at = scheme != std::string::npos && at != std::string::npos &&
                          address.find_first_of("@/", scheme + 3) < at;
    if (!parses || stray_at || !is_central(address)) {
        throw specs::InputError("the central database's address is malformed; give its user, host "
                                "and name as libpq reads them, and keep the password in ~/.pgpass");
    }
}

} // namespace

std::string without_passwords(const std::string& text) {
    std::string clean = text;
    const auto scheme = clean.find("://", clean.find("postgres"));
    if (const auto at = clean.rfind('@');
        scheme != std::string::npos && at != std::string::npos && at > scheme) {
        clean.replace(scheme + 3, at - scheme - 3, "...");
    }
    // It may be quoted and hold anything, so nothing after it is kept.
    if (const auto key = clean.find("password="); key != std::string::npos) {
        clean.replace(key, std::string::npos, "password=...");
    }
    return clean;
}

Central::Central(const std::string& address, Access access) : connection_(nullptr, PQfinish) {
    check_address(address);
    // What the address says comes last, and so wins. The others bound the wait in an outage.
    const std::array<const char*, 6> keys{"connect_timeout", "tcp_user_timeout", "keepalives_idle",
                                          "client_encoding", "dbname",           nullptr};
    const std::array<const char*, 6> values{"10", "60000", "30", "UTF8", address.c_str(), nullptr};
    connection_.reset(PQconnectdbParams(keys.data(), values.data(), 1));
    const auto known = [](const char* part) {
        return part != nullptr ? part : "?";
    };
    name_ = fmt::format("{} at {}:{}", known(PQdb(connection_.get())),
                        known(PQhost(connection_.get())), known(PQport(connection_.get())));
    if (PQstatus(connection_.get()) != CONNECTION_OK) {
        fail(PQerrorMessage(connection_.get()));
    }
    PQsetNoticeProcessor(
        connection_.get(), [](void* /*unused*/, const char* /*notice*/) {}, nullptr);
    prepare(access);
}

void Central::prepare(Access access) {
    // Numbers must come back to the last bit, and a station that vanishes must not keep its locks.
    execute("SET extra_float_digits = 3");
    // Another program's lock on a table may be held for hours.
    execute("SET lock_timeout = '10s'");
    if (access == Access::write) {
        execute("SET idle_in_transaction_session_timeout = '5min'");
    }
    const int version = checked_version();
    if (version == 0 && access == Access::read) {
        fail("it holds no results");
    }
    if (version < central_migrations().back().version) {
        migrate();
    }
}

int Central::checked_version() {
    const auto found = query("SELECT count(to_regclass('panelgate_version')) AS present", {});
    if (!found->next() || !found->flag("present")) {
        return 0;
    }
    const auto stated = query("SELECT max(version) AS version FROM panelgate_version", {});
    stated->next();
    const int version = stated->integer("version");
    if (version > central_migrations().back().version) {
        fail(fmt::format(
            "its schema is version {}, and this release knows up to {}; upgrade panelgate", version,
            central_migrations().back().version));
    }
    return version;
}

void Central::migrate() {
    // Of two stations that come at once, the second waits here, and then finds nothing to do.
    execute("BEGIN");
    execute("SELECT pg_advisory_xact_lock(1346847060)");
    const int found = checked_version();
    for (const auto& [version, sql] : central_migrations()) {
        if (version <= found) {
            continue;
        }
        if (const Result made(PQexec(connection_.get(), sql), PQclear);
            PQresultStatus(made.get()) != PGRES_COMMAND_OK) {
            fail(fmt::format("its tables could not be brought to version {}, which needs the user "
                             "who owns them: {}",
                             version, PQerrorMessage(connection_.get())));
        }
        execute("UPDATE panelgate_version SET version = ?", {std::int64_t{version}});
    }
    execute("COMMIT");
}

std::unique_ptr<Rows> Central::query(const std::string& sql, const Values& values) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    std::vector<const char*> pointers;
    std::vector<int> sizes;
    std::vector<int> is_binary;
    for (const Value& value : values) {
        const std::string& text = texts.emplace_back(as_parameter(value));
        pointers.push_back(std::holds_alternative<Null>(value) ? nullptr : text.c_str());
        sizes.push_back(static_cast<int>(text.size()));
        is_binary.push_back(std::holds_alternative<Blob>(value) ? 1 : 0);
    }
    if (PQsendQueryParams(connection_.get(), with_numbered_parameters(sql).c_str(),
                          static_cast<int>(values.size()), nullptr, pointers.data(), sizes.data(),
                          is_binary.data(), 0) == 0) {
        fail(PQerrorMessage(connection_.get()));
    }
    Result result(nullptr, PQclear);
    while (true) {
        if (!await_result(connection_.get())) {
            fail(fmt::format("it has said nothing for {} s", longest_central_silence.count()));
        }
        Result next(PQgetResult(connection_.get()), PQclear);
        if (!next) {
            break;
        }
        result = std::move(next);
    }
    if (const auto status = PQresultStatus(result.get());
        status != PGRES_COMMAND_OK && status != PGRES_TUPLES_OK) {
        fail(PQerrorMessage(connection_.get()));
    }
    return std::make_unique<CentralRows>(std::move(result));
}

void Central::fail(const std::string& why) const {
    throw StoreError(fmt::format("central database {}: {}", name_, why.substr(0, why.find('\n'))));
}

} // namespace panelgate::records
