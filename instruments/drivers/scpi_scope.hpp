#pragma once

#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/scope.hpp"

namespace panelgate::instruments {

/// What the drivers of scopes share: the profile's figures, and settings that are confirmed.
class ScpiScope : public ScpiInstrument, public Scope {
public:
    explicit ScpiScope(DriverParts parts);

    [[nodiscard]] Ability ability() const override;

    /// After it, no setting is taken to be as it was.
    std::string pass_on(const std::string& line) override;

protected:
    // Each sends "header value", and confirms it with "header?". A word may come back in its long
    // form.
    void set_number(const std::string& header, double value, double tolerance);
    void set_word(const std::string& header, std::string_view word);

    /// The same, but only if this driver has not set it so already: most captures are like the
    /// last.
    void keep_word(const std::string& header, std::string_view word);
    /// The same for a range and the middle within it, which a scope may move when the range
    /// changes.
    void keep_span(const std::string& range_header, double range, const std::string& middle_header,
                   double middle, double middle_tolerance);
    [[nodiscard]] signals::Accuracy accuracy(double volts_a_step) const;

    /// For samples of one byte each.
    void check_count(const std::string& codes, double announced);

private:
    std::map<std::string, std::string> kept_;
};

} // namespace panelgate::instruments
