#include "station/executive/timeline.hpp"

#include "station/output/json.hpp"

namespace panelgate::station {

void Timeline::sleep(Seconds duration) {
    const Seconds before = now();
    real_.sleep(duration);
    add("waits", "wait", now() - before);
}

void Timeline::sent(const std::string& instrument, std::string_view bytes) {
    add(instrument,
        std::string(bytes.substr(0, std::min<std::size_t>(bytes.find_first_of("\r\n"), 80))),
        Seconds(0));
}

void Timeline::received(const std::string& instrument, std::string_view /*bytes*/) {
    const std::scoped_lock lock(mutex_);
    tracks_.at(instrument).back().end = now();
}

void Timeline::failed(const std::string& instrument, const instruments::InstrumentError& error) {
    received(instrument, "");
    add(instrument, error.what(), Seconds(0));
}

void Timeline::add(const std::string& track, std::string name, Seconds took) {
    const std::scoped_lock lock(mutex_);
    const Seconds end = now();
    auto& spans = tracks_[track];
    // A long wait is slept in pieces.
    if (track == "waits" && !spans.empty() && end - took - spans.back().end < Seconds(50e-6)) {
        spans.back().end = end;
        return;
    }
    // The spans of a track may hold one another, but not overlap in part.
    const bool overlaps = !spans.empty() && spans.back().end > spans.back().begin;
    spans.push_back(
        {std::move(name), overlaps ? std::max(end - took, spans.back().end) : end - took, end});
}

std::string Timeline::json(const std::string& title) const {
    const auto microseconds = [&](Seconds time) {
        return std::llround((time - began_).count() * 1e6);
    };
    Json events = Json::array(
        {{{"name", "process_name"}, {"ph", "M"}, {"pid", 1}, {"args", {{"name", title}}}}});
    int thread = 1;
    for (const auto& [track, spans] : tracks_) {
        events.push_back({{"name", "thread_name"},
                          {"ph", "M"},
                          {"pid", 1},
                          {"tid", ++thread},
                          {"args", {{"name", track}}}});
        for (const Span& span : spans) {
            events.push_back({{"name", span.name},
                              {"cat", track},
                              {"ph", "X"},
                              {"pid", 1},
                              {"tid", thread},
                              {"ts", microseconds(span.begin)},
                              {"dur", microseconds(span.end) - microseconds(span.begin)}});
        }
    }
    return print_line({{"traceEvents", events}, {"displayTimeUnit", "ms"}});
}

} // namespace panelgate::station
