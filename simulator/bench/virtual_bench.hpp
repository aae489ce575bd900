#pragma once

#include "simulator/bench/rig.hpp"
#include "simulator/bench/server.hpp"
#include "simulator/world/main_board.hpp"

#include <filesystem>
#include <optional>

namespace panelgate::simulator {

/// A rig that runs in real time behind sockets, from construction to destruction.
class VirtualBench {
public:
    /// If `state_file` is not empty, it is kept current with what is energized and any abuses.
    /// Throws InputError if it cannot be written, or the model cannot be simulated.
    VirtualBench(const Scenario& scenario, std::filesystem::path state_file);

    [[nodiscard]] const std::string& bench_file() const { return bench_file_; }

    /// As `Rig::move_probe`, from any thread.
    void move_probe(const std::string& signal);

private:
    void write_state();

    Rig rig_;
    std::optional<MainBoard> main_board_;
    std::filesystem::path state_file_;
    std::optional<std::pair<specs::Names, specs::Names>> written_state_;
    std::string bench_file_;
    std::unique_ptr<Emulator> vxi11_front_;
    std::unique_ptr<Emulator> port_mapper_;
    std::optional<Server> server_;
};

} // namespace panelgate::simulator
