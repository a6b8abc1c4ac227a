// The distinct symbols of an outline, with their names and precedence.
#pragma once

#include <rightmost/build/grammar/outline.hpp>
#include <rightmost/build/jobs/job.hpp>
#include <rightmost/build/jobs/set_index.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail {

// Symbols are numbered here in the order of their first use, terminals and nonterminals mixed.
struct symbol_table : job {
    int count;
    node_id first_node[max_symbols];
    node_kind kind[max_symbols]; // also `level`, `skip` or `sequence`, for the name of only a precedence, a
                                 // skip or a field
    int level[max_symbols];      // from 1, loosest first; 0 for none
    associativity binding[max_symbols];

    bool is_case_blind[max_symbols], is_anonymous[max_symbols];
    int first_character[max_symbols + 1];
    char characters[max_name_bytes];

    int symbol_at[max_outline_nodes]; // for a rule, its left side

    constexpr void advance(const outline& source) {
        if (once() && source.overflowed) refuse_over(max_outline_nodes, "rules and symbols as written");
        if (once() && source.has_stand_in) refuse() << "the DSL was given a wrong argument";
        for (enter(); more(source.count); ++cursor) read_node(source, cursor);
        // Backwards, since a repetition is named after its parts.
        for (enter(); more(repetition_count); ++cursor)
            name_repetition(source, repetitions[repetition_count - 1 - cursor]);
        for (enter(); more(deferred_count); ++cursor) read_precedence(source, deferred[cursor]);
    }

    [[nodiscard]] constexpr std::string_view name(int symbol) const {
        return raw_text{characters + first_character[symbol],
                        first_character[symbol + 1] - first_character[symbol]}
            .view();
    }

    // The name as messages show it: a literal in quotes.
    constexpr void write_name(text_sink auto& out, int symbol) const {
        if (kind[symbol] == node_kind::literal)
            write_quoted(out, name(symbol));
        else
            write_escaped(out, name(symbol));
    }

    // A part of a rule as it was written. `visit(node)` is called before each symbol.
    constexpr void write_part(text_sink auto& out, const outline& source, node_id part,
                              const auto& visit) const {
        const outline_entry& entry = source.entries[part];
        if (entry.kind < node_kind::optional || entry.kind > node_kind::sequence) {
            visit(part);
            return write_name(out, symbol_at[part]);
        }
        if (entry.name.view() == "trailing_list") {
            visit(part + 1);
            write_text(out, "trailing_");
            write_name(out, symbol_at[part + 1]);
            for (node_id inside = source.end[part + 1]; inside < source.end[part]; ++inside) visit(inside);
            return;
        }
        write_text(out, entry.name.view());
        out.push_back('(');
        if (is_field(entry)) write_quoted(out, entry.pattern.view());
        for (node_id child = part + 1; child < source.end[part]; child = source.end[child]) {
            if (child != part + 1 || is_field(entry)) write_text(out, ", ");
            write_part(out, source, child, visit);
        }
        out.push_back(')');
    }

    hash_chains<max_symbols> chains;
    node_id repetitions[max_outline_nodes];
    node_id deferred[max_outline_nodes];
    int repetition_count, deferred_count, level_count, action_count, field_count;
    node_id level_node[max_symbols + 1];

private:
    // Literals, repetitions and `error` each have their own names; tokens and nonterminals share theirs.
    static constexpr node_kind name_space(node_kind of) {
        return of == node_kind::token ? node_kind::nonterminal : of;
    }

    // Names that differ only in case have the same hash. They are the same name if either is a literal that
    // ignores case.
    constexpr int find(raw_text text, node_kind space, bool any_case, std::uint64_t& hash) {
        hash = 0;
        for (int i = 0; i < text.size; ++i)
            hash = hash * 131 + static_cast<unsigned char>(text.data[i] | 0x20);
        work += 24 + 4 * text.size;
        for (int symbol = chains.first(hash); symbol >= 0; symbol = chains.chain[symbol], work += 8) {
            const int first = first_character[symbol];
            if (first_character[symbol + 1] - first != text.size || name_space(kind[symbol]) != space)
                continue;
            int same = 0;
            while (same < text.size &&
                   (characters[first + same] == text.data[same] ||
                    ((any_case || is_case_blind[symbol]) &&
                     lower_case(characters[first + same]) == lower_case(text.data[same]))))
                ++same;
            if (same == text.size) return symbol;
        }
        return -1;
    }

