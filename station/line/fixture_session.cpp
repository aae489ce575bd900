#include "station/line/fixture_session.hpp"

#include "specs/enum_names.hpp"
#include "station/executive/admission.hpp"
#include "station/line/demonstration.hpp"
#include "station/line/scanner.hpp"
#include "station/site/refusal.hpp"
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

FixtureSession::FixtureSession(Site::Fixture fixture, const Site& site, StoreCache& store)
    : fixture_(std::move(fixture)), site_(site), store_(store) {
    if (!is_demonstration()) {
        const auto file = Library::installed().bench(specs::read_document(fixture_.bench));
        is_virtual_ = file.is_virtual;
        model_ = file.model;
    }
}

void FixtureSession::note_power(Power power) {
    const std::scoped_lock lock(mutex_);
    power_before_ = power;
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
        stage(), starting_ ? Power::on : power_before_, operator_,      lot_ ? lot_->name : "",
        {},      lot_ ? lot_->model : model_,           example_serial_};
    if (run_ && !starting_) {
        view.run = run_->view();
        view.stage = view.run->finished ? stage() : Stage::running;
        const Power after = view.run->run.powered_down ? Power::off : Power::unconfirmed;
        view.power = view.run->finished ? after : Power::on;
    }
    return view;
}

std::vector<records::Lot> FixtureSession::lots() const {
    auto lots = store_.open_lots();
    std::erase_if(lots, [&](const records::Lot& lot) {
        return lot.is_virtual != is_virtual_ || (!model_.empty() && lot.model != model_);
    });
    return lots;
}

std::shared_ptr<const records::LotStatus> FixtureSession::lot_status(const View& view) const {
    return view.lot.empty() ? nullptr : store_.lot(view.lot);
}

std::optional<FixtureSession::Reference> FixtureSession::reference(const View& view) const {
    if (!site_.requires_reference) {
        return std::nullopt;
    }
    const auto standing = store_.fixture(fixture_key(fixture_.bench, name()), view.model);
    return Reference{!view.model.empty() && is_reference_due(standing, site_),
                     standing.lock_reason};
}

void FixtureSession::release(const records::Signature& signature, bool new_baseline) {
    records::Database database(site_.database, records::Database::Access::write);
    release_fixture(database, fixture_key(fixture_.bench, name()), signature, new_baseline);
}

std::optional<records::Lot> FixtureSession::lot_named(const std::string& name) const {
    for (const auto& lot : lots()) {
        if (upper_case(lot.name) == upper_case(name)) {
            return lot;
        }
    }
    return std::nullopt;
}

void FixtureSession::require_idle() const {
    if (stage() == Stage::running) {
        throw Refusal("busy", "a run is under way on fixture " + name());
    }
}

void FixtureSession::take_verdict_down() {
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
    take_verdict_down();
}

void FixtureSession::sign_out() {
    const std::scoped_lock lock(mutex_);
    require_idle();
    take_verdict_down();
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
    example_serial_ = lot && is_demonstration() ? example_serial(lot->model) : "";
    lot_ = std::move(lot);
    take_verdict_down();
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
    order.setup.faults = is_demonstration() ? demonstration_faults(lot_->model, order.serial,
                                                                   order.serial == last_serial_)
                                            : specs::Names();
    order.fixture = name();
    order.lot_must_exist = true;

    // Taking the bench can take a while, and others must get their answers meanwhile.
    starting_ = true;
    stop_while_starting_ = nullptr;
    lock.unlock();
    std::unique_ptr<LiveRun> run;
    const char* code = "cannot_start";
    std::string trouble;
    try {
        run = std::make_unique<LiveRun>(order, site_);
    } catch (const Refusal& refusal) {
        code = refusal.code();
        trouble = refusal.what();
    } catch (const std::exception& error) {
        trouble = error.what();
    }
    lock.lock();
    starting_ = false;
    if (!run) {
        throw Refusal(code, trouble);
    }
    run_ = std::move(run);
    last_serial_ = order.serial;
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
