#include "station/line/fixture_session.hpp"

#include "records/lots/lots.hpp"
#include "specs/enum_names.hpp"
#include "station/line/refusal.hpp"
#include "station/line/scanner.hpp"
#include "text/words.hpp"

namespace panelgate::station {
namespace {

using specs::upper_case;

std::string checked_serial(const std::string& text) {
    try {
        return specs::Serial(text).text();
    } catch (const specs::InputError& error) {
        throw Refusal("bad_serial", error.what());
    }
}

} // namespace

std::string_view to_string(FixtureSession::Stage stage) {
    return specs::EnumNames<FixtureSession::Stage, 4>{
        "stage", {"signed_out", "choosing_lot", "ready", "running"}}
        .of(stage);
}

FixtureSession::FixtureSession(Site::Fixture fixture, const Site& site)
    : fixture_(std::move(fixture)), site_(site) {
    if (!is_demonstration()) {
        const auto file = Library::installed().bench(specs::read_document(fixture_.bench));
        is_virtual_ = file.is_virtual;
        model_ = file.model;
    }
}

FixtureSession::Stage FixtureSession::stage() const {
    if (starting_ || (run_ && !run_->is_finished())) {
        return Stage::running;
    }
    if (operator_.empty()) {
        return Stage::signed_out;
    }
    return lot_ ? Stage::ready : Stage::choosing_lot;
}

FixtureSession::View FixtureSession::view() const {
    const std::scoped_lock lock(mutex_);
    // The stage first: a run may finish between the two, but never start.
    View view{
        stage(), starting_ ? Power::on : power_before_, operator_, lot_ ? lot_->name : "", {}};
    if (run_) {
        view.run = run_->view();
        view.stage = view.run->finished ? stage() : Stage::running;
        const Power after = view.run->run.powered_down ? Power::off : Power::unconfirmed;
        view.power = view.run->finished ? after : Power::on;
    }
    return view;
}

std::vector<records::Lot> FixtureSession::lots() const {
    records::Database database(site_.database, records::Database::Access::read);
    auto lots = list_lots(database, true);
    std::erase_if(lots, [&](const records::Lot& lot) {
        return lot.is_virtual != is_virtual_ || (!model_.empty() && lot.model != model_);
    });
    return lots;
}

std::optional<records::Lot> FixtureSession::lot_named(const std::string& name) const {
    for (const auto& lot : lots()) {
        if (upper_case(lot.name) == upper_case(name)) {
            return lot;
        }
    }
    return std::nullopt;
}

/// Also takes the last verdict down, so that it cannot be read as the next module's.
void FixtureSession::require_idle() {
    if (stage() == Stage::running) {
        throw Refusal("busy", "a run is under way on fixture " + name());
    }
    power_before_ = view().power == Power::unconfirmed ? Power::unconfirmed : Power::untouched;
    run_.reset();
}

void FixtureSession::sign_in(const std::string& badge) {
    const std::scoped_lock lock(mutex_);
    require_idle();
    const auto known = site_.operators.find(upper_case(badge));
    if (badge.empty() || (known == site_.operators.end() && !site_.operators.empty())) {
        throw Refusal("unknown_badge", "that badge is not known");
    }
    operator_ =
        known != site_.operators.end() ? known->second : specs::checked_label(badge, "a badge");
}

void FixtureSession::sign_out() {
    const std::scoped_lock lock(mutex_);
    require_idle();
    operator_.clear();
    lot_.reset();
}

void FixtureSession::choose_lot(const std::string& name) {
    const std::scoped_lock lock(mutex_);
    require_idle();
    if (operator_.empty()) {
        throw Refusal("signed_out", "nobody is signed in");
    }
    auto lot = lot_named(name);
    if (const auto number = text::parse_count(name); !lot && number && name.size() <= 2) {
        const auto all = lots();
        lot =
            *number >= 1 && *number <= all.size() ? std::optional(all[*number - 1]) : std::nullopt;
    }
    if (!lot && !name.empty()) {
        throw Refusal("unknown_lot", "no such lot is open for fixture " + this->name());
    }
    lot_ = std::move(lot);
}

specs::Names FixtureSession::demonstration_faults(const std::string& serial) const {
    const auto spec = Library::installed().spec(lot_->model);
    const auto if_it_has = [&](const char* row, const char* fault, const specs::Names& otherwise) {
        return spec.find_limit(row) != nullptr ? specs::Names{fault} : otherwise;
    };
    switch (serial.back()) {
    case '6':
        return {"dead-backlight"};
    case '7':
        return if_it_has("lcd.rush_current", "high-rush", {"high-current"});
    case '8':
        return if_it_has("lcd.current.mosaic", "marginal-current", {});
    case '9':
        // Scanning it again stands for seating the cable.
        return serial == last_serial_ ? specs::Names() : specs::Names{"no-module"};
    default:
        return {};
    }
}

void FixtureSession::scan(const std::string& serial) {
    std::unique_lock lock(mutex_);
    require_idle();
    if (operator_.empty() || !lot_) {
        throw operator_.empty() ? Refusal("signed_out", "nobody is signed in")
                                : Refusal("no_lot", "no lot is chosen");
    }
    Order order{.setup = {.model = lot_->model, .bench = fixture_.bench},
                .serial = checked_serial(serial),
                .lot = lot_->name,
                .operator_name = operator_};
    order.plan = words_of(lot_->plan);
    order.setup.faults = is_demonstration() ? demonstration_faults(order.serial) : specs::Names();
    last_serial_ = order.serial;

    // Taking the bench can take a while, and others must get their answers meanwhile.
    starting_ = true;
    stop_while_starting_ = nullptr;
    lock.unlock();
    std::unique_ptr<LiveRun> run;
    std::string trouble;
    try {
        run = std::make_unique<LiveRun>(order, site_);
    } catch (const std::exception& error) {
        trouble = error.what();
    }
    lock.lock();
    starting_ = false;
    if (!run) {
        throw Refusal("cannot_start", trouble);
    }
    run_ = std::move(run);
    if (stop_while_starting_ != nullptr) {
        run_->stop(stop_while_starting_);
    }
}

void FixtureSession::answer(std::optional<int> id, const std::string& text) {
    const std::scoped_lock lock(mutex_);
    if (!run_) {
        throw Refusal("no_prompt", "nothing is being asked");
    }
    run_->answer(id, text);
}

void FixtureSession::stop(const char* reason) {
    const std::scoped_lock lock(mutex_);
    stop_while_starting_ = reason;
    if (run_) {
        run_->stop(reason);
    }
}

void FixtureSession::input(const std::string& line) {
    const std::string text = clean_scan(line, site_);
    const std::string word = upper_case(text);
    const View now = view();
    if (text.empty()) {
        return;
    }
    if (word == "/STOP") {
        stop();
    } else if (now.run && now.run->prompt) {
        answer(now.run->prompt->id, text);
    } else if (now.stage == Stage::running) {
        throw Refusal("busy", "a run is under way on fixture " + name());
    } else if (word == "/OUT") {
        sign_out();
    } else if (word == "/LOT") {
        choose_lot("");
    } else if (now.stage == Stage::signed_out || site_.operators.contains(word) ||
               word == upper_case(now.operator_name)) {
        sign_in(text);
    } else if (now.stage == Stage::choosing_lot || lot_named(text)) {
        choose_lot(text);
    } else {
        scan(text);
    }
}

} // namespace panelgate::station
