// The library's search edits text, so the terminals are written as one: their names, with a blank after each.
#include "repairing.hpp"

#include "scanning/built_lexer.hpp"

#include <rightmost/repair/repairer.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lab {
namespace {

using namespace rightmost::detail;

// Each terminal keeps its number. Of two with one name, the literal is the one that can be written.
built_lexer lexer_of_names(const vocabulary& names, symbol_id error_terminal) {
    auto source = make_zeroed<outline>();
    std::vector<std::string> spare(static_cast<std::size_t>(names.size));
    source->open(built_lexer::entry(node_kind::group));
    source->open(built_lexer::entry(node_kind::rule, "S"));
    for (symbol_id terminal = 1; terminal < names.size; ++terminal)
        if (terminal != error_terminal && names.find(names.name(terminal)) == terminal)
            source->add(built_lexer::entry(node_kind::literal, names.name(terminal)));
        else
            source->add(built_lexer::entry(node_kind::token,
                                           spare.data()[terminal] = std::to_string(terminal), external));
    source->close();
    source->add(built_lexer::entry(node_kind::skip, {}, 0, " "));
    source->add(built_lexer::entry(node_kind::split_words));
    source->close();
    return built_lexer(std::move(source));
}

} // namespace

std::vector<token_repair> repairs_of(const rightmost::parse_trace& trace) {
    if (!has_syntax_error(trace) || trace.tokens.back().terminal != end_of_input) return {};
    const inspected_table& built = inspection_access::built(trace.source);
    const vocabulary names = built.source->names.first(built.source->grammar->terminal_count);
    built_lexer lexer = lexer_of_names(names, built.source->grammar->error_terminal);
    if (built.packed().packed->refused || lexer.stage<built_lexer::stages::scan_cells>().refused) return {};
    std::string text;
    std::vector<std::size_t> offsets;
    for (const rightmost::parse_trace::token& each : trace.tokens) {
        offsets.push_back(text.size());
        if (each.terminal == end_of_input) break;
        const std::string_view name = each.terminal < 0 ? each.text : names.name(each.terminal);
        if (name.empty() || std::max(names.find(name), 0) != std::max(each.terminal, 0)) return {};
        text.append(name) += ' ';
    }
    repairer mending(
        {&built.packed().table, lexer.rules().data, &built.packed().rules, built.source->names, 0},
        lexer.rules(), text, {}, false);
    mending.trial.reads_names = true;
    std::vector<token_repair> found;
    for (std::size_t at = 0, count = mending.run() ? mending.errors.size() : 0; at < count; ++at) {
        const auto next = std::lower_bound(offsets.begin(), offsets.end() - 1, mending.errors[at].offset);
        found.push_back({static_cast<std::size_t>(next - offsets.begin()), mending.errors[at].message()});
    }
    return found;
}

} // namespace lab
