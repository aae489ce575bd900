#include "station/console/api.hpp"

#include "records/store/run_reader.hpp"
#include "reports/plots/stored_capture.hpp"
#include "station/console/state_json.hpp"
#include "station/embedded.hpp"
#include "station/line/lot_request.hpp"
#include "station/line/refusal.hpp"
#include "station/line/scanner.hpp"
#include "text/words.hpp"

#include <charconv>
#include <climits>
#include <ranges>

namespace panelgate::station {
namespace {

using records::Database;
using specs::InputError;
using specs::Names;

constexpr int most_runs_listed = 50;

class NotFound : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

HttpResponse reply(const Json& json, int status = 200) {
    return {status, "application/json", print_line(json)};
}

HttpResponse refuse(int status, const std::string& why, const char* code = "other") {
    return reply({{"error", why}, {"code", code}}, status);
}

std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        unsigned char code = 0;
        const char* digits = text.data() + at + 1;
        const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                               std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        bytes += is_escape ? static_cast<char>(code) : text[at];
        at += is_escape ? 2 : 0;
    }
    return bytes;
}

Names split(std::string_view text, char separator) {
    Names parts;
    for (const auto part : std::views::split(text, separator)) {
        parts.emplace_back(part.begin(), part.end());
    }
    return parts;
}

/// A request's body: one flat object.
class Fields {
public:
    explicit Fields(const std::string& body)
        : json_(body.empty() ? Json::object() : Json::parse(body, refuse_nesting, false)) {
        if (!json_.is_object()) {
            throw InputError("the body must be a JSON object");
        }
    }

    void allow_only(const Names& keys) const {
        for (const auto& entry : json_.items()) {
            if (!specs::contains(keys, entry.key())) {
                throw InputError(specs::unknown_name("key", entry.key(), keys));
            }
        }
    }

    [[nodiscard]] std::string text(const std::string& key,
                                   const std::optional<std::string>& fallback = {}) const {
        if (!json_.contains(key) && fallback) {
            return *fallback;
        }
        return checked(key, &Json::is_string, "text").get<std::string>();
    }

