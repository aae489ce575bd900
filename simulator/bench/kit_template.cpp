#include "simulator/bench/kit_template.hpp"

#include "simulator/bench/rig.hpp"

namespace panelgate::simulator {

std::string kit_template(const specs::PanelSpec& spec, Kit kit, const specs::Names& choices) {
    return Rig({spec, "", {}, choices, kit}, [] { return Seconds(0); }).template_bench_file();
}

} // namespace panelgate::simulator
