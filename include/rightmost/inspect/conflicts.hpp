// The conflict report, with a sentence that has two derivations wherever one is found.
#pragma once

#include <rightmost/explain/conflict_report.hpp>
#include <rightmost/inspect/ambiguity.hpp>
#include <rightmost/inspect/columns.hpp>
#include <rightmost/inspect/methods.hpp>
#include <rightmost/inspect/spelling.hpp>
#include <rightmost/inspect/tree_text.hpp>

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost {
namespace detail {

// Shows the trees from the lowest node that holds all their differences, and a subtree that both have as
// one line. Symbols are written as in the rest of the report.
class ambiguity_text {
public:
    ambiguity_text(const inspected_grammar& source, const ambiguity& found)
        : write_(source.write()), found_(found) {
        while (descend()) {
        }
    }

    [[nodiscard]] std::string text() const {
        std::string out = "  ambiguity:" + terminals(0, found_.position) + " ." +
                          terminals(found_.position, found_.sentence.size()) + "\n";
        for (const int which : {0, 1}) {
            const action taken = which == 0 ? found_.first_action : found_.second_action;
            out += taken.kind == action_kind::shift ? "    with the shift:\n"
                   : taken.kind == action_kind::accept
                       ? "    with the accept:\n"
                       : "    with the reduction by rule " +
                             std::to_string(write_.grammar.rule_number[taken.number]) + ":\n";
            out += tree_text(which);
        }
        return out;
    }

private:
    // Equal subtrees over the same part of the sentence get equal numbers.
    std::vector<std::size_t> shapes_of(const parse_tree& tree) {
        std::vector<std::size_t> shapes;
        for (const parse_tree::node& node : tree.nodes) {
            std::vector<std::size_t> key{node.begin, static_cast<std::size_t>(node.production + 1)};
            for (const std::size_t child : node.children) key.push_back(shapes[child]);
            shapes.push_back(numbers_.emplace(std::move(key), numbers_.size()).first->second);
        }
        return shapes;
    }

    bool descend() {
        const parse_tree::node& one = found_.first.nodes[roots_[0]];
        const parse_tree::node& other = found_.second.nodes[roots_[1]];
        if (one.production != other.production) return false;
        std::vector<std::size_t> differing;
        for (std::size_t i = 0; i < one.children.size(); ++i)
            if (shapes_[0][one.children[i]] != shapes_[1][other.children[i]]) differing.push_back(i);
        if (differing.size() != 1) return false;
        roots_[0] = one.children[differing[0]];
        roots_[1] = other.children[differing[0]];
        return true;
    }

    [[nodiscard]] std::string terminals(std::size_t begin, std::size_t end) const {
        std::string out;
        for (; begin < end; ++begin) write_.symbol(out += ' ', found_.sentence[begin]);
        return out;
    }

    [[nodiscard]] std::string tree_text(int which) const {
        const std::set<std::size_t> shared(shapes_[1 - which].begin(), shapes_[1 - which].end());
        columns lines;
        walk_outline(*trees_[which], roots_[which], [&](std::string line, std::size_t place) {
            const parse_tree::node& node = trees_[which]->nodes[place];
            const bool opens = place == roots_[which] || !shared.contains(shapes_[which][place]);
            write_.symbol(line, node.symbol);
            std::string note;
            if (node.production >= 0 && opens)
                note = "rule " + std::to_string(write_.grammar.rule_number[node.production]);
            else if (node.production >= 0)
                note = node.begin == node.end ? "=> (empty)" : "=>" + terminals(node.begin, node.end);
            lines.add({std::move(line), std::move(note)});
            return opens;
        });
        return lines.text("      ");
    }

    notation write_;
    const ambiguity& found_;
    const parse_tree* trees_[2]{&found_.first, &found_.second};
    std::map<std::vector<std::size_t>, std::size_t> numbers_;
    std::vector<std::size_t> shapes_[2]{shapes_of(found_.first), shapes_of(found_.second)};
    std::size_t roots_[2]{found_.first.nodes.size() - 1, found_.second.nodes.size() - 1};
};

// The weakest method above the inspection's own that has no conflict, or else its own.
inline method stronger_method(const inspection& of) {
    if (of.shift_reduce() + of.reduce_reduce() == 0) return of.method();
    for (const method how : {slr, lalr, minimal_lr1}) {
        if (how <= of.method()) continue;
        if (const inspection tried = of.with(how); tried && tried.shift_reduce() + tried.reduce_reduce() == 0)
            return how;
    }
    if (of.method() == glr || lookahead_of(of.method()) >= advised_lookahead) return of.method();
    return method_with_lookahead(of, advised_lookahead).value_or(of.method());
}

// The searches of one report share a budget, so that thousands of conflicts do not take minutes. The later
// ones still get enough for the usual ambiguities.
class ambiguity_notes {
public:
    explicit ambiguity_notes(const inspected_table& of) : of_(of), search_(of) {}

    [[nodiscard]] const ambiguity_finder& search() const { return search_; }

    std::string about(const conflict& at) {
        const int steps = budget_ > 0 ? default_search_steps : least_steps;
        const std::optional<ambiguity> found = search_.find(at, steps);
        budget_ -= search_.spent();
        if (found) return ambiguity_text(*of_.source, *found).text();
        if (!search_.gave_up())
            return "  ambiguity: none; no sentence can continue from here in two of these ways\n";
        return "  ambiguity: none found in " + std::to_string(steps) + " steps; there may still be one\n";
    }

private:
    static constexpr int least_steps = 500;

    const inspected_table& of_;
    ambiguity_finder search_;
    int budget_ = 50 * default_search_steps;
};

} // namespace detail

// The text of lr::analysis::report, and after each cause what the search for an ambiguity came to.
[[nodiscard]] inline std::string show_conflicts(const inspection& of) {
    if (!of) return detail::refusal_line(of);
    const detail::inspected_table& built = detail::inspection_access::built(of);
    const detail::inspected_grammar& source = *built.source;
    detail::ambiguity_notes notes(built);
    const auto report = detail::run<detail::conflict_report>(
        *source.symbols, *source.grammar, *source.properties, *source.known, notes.search().shortest(),
        *built.states, *built.ahead, *built.inadequate, *built.table, notes.search().paths(),
        detail::report_options{of.method(), detail::stronger_method(of), false, 60'000'000}, *source.where);
    if (report->refused) return std::string(report->refusal.view()) + "\n";

    // After the totals comes a paragraph for each cause in order, with all lines but the first indented.
    const auto first_of = [&](int group) {
        const detail::conflict_cell at = built.table->conflicts[report->groups.first[group]];
        return conflict{built.table->number_of[built.inadequate->state[at.inadequacy]], at.terminal, {}};
    };
    std::string out;
    std::string_view rest = report->text.view();
    for (int paragraph = 0; !rest.empty(); ++paragraph) {
        std::size_t end = rest.find('\n');
        while (end != std::string_view::npos && rest.substr(end).starts_with("\n "))
            end = rest.find('\n', end + 1);
        (out += paragraph == 0 ? "" : "\n").append(rest.substr(0, end)) += '\n';
        rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 1);
        if (paragraph > 0 && paragraph <= report->explained) out += notes.about(first_of(paragraph - 1));
    }
    return out;
}

} // namespace rightmost
