// A part of the reformulation-linearisation technique, or RLT (Sherali and Adams 1990). If x times z has a variable for
// several z of one constraint, that constraint times x is linear too: at most one of those products holds if at most
// one z does, and only with x; and x implies one of them if one z must hold. Only products that already have a variable
// are used, so the LP gains rows and no columns. They are recognised by their clauses, whoever wrote those.

#include "pb/lp/product_rows.hpp"

#include "core/model/clause.hpp"
#include "pb/structure/conflict_graph.hpp"

#include <map>

namespace ratchet {

namespace {

struct Product {
    Lit other_factor;
    Lit result;
};

/// By factor.
Lists<Product> find_products(const Matrix& matrix) {
    std::vector<std::pair<Lit, Lit>> binaries;
    for (std::uint32_t number = 0; number < matrix.row_count(); ++number) {
        if (const Matrix::Row row = matrix[number]; row.terms.size() == 2 && row.degree == 1) {
            binaries.emplace_back(std::minmax(row.terms[0].literal, row.terms[1].literal));
        }
    }
    std::sort(binaries.begin(), binaries.end());
    const auto implies = [&](Lit cause, Lit effect) {
        return std::binary_search(binaries.begin(), binaries.end(),
                                  std::pair(std::min(~cause, effect), std::max(~cause, effect)));
    };
    std::vector<std::pair<Lit, Product>> products;
    for (std::uint32_t number = 0; number < matrix.row_count() && !binaries.empty(); ++number) {
        const Matrix::Row row = matrix[number];
        for (std::size_t index = 0; row.terms.size() == 3 && row.degree == 1 && index < 3; ++index) {
            const Lit result = row.terms[index].literal;
            const Lit first = ~row.terms[(index + 1) % 3].literal;
            const Lit second = ~row.terms[(index + 2) % 3].literal;
            if (implies(result, first) && implies(result, second)) {
                products.push_back({first, {second, result}});
                products.push_back({second, {first, result}});
            }
        }
    }
    return {2 * std::size_t{matrix.variable_count()}, [&](auto add) {
                for (const auto& [factor, product] : products) {
                    add(factor.index(), product);
                }
            }};
}

/// The rows that a literal is in, if they are clauses, and that its negation is in, if they say "at most one".
struct Group {
    std::uint32_t row = 0;
    bool exclusive = false;

    bool operator<(const Group& other) const {
        return std::pair(row, exclusive) < std::pair(other.row, other.exclusive);
    }
};

Lists<Group> find_groups(const Matrix& matrix) {
    return {
        2 * std::size_t{matrix.variable_count()}, [&](auto add) {
            for (std::uint32_t number = 0; number < matrix.row_count(); ++number) {
                const Matrix::Row row = matrix[number];
                for (const SmallTerm& term : row.terms.first(row.terms.size() > 2 ? row.terms.size() : 0)) {
                    if (row.degree == 1 || row.slack == 1) {
                        add((row.degree == 1 ? term.literal : ~term.literal).index(), Group{number, row.degree != 1});
                    }
                }
            }
        }};
}

} // namespace

std::uint64_t add_product_rows(Matrix& matrix, const Tuning& tuning, Proof* proof) {
    const Lists<Product> products = find_products(matrix);
    if (products.item_count() == 0) {
        return 0;
    }
    const Lists<Group> groups = find_groups(matrix);
    const std::uint32_t rows_before = matrix.row_count();
    std::uint64_t steps = 0;
    for (std::uint32_t index = 0; index < 2 * matrix.variable_count() && steps < tuning.lp_product_steps; ++index) {
        // For each group, the product with each of its literals that has one.
        std::map<Group, std::map<Lit, Lit>> multiplied;
        for (const Product& product : products[index].first(products[index].size() > 1 ? products[index].size() : 0)) {
            for (const Group& group : groups[product.other_factor.index()]) {
                multiplied[group][product.other_factor] = product.result;
                steps += 10;
            }
        }
        for (const auto& [group, results] : multiplied) {
            std::vector<Lit> literals{~Lit::from_index(index)};
            for (const auto& [factor, result] : results) {
                literals.push_back(result);
            }
            const bool is_useful =
                group.exclusive ? results.size() > 1 : results.size() == matrix[group.row].terms.size();
            if (!is_useful || !make_distinct(literals)) {
                continue;
            }
            BasicInequality<std::int64_t> row{.terms = {}, .degree = group.exclusive ? std::ssize(literals) - 1 : 1};
            for (const Lit lit : literals) {
                row.terms.push_back({1, group.exclusive ? ~lit : lit});
            }
            row.id = group.exclusive ? at_most_one(literals, proof).id : ProofLog(proof).implied(literals);
            matrix.add(row);
        }
    }
    return matrix.row_count() - rows_before;
}

} // namespace ratchet
