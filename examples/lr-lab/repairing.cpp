// The library's search edits text, so the terminals are written as one: their names, each with a separator.
#include "repairing.hpp"

#include <rightmost/repair/repairer.hpp>

#include <algorithm>

namespace lab {
namespace {

using namespace rightmost::detail;

constexpr char separator = '\x1F';

struct name_source {
    vocabulary names;

    void read_among(lookahead& token, const char* text_end, const auto&) const {
        const char* const begin =
            token.end != text_end && *token.end == separator ? token.end + 1 : token.end;
        const char* const end = std::find(begin, text_end, separator);
        const symbol_id found = begin == end ? end_of_input : names.find({begin, end});
        token = {begin != end && found <= 0 ? no_token(names.size) : found, begin, end};
    }

    static void identify(lookahead&, const char*) {}
    static void move_to(const text_window&) {}
    static void set_open(bool) {}
    static no_modes modes() { return {{}, 0}; }
    static std::size_t nesting() { return 0; }
    static std::size_t signature() { return 0; }
    static bool has_failure() { return false; }
    static std::optional<rightmost::parse_error> take_failure() { return {}; }
    static bool may_be_by_hand(char) { return false; }
};

template <class Recogniser, class>
class name_proposer {
public:
    using site = spot<typename Recogniser::frontier>;

    number_map<bool> seen;

    name_proposer(Recogniser& trial, const edited_text& text, edit_drafts& drafts)
        : trial_(trial), text_(text), drafts_(drafts) {}

    void propose(std::size_t earlier, const site& at, std::string_view, bool is_far_back) {
        if (text_.place_of(at.token.begin) < drafts_[earlier].to) return;
        for (symbol_id terminal = 1; terminal < trial_.names.size; ++terminal) {
            const auto next =
                can_append(terminal) ? trial_.after(at.before, terminal) : typename Recogniser::frontier{};
            if (!next.empty() &&
                !std::exchange(seen[mixed(trial_.graph.hash_of(next), text_.place_of(at.token.begin))], true))
                add(earlier, at, terminal, trial_.takes(next, at.token.terminal), is_far_back);
        }
        if (!is_at_end(at)) add(earlier, at, 0, true, is_far_back);
    }

    std::size_t skip(std::size_t earlier, const site& at, std::size_t) {
        return add(earlier, at, 0, true, false);
    }
    static std::size_t work() { return 0; }
    static std::size_t close_last_token(const site&, std::string_view) { return 0; }
    static std::size_t close_skipped_modes(const name_source&, const name_source&) { return 0; }

    std::size_t append(const site& at, const name_source&, const flat_buffer<symbol_id>& terminals) {
        std::size_t last = 0;
        for (const symbol_id terminal : terminals) last = add(last, at, terminal, true, false);
        return last;
    }
    [[nodiscard]] bool can_append(symbol_id terminal) const {
        return terminal != trial_.table.error_terminal;
    }
    [[nodiscard]] bool is_at_end(const site& at) const { return at.token.begin == text_.end(); }

private:
    // With no terminal, it deletes.
    std::size_t add(std::size_t earlier, const site& at, symbol_id terminal, bool is_hopeful,
                    bool is_far_back) {
        const draft::place from = text_.place_of(at.token.begin), to = text_.place_of(at.token.end);
        return drafts_.add(
            {earlier, terminal != 0 ? edit_kind::insertion : edit_kind::deletion, from,
             terminal != 0 ? from : to + 1, from, to, terminal, 0, 0, 0, is_hopeful, is_far_back},
            {terminal != 0 ? trial_.names.name(terminal) : "", {&separator, terminal != 0 ? 1U : 0U}});
    }

    Recogniser& trial_;
    const edited_text& text_;
    edit_drafts& drafts_;
};

} // namespace

std::vector<token_repair> repairs_of(const rightmost::parse_trace& trace) {
    const inspected_table& built = inspection_access::built(trace.source);
    const inspected_grammar& source = *built.source;
    const auto table =
        run<packed_table>(*source.grammar, *built.states, *built.table, *run<all_effects>(*source.grammar));
    const vocabulary names{source.names->characters, source.names->first_character, source.names->is_literal,
                           source.grammar->terminal_count};
    // Reductions without end are for the trace to report.
    if (table->refused || trace.error.starts_with("the ") || trace.tokens.back().terminal != end_of_input)
        return {};
    std::string text;
    std::vector<std::size_t> offsets;
    for (const rightmost::parse_trace::token& each : trace.tokens) {
        offsets.push_back(text.size());
        if (each.terminal == end_of_input) break;
        const std::string_view name = each.terminal < 0 ? each.text : names.name(each.terminal);
        if (name.empty() || name.find(separator) != std::string_view::npos ||
            std::max(names.find(name), 0) != std::max(each.terminal, 0))
            return {};
        text.append(name) += separator;
    }
    const plain_grammar& grammar = *source.grammar;
    const item_view items{grammar.symbol_count,       grammar.production_count, table->full_state,
                          built.states->first_kernel, built.states->kernel,     grammar.first_item,
                          grammar.production_of,      grammar.after_dot};
    repairer<packed_table, name_source, name_proposer> mending({*table, names}, items, {names}, 0, text, {},
                                                               false);
    std::vector<token_repair> found;
    for (std::size_t at = 0, count = mending.run() ? mending.errors.size() : 0; at < count; ++at)
        found.push_back({static_cast<std::size_t>(
                             std::ranges::lower_bound(offsets, mending.errors[at].offset) - offsets.begin()),
                         mending.errors[at].message()});
    return found;
}

} // namespace lab
