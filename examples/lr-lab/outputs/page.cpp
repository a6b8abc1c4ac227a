// Everything about one grammar as a self-contained HTML page.
#include "graphviz.hpp"
#include "outputs.hpp"
#include "page_assets.hpp"

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lab {
namespace {

class page_writer {
public:
    page_writer(const lr::inspection& built, const std::optional<lr::parse_trace>& trace,
                std::optional<std::string_view> input)
        : built_(built), grammar_(built.grammar()), table_(built.table()), trace_(trace), input_(input) {
        for (int symbol = 0; symbol < grammar_.symbol_count(); ++symbol) {
            names_.push_back(lr::show_symbol(grammar_, symbol));
            if (symbol != 0) columns_.push_back(symbol == grammar_.terminal_count() ? 0 : symbol);
        }
        for (const lr::conflict& each : built.conflicts()) in_conflict_.insert(each.state);
    }

    std::string write(std::string_view title, const std::string& summary) && {
        put("<!DOCTYPE html>\n<html lang=en><meta charset=utf-8>\n"
            "<meta name=viewport content='width=device-width, initial-scale=1'>\n<title>",
            text{title}, "</title>\n<style>", page_style, "</style>\n<h1>", text{title}, "</h1>\n<p>",
            lr::name_of(built_.method()), ": <code>", summary,
            "</code></p>\n<nav><a href=#grammar>Grammar</a><a href=#sets>Sets</a>"
            "<a href=#table>Table</a>",
            trace_ ? "<a href=#trace>Trace</a>" : "",
            "<a href=#conflicts>Conflicts</a><a href=#states>States</a><a href=#diagram>Diagram</a></nav>\n"
            "<div class=beside>");
        write_grammar();
        write_listing("sets", "Sets", sets_of(built_));
        put("</div>\n<div class=beside>");
        write_table();
        if (const std::string deeper = lr::show_lookahead(built_); !deeper.empty())
            write_listing("lookahead", "Further lookahead", deeper);
        if (trace_) write_trace();
        put("</div>\n");
        if (trace_ && trace_->accepted()) {
            put("<div class=beside>");
            write_listing("derivation", "Rightmost derivation", lr::show_derivation(*trace_));
            write_listing("tree", "Parse tree", lr::show_tree(*trace_));
            put("</div>\n");
        }
        write_conflicts();
        write_states();
        write_diagram();
        put("<script>", page_script, "</script>\n</html>\n");
        return std::move(out_);
    }

private:
    // Beyond these, a browser or Graphviz takes too long to be of use.
    static constexpr int most_grid_cells = 250'000, most_drawn_states = 150;
    static constexpr std::size_t most_shown_symbols = 40;

    // Whatever comes from the user is written as this.
    struct text {
        std::string_view characters;
    };

    const lr::inspection& built_;
    lr::grammar_view grammar_;
    lr::table_view table_;
    const std::optional<lr::parse_trace>& trace_;
    std::optional<std::string_view> input_;
    std::vector<std::string> names_;
    std::vector<int> columns_; // the terminals, the end of input, the nonterminals
    std::set<int> in_conflict_;
    std::string out_;

    void add(std::string_view markup) { out_ += markup; }
    void add(int number) { out_ += std::to_string(number); }
    void add(text given) {
        constexpr const char* entities[]{"&amp;", "&lt;", "&gt;", "&quot;"};
        for (const char each : printable(given.characters))
            if (const std::size_t at = std::string_view("&<>\"").find(each); at != std::string_view::npos)
                out_ += entities[at];
            else
                out_ += each;
    }

    void add(lr::action move) {
        if (move.kind == lr::action_kind::shift || move.kind == lr::action_kind::reduce)
            put("<a href=#", lr::show_action(move), ">", lr::show_action(move), "</a>");
        else
            put(move.kind == lr::action_kind::accept ? "acc" : "error");
    }

    template <class... Parts>
    void put(const Parts&... parts) {
        (add(parts), ...);
    }

    text name(int symbol) const { return {names_[static_cast<std::size_t>(symbol)]}; }

    void open_section(const char* id, const char* heading) {
        put("<section id=", id, "><h2>", heading, "</h2>\n");
    }

    void write_listing(const char* id, const char* heading, const std::string& listing) {
        open_section(id, heading);
        put("<pre class=scroll>", text{listing}, "</pre></section>\n");
    }

    void write_grammar() {
        open_section("grammar", "Grammar");
        put("<div class=scroll><table>\n");
        for (int rule = 0; rule < grammar_.production_count(); ++rule)
            put("<tr id=r", rule, "><th>", rule, "<td>", text{lr::show_production(grammar_, rule)}, "\n");
        put("</table></div></section>\n");
    }

    // Without a grid, a cell names its symbol, and an empty one is left out.
    void write_cell(int state, int symbol, bool in_grid) {
        const bool is_terminal = grammar_.is_terminal(symbol);
        const std::vector<lr::action> moves =
            is_terminal ? built_.actions(state, symbol) : std::vector<lr::action>{};
        const int target = is_terminal ? -1 : table_.go_to(state, symbol);
        if (!in_grid && moves.empty() && target < 0) return;
        put("<td id=c", state, "-", symbol,
            moves.size() > 1                          ? " class=conflict>"
            : symbol == grammar_.terminal_count() + 1 ? " class=edge>"
                                                      : ">");
        if (!in_grid) put(name(symbol), " ");
        for (const lr::action& move : moves) put(&move == moves.data() ? "" : "/", move);
        if (target >= 0) put("<a href=#s", target, ">", target, "</a>");
    }

    void write_table() {
        const bool in_grid = built_.state_count() * grammar_.symbol_count() <= most_grid_cells;
        open_section("table", "ACTION and GOTO");
        put("<div class=scroll><table class=grid>");
        if (in_grid) {
            put("<thead><tr><th>State");
            for (const int symbol : columns_)
                put(symbol == grammar_.terminal_count() + 1 ? "<th class=edge>" : "<th>", name(symbol));
        }
        put("<tbody>\n");
        for (int state = 0; state < built_.state_count(); ++state) {
            put("<tr><th><a href=#s", state, ">", state, "</a>");
            for (const int symbol : columns_) write_cell(state, symbol, in_grid);
            put("\n");
        }
        put("</table></div></section>\n");
    }

    void write_step(std::size_t number) {
        const auto& [state, position, move] = trace_->steps[number];
        const std::vector<lr::parse_trace::stack_entry> stack = trace_->stack(
            number, std::max(most_shown_symbols,
                             move.kind == lr::action_kind::reduce ? grammar_.right(move.number).size() : 0) +
                        1);
        const bool reduces = move.kind == lr::action_kind::reduce;
        put("<tr data-state=s", state, " data-cell=c", state, "-", trace_->tokens[position].terminal);
        if (input_) put(" data-token=t", static_cast<int>(position));
        if (reduces)
            put(" data-next=c", stack[stack.size() - 1 - grammar_.right(move.number).size()].state, "-",
                grammar_.left(move.number));
        put("><th>", static_cast<int>(number + 1), stack[0].symbol < 0 ? "<td>" : "<td>... ", stack[0].state);
        for (std::size_t at = 1; at < stack.size(); ++at)
            put(" <b>", name(stack[at].symbol), "</b> ", stack[at].state);
        put("<td>");
        for (std::size_t at = position; at < trace_->tokens.size(); ++at) {
            if (at == position + most_shown_symbols) {
                put(" ...");
                break;
            }
            const lr::parse_trace::token& ahead = trace_->tokens[at];
            put(" ", ahead.terminal < 0 ? text{ahead.text} : name(ahead.terminal));
        }
        put("<td>", move, " ", text{reduces ? lr::show_production(grammar_, move.number) : ""},
            text{lr::detail::split_text(*trace_, number)}, "\n");
    }

    // The text, in which the script marks the lookahead.
    void write_input() {
        put("<pre id=input class=scroll>");
        std::size_t written = 0;
        int number = 0;
        for (const lr::parse_trace::token& each : trace_->tokens) {
            put(text{input_->substr(written, each.begin - written)}, "<span id=t", number++, ">",
                text{input_->substr(each.begin, each.end - each.begin)}, "</span>");
            written = each.end;
        }
        put("</pre>\n");
    }

    void write_trace() {
        open_section("trace", "Trace");
        if (input_) write_input();
        put("<p><button id=first>First</button> <button id=back>Back</button> <button id=next>Next</button> "
            "<button id=last>Last</button> <output id=position></output> (or the arrow keys)</p>\n"
            "<div class=scroll><table id=steps><thead><tr><th>Step<th>Stack<th>Input<th>Action<tbody>\n");
        for (std::size_t step = 0; step < trace_->steps.size(); ++step) write_step(step);
        put("</table></div>\n");
        if (trace_->accepted())
            put("<p>Right parse: <code>", text{lr::show_right_parse(*trace_)}, "</code></p></section>\n");
        else
            put("<p class=conflict>", text{trace_->error}, "</p></section>\n");
    }

    void write_conflicts() {
        open_section("conflicts", "Conflicts");
        if (in_conflict_.empty()) return put("<p>None.</p></section>\n");
        put("<p>States:");
        for (const int state : in_conflict_) put(" <a href=#s", state, ">", state, "</a>");
        put("</p><pre>", text{lr::show_conflicts(built_)}, "</pre></section>\n");
    }

    void write_item(int state, const lr::state_item& shown) {
        put(shown.is_kernel ? "<tr class=kernel><td>" : "<tr><td>", text{lr::show_item(grammar_, shown.item)},
            "<td class=lookaheads>");
        for (auto at = shown.lookaheads.begin(); at != shown.lookaheads.end(); ++at)
            put(name(at.number()), " ");
        const auto right = grammar_.right(shown.item.production);
        const auto dot = static_cast<std::size_t>(shown.item.dot);
        put("<td>");
        if (dot == right.size())
            put(lr::action{shown.item.production == 0 ? lr::action_kind::accept : lr::action_kind::reduce,
                           shown.item.production});
        else if (const int target = table_.go_to(state, right[dot]); target >= 0)
            put("<a href=#s", target, ">&rarr; ", target, "</a>");
        put("\n");
    }

    void write_states() {
        open_section("states", "States");
        put("<p>Kernel items are bold; lookaheads are grey.</p><div class=states>\n");
        for (int state = 0; state < built_.state_count(); ++state) {
            put("<div id=s", state,
                in_conflict_.contains(state) ? " class='state conflict'>" : " class=state>", "<h3>State ",
                state, "</h3><table>\n");
            for (const lr::state_item& each : built_.items(state)) write_item(state, each);
            put("</table></div>\n");
        }
        put("</div></section>\n");
    }

    void write_diagram() {
        open_section("diagram", "Diagram");
        if (built_.state_count() > most_drawn_states)
            put("<p>More than ", most_drawn_states,
                " states are not drawn here; <code>--dot</code> gives the graph.</p>");
        else if (const std::optional<std::string> picture = drawn(lr::automaton_dot(built_)))
            put("<input type=checkbox id=zoom> <label for=zoom>Full size</label><div>", *picture, "</div>");
        else
            put("<p>Graphviz's <code>dot</code> is not installed, or did not finish in time; "
                "<code>--dot</code> gives the graph.</p>");
        put("</section>\n");
    }
};

} // namespace

std::string page_of(std::string_view title, const model& grammar, const lr::inspection& built,
                    const std::optional<lr::parse_trace>& trace, std::optional<std::string_view> input) {
    return page_writer(built, trace, input).write(title, summary_of(grammar, built));
}

} // namespace lab
