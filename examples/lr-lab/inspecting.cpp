#include "inspecting.hpp"

#include "building.hpp"
#include "readers/sentence.hpp"

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lab {
namespace {

class feeder {
public:
    feeder(const model& grammar, const lr::inspection& built) : grammar_(grammar), running_(built) {
        known_ =
            lr::detail::inspection_access::built(built).source->names.first(built.grammar().terminal_count());
    }

    // -1 if the rules have none such.
    [[nodiscard]] int number_of(std::string_view name, bool may_be_literal) const {
        const int found = known_.find(name, may_be_literal);
        return found == 0 ? -1 : found;
    }

    [[nodiscard]] int number_of(symbol_index which) const {
        const bool is_literal = grammar_.symbols[which].kind == symbol_kind::literal;
        const int found = number_of(grammar_.symbols[which].name, is_literal);
        return found > 0 && known_.is_literal[found] == is_literal ? found : -1;
    }

    bool takes(int terminal) { return terminal >= 0 && running_.is_running() && running_.takes(terminal); }

    void start() {
        if (grammar_.starts.size() > 1)
            feed({number_of(marker_of(grammar_, grammar_.starts[0]), false), {}, 0, 0}, 0);
    }

    void feed(lr::parse_trace::token next, std::size_t offset, std::string_view why = {}) {
        offsets_.push_back(offset);
        running_.feed(std::move(next), why);
    }

    // The token with the number 0 comes as often as the parser needs it.
    traced finish(std::size_t place, std::size_t offset) && {
        const int end = grammar_.end ? number_of(*grammar_.end) : -1;
        for (std::size_t left = offsets_.size() + 100; left > 0 && takes(end) && !takes(0); --left)
            feed({end, {}, place, place}, offset);
        feed({0, {}, place, place}, offset);
        return {std::move(running_).finish(), std::move(offsets_)};
    }

private:
    const model& grammar_;
    lr::detail::tracer running_;
    lr::detail::vocabulary known_{};
    std::vector<std::size_t> offsets_;
};

} // namespace

lr::inspection inspect(const model& grammar) {
    lr::inspection built(builder_of(grammar), grammar.method);
    if (!built) throw problem{grammar.symbols[grammar.starts[0]].place, std::string(built.refusal())};
    return built;
}

std::vector<problem> mistakes_in(const model& grammar, const lr::inspection& built) {
    std::vector<problem> found;
    for (std::string& message : built.mistakes()) {
        const char* place = grammar.symbols[grammar.starts[0]].place;
        for (const symbol& each : grammar.symbols)
            if (each.kind == symbol_kind::nonterminal &&
                message.starts_with("nonterminal " + each.name + ' '))
                place = each.place;
        found.push_back({place, std::move(message)});
    }
    return found;
}

counts counts_of(const model& grammar, const lr::inspection& built) {
    counts found{built.state_count(), built.shift_reduce(), built.reduce_reduce()};
    const lr::detail::inspected_table& whole = lr::detail::inspection_access::built(built);
    for (int state = 0; grammar.keeps_unreachable_states && state < whole.states->state_count; ++state) {
        if (!whole.table->cut_off[state]) continue;
        ++found.states;
        found.shift_reduce += whole.table->shift_reduce_in[state];
        found.reduce_reduce += whole.table->reduce_reduce_in[state];
    }
    return found;
}

std::vector<problem> unmet_expectations(const model& grammar, const lr::inspection& built) {
    std::vector<problem> found;
    const auto check = [&](const std::optional<expectation>& expected, int count, const char* kind) {
        if (expected && expected->count != count)
            found.push_back({expected->place, std::string(kind) +
                                                  " conflicts: " + std::to_string(expected->count) +
                                                  " expected, " + std::to_string(count) + " found"});
    };
    const counts counted = counts_of(grammar, built);
    check(grammar.shift_reduce, counted.shift_reduce, "shift/reduce");
    check(grammar.reduce_reduce, counted.reduce_reduce, "reduce/reduce");
    return found;
}

std::string hidden_tokens_of(const model& grammar, const lr::inspection& built, built_scanner& scanning) {
    const feeder numbers(grammar, built);
    const auto terminal_of = [&](int number) {
        const scanner_action& action = scanning.rule(number).action;
        return action.gives == outcome::token ? numbers.number_of(action.token) : -1;
    };
    using stages = built_lexer::stages;
    const auto ties = lr::detail::ties_in(scanning.lexer().stage<stages::tokens>(),
                                          scanning.lexer().stage<stages::subsets>());
    return lr::detail::hidden_tokens_text(built, lr::detail::hidden_among(built, ties, terminal_of));
}

traced trace_of(const model& grammar, const lr::inspection& built, std::string_view input,
                const built_scanner* scanning) {
    feeder fed(grammar, built);
    if (scanning == nullptr) {
        const sentence words = sentence_reader(grammar).read(input);
        if (words.names.empty() || !fed.takes(fed.number_of(words.names[0], true))) fed.start();
        for (std::size_t at = 0; at < words.names.size(); ++at)
            fed.feed({fed.number_of(words.names[at], true), words.names[at], at, at + 1}, words.offsets[at]);
        return std::move(fed).finish(words.names.size(), input.size());
    }
    fed.start();
    for (const auto& [rule, begin, end, error] : scanning->scan(input)) {
        const bool is_token = rule != nullptr && rule->action.gives == outcome::token;
        const int terminal = is_token ? fed.number_of(rule->action.token) : -1;
        if (is_token && rule->pattern.is_end() && rule->modes[0] == 0 && !fed.takes(terminal)) break;
        const std::string_view text = input.substr(
            begin, std::max(end - begin, begin == input.size() || is_token
                                             ? 0
                                             : static_cast<std::size_t>(
                                                   lr::detail::decode_utf8(input.substr(begin)).size)));
        fed.feed({terminal, std::string(text), begin, begin + text.size()}, begin,
                 rule == nullptr
                     ? error
                     : "unexpected " + (text.empty() ? "end of input" : lr::detail::quoted_start(text)) +
                           ", for which the scanner returns no token of the grammar");
        if (terminal < 0) break;
    }
    return std::move(fed).finish(input.size(), input.size());
}

} // namespace lab
