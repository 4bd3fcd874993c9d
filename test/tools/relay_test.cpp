#include "core/model/fingerprint.hpp"
#include "test/support/optimising.hpp"
#include "tools/cluster/relay.hpp"

#include <thread>

using namespace ratchet;
using namespace ratchet::cli;
using namespace ratchet::cli::cluster;
using namespace ratchet::test;

namespace {

using Mailbox = std::optional<std::string>;

class MemoryChannel final : public Channel {
public:
    MemoryChannel(Mailbox& out, Mailbox& in, std::size_t& longest) : out_(out), in_(in), longest_(longest) {}

    bool is_clear() override { return !out_; }
    void send(std::string bytes) override {
        REQUIRE(is_clear());
        longest_ = std::max(longest_, bytes.size());
        out_ = std::move(bytes);
    }
    std::optional<std::string> receive() override { return std::exchange(in_, std::nullopt); }

private:
    Mailbox& out_;
    Mailbox& in_;
    std::size_t& longest_;
};

/// Ranks in one process, whose rounds are made in a random order.
struct Network {
    Network(std::uint32_t ranks, Relay::Volume volume) : exchanges(ranks) {
        for (std::uint32_t rank = 0; rank < ranks; ++rank) {
            std::vector<Channel*> links;
            for (const std::uint32_t other : neighbours_of(rank, ranks)) {
                links.push_back(&channels.emplace_back(mailboxes[{rank, other}], mailboxes[{other, rank}], longest));
            }
            REQUIRE(links.size() <= 3);
            relays.emplace_back(exchanges[rank], rank, links, volume);
            running.push_back(rank);
        }
    }

    void round() {
        random.shuffle(running);
        std::erase_if(running, [&](std::uint32_t rank) { return !relays[rank].round(); });
    }
    void rounds(int count) {
        for (; count > 0; --count) {
            round();
        }
    }
    [[nodiscard]] bool is_silent() const {
        return std::none_of(mailboxes.begin(), mailboxes.end(), [](const auto& box) { return box.second.has_value(); });
    }

    Random random{96};
    std::size_t longest = 0;
    std::map<std::pair<std::uint32_t, std::uint32_t>, Mailbox> mailboxes;
    std::deque<MemoryChannel> channels;
    std::deque<Exchange> exchanges;
    std::deque<Relay> relays;
    std::vector<std::uint32_t> running;
};

/// One rank's search, of the formula as it has arrived there.
struct Searcher {
    Searcher(Formula given, const Options& options, Exchange& exchange)
        : formula(std::move(given)), optimiser(formula, options, nullptr, &exchange) {}

    Formula formula;
    Terminator stop;
    Optimiser optimiser;
};

} // namespace

TEST_CASE("formulas and messages survive their encoding, and one that is cut short is noticed") {
    Random random(97);
    for (const std::uint32_t bits : interesting_bits) {
        Formula formula = random_program(random, 200, bits);
        formula.add_variable(true);
        formula.objective.offset = -random_magnitude(random, bits);
        const Formula copy = decode_formula(encode(formula));
        CHECK(fingerprint(copy) == fingerprint(formula));
        CHECK(std::pair(copy.variable_count, copy.helpers) == std::pair(formula.variable_count, formula.helpers));

        Solution best{Assignment(1 + random.below(70)), formula.objective.offset, ""};
        for (Var var = 0; var < best.values.size(); ++var) {
            best.values.make_true({var, random.coin()});
        }
        const Message sent{{std::make_shared<const Solution>(best), random_magnitude(random, bits), true},
                           {{{UINT64_MAX, 5}, formula.clauses}},
                           std::string("a\0b", 3),
                           true,
                           StopReason::memory_limit};
        const std::string bytes = encode(sent);
        const Message got = decode_message(bytes);
        CHECK((got.bounds.best->values == best.values && got.bounds.best->cost == best.cost));
        CHECK((got.bounds.lower == sent.bounds.lower && got.ending == sent.ending));
        CHECK(encode(got) == bytes);
        CHECK_THROWS_AS((void)decode_message(bytes.substr(0, random.below(bytes.size()))), std::logic_error);
    }
}