    constexpr int intern(raw_text text, node_kind as, node_id node, bool any_case = false) {
        if (text.size > max_name_length) return refuse_over(max_name_length, "bytes in a name or literal"), 0;
        std::uint64_t hash = 0;
        if (const int known = find(text, name_space(as), any_case, hash); known >= 0) return known;
        // The end of input and the augmented start symbol take two numbers.
        if (count + 2 == max_symbols) return refuse_over(max_symbols, "symbols"), 0;
        const int first = first_character[count];
        if (first + text.size > max_name_bytes) return refuse_over(max_name_bytes, "bytes of names"), 0;
        for (int i = 0; i < text.size; ++i) characters[first + i] = text.data[i];
        first_character[count + 1] = first + text.size;
        first_node[count] = node;
        kind[count] = as;
        if (any_case) is_case_blind[count] = true;
        chains.add(count, hash);
        return count++;
    }

    constexpr void read_node(const outline& source, node_id node) {
        const outline_entry& entry = source.entries[node];
        const node_kind above = source.entries[source.parent[node]].kind;
        if ((above == node_kind::level || above == node_kind::rule_level) &&
            entry.kind != node_kind::mistake) {
            deferred[deferred_count++] = node;
            return;
        }
        switch (entry.kind) {
        case node_kind::rule:
            if ((entry.number & own_repetition) != 0) return;
            [[fallthrough]];
        case node_kind::start:
        case node_kind::description:
        case node_kind::hidden:
        case node_kind::nonterminal: return read_symbol(source, node, node_kind::nonterminal);
        case node_kind::literal:
        case node_kind::token:
        case node_kind::error: return read_symbol(source, node, entry.kind);
        case node_kind::repetition: repetitions[repetition_count++] = node; return;
        case node_kind::action: return read_action(source, node);
        case node_kind::skip:
            if (entry.name.size != 0) symbol_at[node] = intern(entry.name, entry.kind, node);
            return;
        case node_kind::sequence:
            if (!is_field(entry)) return;
            if (entry.pattern.size == 0)
                return write_origin(refuse() << "an lr::field has an empty label", source.place_of(node));
            if (const int known = count;
                (symbol_at[node] = intern(entry.pattern, entry.kind, node)) == known &&
                ++field_count > max_fields)
                refuse_over(max_fields, "labels of fields");
            return;
        case node_kind::mistake: refuse() << entry.name.view(); return;
        case node_kind::marker: {
            fixed_text<max_name_length + 1> text{};
            text << "<" << entry.name.view() << ">";
            const int known = count;
            if ((symbol_at[node] = intern({text.characters, text.size}, entry.kind, node)) != known &&
                !refused)
                write_origin(refuse() << "lr::start names " << entry.name.view() << " twice",
                             source.place_of(node));
            return;
        }
        case node_kind::stray:
            refuse()
                << "a grammar takes rules and declarations, not a " << entry.name.view()
                << "\n  A rule is written as n.is(...), and a token needs no declaration but its use in one.";
            return;
        default: return;
        }
    }

    constexpr void read_action(const outline& source, node_id node) {
        symbol_at[node] = count;
        for (int left = source.expansions_before(node); left > 0 && !refused; --left, work += 200) {
            fixed_text<16> text{};
            text << "act" << ++action_count;
            intern({text.characters, text.size}, node_kind::action, node);
        }
    }

    constexpr void read_symbol(const outline& source, node_id node, node_kind as) {
        const outline_entry& entry = source.entries[node];
        if (entry.name.size == 0) {
            refuse() << (as == node_kind::literal ? "a literal is empty; write an empty rule as .is()"
                                                  : "a symbol has an empty name");
            return write_origin(refusal, source.place_of(node));
        }
        const int known = count;
        const bool any_case = as == node_kind::literal && entry.number != 0;
        const int symbol = symbol_at[node] = intern(entry.name, as, node, any_case);
        if (refused) return write_origin(refusal, source.place_of(node));
        if (symbol == known) {
            if (as == node_kind::token && (entry.number & anonymous) != 0) is_anonymous[symbol] = true;

            if (any_case && looks_like_pattern(entry.name.view())) refuse_pattern(source, node);
            return;
        }
        const outline_entry& first = source.entries[first_node[symbol]];
        if (as == node_kind::literal) {
            if (any_case != is_case_blind[symbol])
                refuse_twins(source, node, "a literal with lr::ignore_case and one without");
        } else if (kind[symbol] != as) {
            refuse_twins(source, node, "a token and a nonterminal");
        } else if (!same_address(first.type, entry.type)) {
            refuse_twins(source, node, "their values have different types");
        } else if (as == node_kind::token &&
                   (work += 20 + 2 * entry.pattern.size, !same_token(first, entry))) {
            refuse_twins(source, node, "tokens with different patterns or converters");
        }
    }

