#include "tools/cluster/helper_rank.hpp"
#include "tools/cluster/world.hpp"
#include "tools/commands/commands.hpp"

int main(int argc, char** argv) {
    using namespace ratchet;
    using namespace ratchet::cli;

    prepare_process();
    // Outside the work, since the farewell needs it after an exception too.
    std::optional<cluster::World> joined;
    run_and_exit([&] {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        cluster::World& world = joined.emplace();
        before_exit([&world](ExitCode code) {
            // A helper that fails must look dead to the launcher, or nobody would know.
            if (world.rank() == 0 || code == ExitCode::success) {
                world.leave();
            }
        });
        if (world.rank() > 0) {
            cluster::help_rank_zero(world.rank(), world.relay(), world.exchange(), arguments);
        }
        const auto join = [&](const Formula& formula) -> Exchange& {
            if (world.relay().has_neighbours()) {
                world.relay().hand_down(cluster::encode(formula));
            }
            return world.exchange();
        };
        return solve_from({.search = {}, .rank = 0}, arguments, {join, [&] { return world.relay().ending(); }});
    });
}