TEST_CASE("news crosses a hundred ranks in a few rounds of bounded messages, and then they fall silent") {
    constexpr std::uint32_t ranks = 100;
    Network network(ranks, {.literals = 20, .formula_bytes = 64});
    const std::string formula(1000, 'f');
    network.relays[0].hand_down(formula);
    std::vector<LemmaPool::Subscription> searches;
    for (std::uint32_t rank = 0; rank < ranks; ++rank) {
        Exchange& exchange = network.exchanges[rank];
        searches.push_back(exchange.lemmas.subscribe());
        exchange.bounds.post({.best = std::make_shared<const Solution>(
                                  Solution{Assignment(8), Integer(1000 - static_cast<int>(rank)), ""}),
                              .lower = Integer(static_cast<int>(rank % 50))});
        exchange.lemmas.post_units(searches.back(), {}, std::array{Lit::positive(rank)});
        ClauseList clauses;
        for (int count = 0; count < 500; ++count) {
            clauses.add(random_literals(network.random, ranks, 2 + count % 6));
        }
        exchange.lemmas.post_clauses(searches.back(), {}, clauses);
    }
    // The tree is 6 deep, so its longest path has 12 links.
    network.rounds(2 * 12);
    for (const Exchange& exchange : network.exchanges) {
        REQUIRE((exchange.bounds.get().best->cost == 901 && exchange.bounds.get().lower == Integer(49)));
    }
    network.rounds(250);
    CHECK(network.is_silent());
    CHECK(network.longest < 160);
    for (std::uint32_t rank = 1; rank < ranks; ++rank) {
        REQUIRE(*network.relays[rank].take_formula() == formula);
        std::map<std::size_t, std::size_t> by_length;
        for (const auto& lemmas : network.exchanges[rank].lemmas.read(searches[rank])) {
            by_length[lemmas->clauses[0].size()] += lemmas->clauses.size();
        }
        REQUIRE(by_length[1] == ranks - 1);
        REQUIRE((by_length.size() == 2 && by_length[2] > 0));
    }

    network.relays[77].end(StopReason::memory_limit);
    network.rounds(3 * 12);
    CHECK((network.running.empty() && network.is_silent()));
    CHECK(network.relays[0].ending() == StopReason::memory_limit);
}

TEST_CASE("ranks agree with one linear search, also where they presolve differently") {
    Random random(98);
    Tally tally;
    Tally plain;
    // What fires depends on the timing of the threads.
    const auto wanted = {"shared_units", "shared_clauses", "withheld_lemmas", "remote_solutions"};
    for (int round = 0; round < 80 || (round < 5000 && !tally.has(wanted)); ++round) {
        INFO("round ", round);
        const Formula formula =
            random_program(random, 50 + 2 * random.below(30), round % 10 == 0 ? 70 : random.below(8));
        const std::optional<Integer> best =
            optimise(formula, {.mode = Mode::gray_box, .search = {}}, std::nullopt, plain);
        Options options = mixed_options(random);
        options.search.tuning.slice = 20 + random.below(100);
        // Clause learning alone would take minutes on a few of these.
        options.search.learning = Learning::automatic;
        Network network(2 + random.below(4), {.literals = 10 + random.below(100)});

        std::deque<Searcher> searchers;
        std::vector<std::thread> callers;
        for (Exchange& exchange : network.exchanges) {
            options.rank = searchers.size();
            options.threads = 1 + random.below(2);
            options.parts.presolve = random.below(6) != 0;
            Searcher& searcher = searchers.emplace_back(decode_formula(encode(formula)), options, exchange);
            callers.emplace_back([&] { searcher.optimiser.solve({.budget = {.stop = &searcher.stop}}); });
        }
        while (!network.exchanges[0].bounds.get().are_final) {
            network.round();
            std::this_thread::yield();
        }
        const auto answer = network.exchanges[0].bounds.get().best;

        for (std::size_t rank = 0; rank < callers.size(); ++rank) {
            searchers[rank].stop.request();
            callers[rank].join();
            tally.add(searchers[rank].optimiser.work().counts);
        }
        REQUIRE((answer ? std::optional(answer->cost) : std::nullopt) == best);
        REQUIRE(
            (!answer || (formula.is_satisfied_by(answer->values) && formula.objective.cost(answer->values) == best)));
        tally("remote_solutions", answer && answer->finder == "another-rank" ? 1 : 0);
    }
    tally.require(wanted);
}
