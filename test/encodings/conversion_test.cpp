#include "api/session.hpp"
#include "encodings/conversion.hpp"
#include "encodings/linearise.hpp"
#include "parsers/read.hpp"
#include "parsers/strict_names.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/random_instances.hpp"

using namespace ratchet;
using namespace ratchet::test;

namespace {

std::string text_of(const Conversion& conversion, WcnfDialect dialect = WcnfDialect::hard_marks) {
    std::string text;
    write_problem(conversion.problem, dialect, {}, [&](std::string_view piece) { text += piece; });
    return text;
}

std::string converted(std::string_view text, Format from, const ConversionSettings& settings) {
    return text_of(convert(read_problem(text, "in", from).problem, settings), settings.dialect);
}

std::optional<Integer> solved_optimum(const Problem& problem) {
    const CallResult result = Session(problem, {}).solve({});
    return result.best ? std::optional(result.best->cost) : std::nullopt;
}

/// A sum plus a constant in normal form, with variables by their numbers in the file.
std::string spell(std::vector<WeightedLit> terms, Integer constant, const std::vector<std::uint32_t>& numbers) {
    for (WeightedLit& term : terms) {
        term.literal = Lit(numbers[term.literal.var()], term.literal.negated());
    }
    constant += normalise(terms);
    std::string text = constant.to_string();
    for (const auto& [coefficient, lit] : terms) {
        text += " + " + coefficient.to_string() + (lit.negated() ? " ~x" : " x") + std::to_string(lit.var());
    }
    return text;
}

std::string spell(const Problem& problem, Range sum, const Integer& constant) {
    std::vector<WeightedLit> terms;
    for (const Problem::Term& term : problem.terms(sum)) {
        REQUIRE(term.factors.size == 1);
        terms.push_back({term.coefficient, problem.literals(term.factors).front()});
    }
    return spell(terms, constant, strict_numbers(problem, problem.variable_count));
}

std::map<ConstraintId, std::string> spell_constraints(const Formula& formula,
                                                      const std::vector<std::uint32_t>& numbers) {
    std::map<ConstraintId, std::string> spelled;
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        std::vector<WeightedLit> terms;
        for (const Lit lit : formula.clauses[index]) {
            terms.push_back({1, lit});
        }
        spelled[formula.clauses.id(index)] = spell(terms, -1, numbers);
    }
    for (const Inequality& inequality : formula.inequalities) {
        spelled[inequality.id] = spell(inequality.terms, -inequality.degree, numbers);
    }
    return spelled;
}

} // namespace

TEST_CASE("a converted file has the same optimum") {
    Random random(21);
    Tally tally;
    for (int round = 0; round < 240; ++round) {
        INFO("round ", round);
        Problem source = random_problem(random, static_cast<Format>(round % 4), 4, round % 15 == 0 ? 65 : 3);
        ConversionSettings settings{.format = static_cast<Format>(round / 4 % 4)};
        settings.dialect = random.coin() ? WcnfDialect::hard_marks : WcnfDialect::top_weight;
        if (const std::uint32_t choice = random.below(5); choice < 4) {
            settings.encoding = static_cast<SumEncoding>(choice);
        }
        if (settings.format == Format::cnf) {
            source.objective.reset();
            std::erase_if(source.rows, [](const Problem::Row& row) { return row.soft; });
            std::erase_if(source.clauses, [](const Problem::Clause& clause) { return clause.soft; });
        }
        const Conversion conversion = convert(source, settings);
        const Problem read = read_problem(text_of(conversion, settings.dialect), "out", settings.format).problem;
        std::optional<Integer> best = solved_optimum(read);
        if (best) {
            best = (*best + conversion.offset) * (conversion.negated ? -1 : 1);
        }
        REQUIRE(best == optimum(source));
        tally(best ? "solved" : "refuted", 1);
        tally("offsets", conversion.offset != 0 ? 1 : 0);
        tally("negations", conversion.negated ? 1 : 0);
    }
    tally.require({"solved", "refuted", "offsets", "negations"});
}

TEST_CASE("an OPB file holds the linearised constraints by id, and the exact objective") {
    Random random(22);
    for (int round = 0; round < 240; ++round) {
        INFO("round ", round);
        const std::uint32_t bits = interesting_bits[random.below(interesting_bits.size())];
        Problem source = random_problem(random, static_cast<Format>(round % 4), 6, bits);
        if (!source.names.empty()) {
            source.names.back() = random.coin() ? "last" : "x40";
        }
        const Formula formula = linearise(source);
        const std::vector<std::uint32_t> numbers = strict_numbers(source, formula.variable_count);
        const Problem read = read_problem(text_of(convert(source, {})), "out.opb", {}).problem;

        REQUIRE(read.rows.size() == formula.constraint_count());
        for (const auto& [id, expected] : spell_constraints(formula, numbers)) {
            const Problem::Row& row = read.rows[id - 1];
            REQUIRE(row.relation == Relation::at_least);
            REQUIRE(row.line == id + (source.optimises() ? 2 : 1));
            REQUIRE(spell(read, row.terms, -row.bound) == expected);
        }
        REQUIRE(read.objective.has_value() == source.optimises());
        if (read.objective) {
            REQUIRE_FALSE(read.maximises());
            REQUIRE(spell(read, read.objective->terms, 0) ==
                    spell(formula.objective.terms, formula.objective.offset, numbers));
        }
    }
}

TEST_CASE("clauses keep their order, literals, numbers and weights within their format") {
    const std::string wcnf = "0 7 -3 0\nh 9 9 -9 0\n5 0\nh 0\n99999999999999999999 3 3 0\n";
    CHECK(converted(wcnf, Format::wcnf, {.format = Format::wcnf}) == wcnf);
    CHECK(converted("p wcnf 4 2 9\n9 4 1 0\n8 -4 0\n", Format::wcnf, {.format = Format::wcnf}) == "h 4 1 0\n8 -4 0\n");
    const std::string cnf = "p cnf 12 4\n7 -3 0\n9 9 -9 0\n0\n7 -3 0\n";
    CHECK(converted(cnf, Format::cnf, {.format = Format::cnf}) == cnf);
}

TEST_CASE("strict dialects get no empty sum, empty clause or weight of 0") {
    CHECK(converted("min: ; >= 1 ;", Format::opb, {}) == "* #variable= 1 #constraint= 1\nmin: +0 x1 ;\n+0 x1 >= 1 ;\n");
    CHECK(converted("0 2 0\n5 0\nh 0\n", Format::wcnf, {.format = Format::wcnf, .dialect = WcnfDialect::top_weight}) ==
          "p wcnf 2 4 11\n5 2 0\n5 -2 0\n11 2 0\n11 -2 0\n");
    CHECK(converted("0 2 0\n3 -1 2 0\nh 1 0\n", Format::wcnf, {.format = Format::wbo}) ==
          "* #variable= 2 #constraint= 2 #soft= 1 mincost= 3 maxcost= 3 sumcost= 3\n"
          "soft: 4 ;\n[3] -1 x1 +1 x2 >= 0 ;\n+1 x1 >= 1 ;\n");
}

TEST_CASE("costs are never dropped to make a CNF") {
    CHECK_THROWS_AS(converted("min: x1 ;", Format::opb, {.format = Format::cnf}), std::runtime_error);
    CHECK_THROWS_AS(converted("[1] x1 >= 1 ;", Format::wbo, {.format = Format::cnf}), std::runtime_error);
    CHECK_THROWS_AS(converted("1 1 0", Format::wcnf, {.format = Format::cnf}), std::runtime_error);
}