    [[nodiscard]] std::optional<int> count(const std::string& key) const {
        if (!json_.contains(key)) {
            return std::nullopt;
        }
        return static_cast<int>(std::min<std::uint64_t>(
            checked(key, &Json::is_number_unsigned, "a whole number").get<std::uint64_t>(),
            1'000'000'000));
    }

    [[nodiscard]] bool flag(const std::string& key) const {
        return json_.contains(key) && checked(key, &Json::is_boolean, "true or false").get<bool>();
    }

private:
    static bool refuse_nesting(int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
        if (depth > 1) {
            throw InputError("the body must be a flat JSON object");
        }
        return true;
    }

    [[nodiscard]] const Json& checked(const std::string& key, bool (Json::*fits)() const noexcept,
                                      const char* what) const {
        if (!json_.contains(key) || !(json_[key].*fits)()) {
            throw InputError("'" + key + "' must be " + what);
        }
        return json_[key];
    }

    Json json_;
};

class Router {
public:
    Router(InspectionLine& line, const HttpRequest& request) : line_(line), request_(request) {
        const auto question = request.target.find('?');
        std::ranges::transform(split(request.target.substr(0, question), '/'),
                               std::back_inserter(path_), percent_decoded);
        query_ =
            split(question == std::string::npos ? "" : request.target.substr(question + 1), '&');
    }

    HttpResponse route() {
        if (is("GET", "state")) {
            return reply({{"station", line_.site.station},
                          {"fixtures", array_of(line_.sessions, [&](const FixtureSession& session) {
                               return fixture_object(line_, session);
                           })}});
        }
        if (is("GET", "texts")) {
            return reply(line_.texts.all());
        }
        if (is("GET", "fixtures/*") || is("POST", "fixtures/*/*")) {
            return fixture();
        }
        if (is("GET", "lots") || is("GET", "lots/*")) {
            return read_lots();
        }
        if (is("POST", "lots") || is("POST", "lots/*/close") || is("POST", "lots/*/overrule")) {
            return write_lot();
        }
        if (is("GET", "runs") || is("GET", "runs/*") || is("GET", "runs/*/waveforms/*/*")) {
            return runs();
        }
        return page();
    }

private:
    [[nodiscard]] bool is(std::string_view method, const std::string& pattern) const {
        return request_.method == method &&
               std::ranges::equal(split("/api/" + pattern, '/'), path_,
                                  [](const auto& wanted, const auto& given) {
                                      return wanted == "*" || wanted == given;
                                  });
    }

    /// The part of the path after /api/KIND, counted from 0.
    [[nodiscard]] const std::string& part(std::size_t index) const { return path_.at(3 + index); }

    [[nodiscard]] bool has_part(std::size_t index) const { return path_.size() > 3 + index; }

    [[nodiscard]] std::string parameter(const std::string& name) const {
        const auto found = std::ranges::find_if(
            query_, [&](const std::string& each) { return each.starts_with(name + "="); });
        return found == query_.end() ? "" : percent_decoded(found->substr(name.size() + 1));
    }

    [[nodiscard]] HttpResponse page() const {
        const std::string name = path_ == Names{"", ""} ? "index.html"
                                 : path_.size() == 2    ? path_[1]
                                                        : "";
        const std::string_view content = embedded("console/pages/" + name);
        if (request_.method != "GET" || content.empty()) {
            throw NotFound("there is no such route");
        }
        const char* type = name.ends_with(".js")    ? "text/javascript"
                           : name.ends_with(".css") ? "text/css"
                                                    : "text/html";
        return {200, std::string(type) + "; charset=utf-8", std::string(content)};
    }

    HttpResponse fixture() {
        const auto session = std::ranges::find(line_.sessions, part(0), &FixtureSession::name);
        if (session == line_.sessions.end()) {
            throw NotFound("there is no such fixture");
        }
        if (has_part(1)) {
            act(*session, part(1));
        }
        return reply(fixture_object(line_, *session));
    }

    void act(FixtureSession& session, const std::string& action) const {
        const auto scanned = [&](const std::string& key) {
            return clean_scan(Fields(request_.body).text(key), line_.site);
        };
        if (action == "stop") {
            session.stop();
        } else if (action == "input") {
            session.input(Fields(request_.body).text("text"));
        } else if (action == "sign-in") {
            session.sign_in(scanned("badge"));
        } else if (action == "sign-out") {
            session.sign_out();
        } else if (action == "lot") {
            session.choose_lot(scanned("lot"));
        } else if (action == "scan") {
            session.scan(scanned("serial"));
        } else if (action == "answer") {
            session.answer(Fields(request_.body).count("id"), scanned("text"));
        } else {
            throw NotFound("there is no such action");
        }
    }

    [[nodiscard]] HttpResponse read_lots() const {
        Database database(line_.site.database, Database::Access::read);
        if (!has_part(0)) {
            return reply({{"lots", array_of(records::read_lots(database, parameter("all") != "1"),
                                            lot_summary)}});
        }
        const auto lot = find_lot(database, part(0));
        if (!lot) {
            throw NotFound("there is no such lot");
        }
        return reply(lot_object(read_lot_status(database, *lot)));
    }

    [[nodiscard]] HttpResponse write_lot() const {
        const Fields fields(request_.body);
        Database database(line_.site.database, Database::Access::write);
        if (!has_part(0)) {
            return reply(
                lot_object(open_lot(database, to_request(lot_options(fields), line_.site))), 201);
        }
        records::LotEvent event{.person = fields.text("by", ""),
                                .reason = fields.text("reason", "")};
        if (part(1) == "close") {
            return reply(lot_object(close_lot(database, part(0), event)));
        }
        event.serial = specs::Serial(fields.text("serial")).text();
        return reply(lot_object(overrule(database, part(0), event)));
    }

    static LotOptions lot_options(const Fields& fields) {
        fields.allow_only({"lot", "supplier", "model", "quantity", "order", "plan", "standard",
                           "level", "severity", "critical", "major", "minor", "virtual",
                           "resubmitted", "by", "reason"});
        const LotOptions usual;
        return {.name = fields.text("lot"),
                .supplier = fields.text("supplier"),
                .model = fields.text("model"),
                .quantity = fields.count("quantity").value_or(0),
                .order_number = fields.text("order", ""),
                .plan = fields.text("plan", usual.plan),
                .standard = fields.text("standard", usual.standard),
                .level = fields.text("level", usual.level),
                .severity = fields.text("severity", ""),
                .aqls = {fields.text("critical", usual.aqls[0]),
                         fields.text("major", usual.aqls[1]), fields.text("minor", usual.aqls[2])},
                .is_virtual = fields.flag("virtual"),
                .is_resubmitted = fields.flag("resubmitted"),
                .person = fields.text("by", ""),
                .reason = fields.text("reason", "")};
    }

    [[nodiscard]] HttpResponse runs() const {
        Database database(line_.site.database, Database::Access::read);
        if (!has_part(0)) {
            const std::string serial =
                specs::upper_case(clean_scan(parameter("serial"), line_.site));
            return reply({{"runs", array_of(list_runs(database, {.serial = serial,
                                                                 .lot = parameter("lot"),
                                                                 .most = most_runs_listed}),
                                            run_summary)}});
        }
        const auto run = read_run(database, part(0));
        if (!run) {
            throw NotFound("there is no such run");
        }
        if (!has_part(1)) {
            return reply(shown_run_object(*run));
        }
        const auto number = [&](std::size_t index) {
            return static_cast<int>(
                std::min<std::uint64_t>(text::parse_count(part(index)).value_or(INT_MAX), INT_MAX));
        };
        std::string picture = reports::plot_stored_capture(database, *run, number(2), number(3));
        if (picture.empty()) {
            throw NotFound("there is no such capture");
        }
        return {200, "image/svg+xml", std::move(picture)};
    }

    InspectionLine& line_;
    const HttpRequest& request_;
    /// The first is the nothing before the opening slash.
    Names path_;
    Names query_;
};

} // namespace

HttpResponse respond(InspectionLine& line, const Access& access, const HttpRequest& request) {
    try {
        // Decoded, so that no spelling of /api passes for a page.
        HttpRequest plain = request;
        plain.target = percent_decoded(request.target);
        if (const auto denial = access.check(plain)) {
            return refuse(denial->status, denial->why);
        }
        return Router(line, request).route();
    } catch (const Refusal& error) {
        return refuse(409, error.what(), error.code());
    } catch (const InputError& error) {
        return refuse(400, error.what());
    } catch (const NotFound& error) {
        return refuse(404, error.what());
    } catch (const std::exception& error) {
        return refuse(500, error.what());
    }
}

} // namespace panelgate::station
