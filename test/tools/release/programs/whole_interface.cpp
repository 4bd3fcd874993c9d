// Uses every member of the two headers, and prints only what the manual promises.

#include <ratchet/ipamir.h>
#include <ratchet/solver.hpp>

#include <algorithm>
#include <cstring>
#include <iostream>
#include <new>
#include <stdexcept>

using namespace ratchet;

/// A value with a pattern after it. A library whose type has grown reads the pattern, or writes over it.
template <class Value> class Fenced {
public:
    template <class Make> explicit Fenced(Make make) {
        std::memset(bytes_, pattern, sizeof bytes_);
        value_ = new (bytes_) Value(make());
    }
    ~Fenced() {
        value_->~Value();
        if (std::count(bytes_ + sizeof(Value), bytes_ + sizeof bytes_, pattern) != fence) {
            std::cout << "the library wrote past the end of a value\n";
        }
    }
    Value& operator*() { return *value_; }
    Value* operator->() { return value_; }

private:
    static constexpr unsigned char pattern = 0xA5;
    static constexpr int fence = 1024;
    alignas(Value) unsigned char bytes_[sizeof(Value) + fence];
    Value* value_;
};

template <class Value> Value plain() {
    return Value();
}

template <class Values> void show(const char* label, const Values& values) {
    std::cout << label;
    for (const auto& value : values) {
        std::cout << ' ' << value;
    }
    std::cout << '\n';
}

template <class Error, class Misuse> void expect(const char* label, Misuse misuse) {
    try {
        misuse();
    } catch (const Error&) {
        std::cout << "throws " << label << '\n';
    }
}

void optimise() {
    Fenced<Settings> settings([] { return Settings{7, true, 1}; });
    Fenced<Solver> solver([&] { return Solver(*settings); });
    const Literal x = solver->add_variable(), y = solver->add_variable(), z = solver->add_variable();
    solver->add_clause({x, y});
    solver->add_cardinality({x, y, z}, Comparison::at_most, 2);
    solver->add({{1, x}, {2, y}, {4, z}}, Comparison::not_equal, 1);
    solver->minimize({{1, x}, {10, y}, {100, z}}, Number("1000000000000000000000"));
    const Soft first = solver->add_soft_clause({-y}, 5);
    const Soft second = solver->add_soft({{1, x}, {1, z}}, Comparison::equal, 2, 20);
    std::cout << "numbers " << solver->variable_count() << ' ' << first << ' ' << second << '\n';

    Fenced<Query> query(plain<Query>);
    Number last;
    bool was_asked = false;
    query->time_limit = 1000;
    query->work_limit = 1000000;
    query->should_stop = [&] { return !(was_asked = true); };
    query->on_solution = [&](const Result& result) { last = *result.cost; };
    Fenced<Result> best([&] { return solver->solve(*query); });
    std::cout << "best " << static_cast<int>(best->status) << ' ' << best->cost->to_string() << ' '
              << (best->lower_bound == last) << (best->upper_bound == last) << was_asked << best->has_solution()
              << best->value(-x) << best->statistics.count("conflicts") << '\n';
    show("model", best->model);
    show("violated", best->violated);

    solver->set_weight(second, 200);
    query->lazy = [&](const Result& result) {
        if (result.value(z)) {
            solver->add({{1, -z}}, Comparison::at_least, 1);
        }
    };
    show("lazy", solver->solve(*query).model);
    solver->maximize({{300, x}}, -1);
    std::cout << "maximum " << solver->solve().cost->to_int64() << '\n';

    Fenced<Result> none([&] { return solver->solve(Query{{-y}}); });
    std::cout << "none " << static_cast<int>(none->status) << ' ' << none->cost.has_value() << '\n';
    show("core", none->core);
    expect<std::logic_error>("logic_error", [&] { return none->value(x); });
    expect<std::invalid_argument>("invalid_argument", [&] { solver->add_clause({0}); });
}

void list_and_stop() {
    Solver first;
    first.add_clause({1, 2, 3});
    Solver second(std::move(first));
    first = std::move(second);
    first.minimize({{1, 1}, {1, 2}, {1, 3}});
    Fenced<Listing> listing(plain<Listing>);
    int count = 0;
    const auto tally = [&](const Result&) { return ++count > 0; };
    std::cout << "all " << first.enumerate(tally, *listing) << ' ' << count << '\n';
    count = 0;
    *listing = {std::vector<Literal>{1}, true};
    std::cout << "projected " << first.enumerate(tally, *listing, Query()) << ' ' << count << '\n';
    const auto stop = [&](const Result&) {
        first.interrupt();
        return true;
    };
    std::cout << "interrupted " << first.enumerate(stop) << '\n';
}

void load() {
    Solver solver(Settings{0, false, 2});
    solver.load("instances/knapsack.opb", "opb");
    const Result result = solver.solve();
    std::cout << "file " << solver.names().size() << ' ' << result.cost->to_string() << ' '
              << result.value(solver.names().at("tent")) << '\n';
    expect<std::runtime_error>("runtime_error", [] { Solver().load("instances/absent.opb"); });
}

void count() {
    const Number small(-3), large("+12345678901234567890123");
    std::cout << "order " << (small < large) << (small > large) << (small <= small) << (small >= large)
              << (small != large) << (Number() == 0) << ' ' << large.to_string() << '\n';
    expect<std::out_of_range>("out_of_range", [&] { return large.to_int64(); });
    expect<std::invalid_argument>("invalid_argument", [] { return Number("ten"); });
    std::cout << "version " << std::count(version(), version() + std::strlen(version()), '.') << '\n';
}

void use_ipamir() {
    void* const solver = ipamir_init();
    ipamir_set_terminate(solver, nullptr, [](void*) { return 0; });
    for (const int32_t literal : {1, 2, 0}) {
        ipamir_add_hard(solver, literal);
    }
    ipamir_add_soft_lit(solver, 1, 3);
    ipamir_add_soft_lit(solver, 2, 5);
    std::cout << "ipamir " << (std::strlen(ipamir_signature()) > 0) << ' ' << ipamir_solve(solver) << ' '
              << ipamir_val_obj(solver) << ' ' << ipamir_val_lit(solver, 2);
    ipamir_assume(solver, -1);
    ipamir_assume(solver, -2);
    std::cout << ' ' << ipamir_solve(solver);
    ipamir_add_hard(solver, 1);
    std::cout << ' ' << ipamir_solve(solver) << '\n';
    ipamir_release(solver);
}

int main() {
    optimise();
    list_and_stop();
    load();
    count();
    use_ipamir();
}
