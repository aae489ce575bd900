#pragma once

#include "specs/names.hpp"
#include "station/console/http.hpp"
#include "station/output/json.hpp"
#include "station/site/supervisors.hpp"

// Reading one request, and the shapes of an answer.
namespace panelgate::station {

class NotFound : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

HttpResponse reply(const Json& json, int status = 200);

std::string percent_decoded(std::string_view text);

/// A request's body: one flat object. Everything here throws InputError.
class Fields {
public:
    explicit Fields(const std::string& body);

    void allow_only(const specs::Names& keys) const;

    [[nodiscard]] std::string text(const std::string& key,
                                   const std::optional<std::string>& fallback = {}) const;
    [[nodiscard]] std::optional<int> count(const std::string& key) const;
    [[nodiscard]] bool flag(const std::string& key) const;

    /// From "by", "pin" and "reason".
    [[nodiscard]] Credentials credentials() const;

private:
    [[nodiscard]] const Json& checked(const std::string& key, bool (Json::*fits)() const noexcept,
                                      const char* what) const;

    Json json_;
};

class ApiCall {
public:
    /// `request` must outlive it.
    explicit ApiCall(const HttpRequest& request);

    /// `pattern` is what follows /api/, where "*" stands for any one part.
    [[nodiscard]] bool is(std::string_view method, const std::string& pattern) const;

    /// The part of the path after /api/KIND, counted from 0.
    [[nodiscard]] const std::string& part(std::size_t index) const { return path_.at(3 + index); }

    /// Empty if it is absent.
    [[nodiscard]] std::string parameter(const std::string& name) const;

    [[nodiscard]] Fields fields() const { return Fields(request_.body); }

    /// The file that it asks for, if it is for a page; otherwise empty.
    [[nodiscard]] std::string page_name() const;

private:
    const HttpRequest& request_;
    /// The first is the nothing before the opening slash.
    specs::Names path_;
    specs::Names query_;
};

} // namespace panelgate::station