    constexpr void refuse_twins(const outline& source, node_id node, std::string_view how) {
        write_escaped(refuse() << "two symbols have the name ", source.entries[node].name.view());
        refusal << ": " << how;
        write_both(source.place_of(first_node[symbol_at[node]]), source.place_of(node));
    }

    constexpr void write_both(const origin& first, const origin& second) {
        if (first.line == 0 && second.line == 0) return;
        write_origin(refusal << "\n  the first", first);
        write_origin(refusal << "\n  the second", second);
    }

    // For example, `on|off`, `group\s+by` and `[a-z]+` look like patterns.
    constexpr bool looks_like_pattern(std::string_view text) {
        work += 16 * static_cast<int>(text.size());
        for (std::size_t at = 2; at < text.size(); ++at) {
            const char first = text[at - 2], second = text[at - 1], third = text[at];
            if (second == '|' ? is_letter(first) && is_letter(third)
                              : (third == '+' || third == '*') && (first == '\\' || second == ']'))
                return true;
        }
        return false;
    }

    constexpr void refuse_pattern(const outline& source, node_id node) {
        write_quoted(refuse() << "lr::ignore_case(", source.entries[node].name.view());
        write_origin(refusal << ")", source.place_of(node));
        refusal << " looks like a pattern, but in a rule it is a literal; put it in an lr::token";
    }

    // Equal repetitions get equal names, and so are one nonterminal. The last rule has all the parts.
    constexpr void name_repetition(const outline& source, node_id node) {
        const std::string_view form = source.entries[node].name.view();
        fixed_text<max_name_length + 1> text{};
        const int bounds = source.entries[node].number;
        text << form;
        if (bounds != 0) text << "<" << least_turns(bounds) << ", " << most_turns(bounds) << ">";
        const auto write = [&, head = text.size](node_id part) {
            write_part(text << (text.size == head ? "(" : ", "), source, part, [](node_id) {});
        };
        node_id rule = node + 1;
        for (; source.end[rule] < source.end[node]; rule = source.end[rule])
            if (form == "start") write(rule + 2);
        const node_id first = form == "dropped" ? rule + 1 : rule + 2;
        if (form == "list") write(source.end[first]);
        for (node_id part = first; part < (form == "list" ? first + 1 : source.end[rule]);
             part = source.end[part])
            write(part);
        text << ")";
        work += 100 + 50 * text.size;
        const int known = count, symbol = symbol_at[node] =
                                     intern({text.characters, text.size}, node_kind::repetition, node);
        first_node[symbol] = node;
        for (int turn = 1; symbol == known && turn <= most_turns(bounds) && !refused; ++turn, work += 200) {
            fixed_text<16> own{};
            own << "turn" << count;
            intern({own.characters, own.size}, node_kind::repetition, node);
        }
        for (rule = node + 1; rule < source.end[node]; rule = source.end[rule]) {
            symbol_at[rule] = symbol;
            if (rule + 1 < source.end[rule] && source.entries[rule + 1].kind == node_kind::itself)
                symbol_at[rule + 1] = symbol;
        }
    }

    // A string in a level or in `.prec` names a literal, or else a token, or else only a precedence.
    constexpr void read_precedence(const outline& source, node_id node) {
        const outline_entry& entry = source.entries[node];
        std::uint64_t hash = 0;
        int symbol =
            entry.kind == node_kind::token ? -1 : find(entry.name, entry.kind, entry.number != 0, hash);
        if (symbol < 0) symbol = find(entry.name, node_kind::nonterminal, false, hash);
        if (symbol < 0 || kind[symbol] == node_kind::nonterminal)
            symbol = intern(entry.name, node_kind::level, node);
        symbol_at[node] = symbol;

        const node_id above = source.parent[node];
        if (refused || source.entries[above].kind != node_kind::level) return;
        if (above != level_node[level_count]) level_node[++level_count] = above;
        if (level[symbol] != 0) {
            write_name(refuse() << "the precedence of ", symbol);
            refusal << " is declared twice";
            write_both(source.place_of(level_node[level[symbol]]), source.place_of(node));
        }
        level[symbol] = level_count;
        binding[symbol] = static_cast<associativity>(source.entries[above].number);
    }
};

} // namespace rightmost::detail
