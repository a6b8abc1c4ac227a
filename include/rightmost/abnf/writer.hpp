// From the tree of an ABNF text to the outline that the DSL would write for it.
#pragma once

#include <rightmost/abnf/terminals.hpp>

#include <cstddef>

namespace rightmost::detail {

// An outline that owns its names. Each node is these numbers, and a node that closes the open one has the
// kind -1.
struct abnf_outline {
    enum { kind, number, name, name_size, pattern, pattern_size, is_open, node_size };

    stored_array<int> numbers;
    stored_array<char> characters;

    constexpr void describe(outline& out) const {
        for (const int *at = numbers.items, *end = at + numbers.size; at != end && !out.overflowed;
             at += node_size) {
            if (at[kind] < 0) {
                out.close();
                continue;
            }
            out.add({static_cast<node_kind>(at[kind]),
                     at[number],
                     {characters.items + at[name], at[name_size]},
                     {characters.items + at[pattern], at[pattern_size]},
                     &type_tag<void>,
                     nullptr});
            if (at[is_open] != 0) out.open_node = out.count - 1;
        }
    }

    constexpr void transfer(auto& archive) {
        numbers.transfer(archive);
        characters.transfer(archive);
    }
};

// Small groups and options are written out in their rule, where they cause no conflict. Larger ones, and
// classes of several terminals, become hidden nonterminals.
struct abnf_writer : abnf_terminals {
    int size;
    int numbers[max_array];

    constexpr void advance(const abnf_reader& tree, const abnf_alphabet& alphabet) {
        const input given{tree, alphabet};
        add_terminals(tree, alphabet);
        if (once()) {
            words = {keep("opt"), keep("one_of"), keep("seq"), keep("many"), keep("some"), keep("repeat")};
            open(node_kind::group);
            add({node_kind::prefer_earlier, 0, {}, {}});
            add({node_kind::reads_characters, 0, {}, {}});
        }
        for (enter(); more(tree.node_count); ++cursor) measure(tree, cursor + 1);
        for (enter(); more(tree.rule_count); ++cursor) {
            queued[queued_count++] = {keep(tree.rules[cursor].name.view()),
                                      tree.rules[cursor].alternatives.first, true};
            if (cursor != 0) describe(queued[cursor].name);
        }
        for (enter(); more(queued_count); cursor += queued[cursor].rest == 0 ? 1 : 0)
            write_alternative(given, queued[cursor]);
        if (once()) close();
    }

    struct queued_rule {
        pooled_text name;
        int rest;     // the alternative that is written next
        bool is_list; // its siblings are the other alternatives
    };
    queued_rule queued[max_symbols + 1];
    int queued_count, description_count;
    bool is_declared[max_symbols + 1];
    struct {
        pooled_text opt, one_of, seq, many, some, repeat;
    } words;
    // For each node: the number of its expansions if all its groups are expanded, and its size. A repetition
    // counts as too large to be copied.
    int ways[abnf_tree::max_nodes], extent[abnf_tree::max_nodes];
    int class_rules[max_symbols + 1], class_ranges[max_symbols + 1], class_count;
    int members[abnf_alphabet::max_intervals + 8], member_count, listed_in[abnf_alphabet::max_intervals + 8],
        listing;

private:
    static constexpr int most_ways = 8, most_extent = 12, most_copies = 4;

    struct input {
        const abnf_reader& tree;
        const abnf_alphabet& alphabet;
    };

    constexpr void add(const abnf_symbol& symbol, bool is_open = false) {
        if (size + abnf_outline::node_size > max_array || pool.size == max_name_bytes)
            return refuse_over(max_outline_nodes, "rules and symbols as written");
        for (const int each : {static_cast<int>(symbol.kind), symbol.number, symbol.name.first,
                               symbol.name.size, symbol.pattern.first, symbol.pattern.size, is_open ? 1 : 0})
            numbers[size++] = each;
        work += 80;
    }

    constexpr void open(node_kind kind, pooled_text name = {}, int number = 0) {
        add({kind, number, name, {}}, true);
    }
    constexpr void close() { add({static_cast<node_kind>(-1), 0, {}, {}}); }

    // An error that expects the nonterminal says its name, and not the terminals that it starts with.
    constexpr void describe(pooled_text name) {
        if (description_count++ < max_descriptions) add({node_kind::description, 0, name, name});
    }

    static constexpr bool is_option(const abnf_node& node) {
        return node.form == abnf_form::repeat && node.low == 0 && node.high == 1;
    }

    // An alternative that may be empty has no symbol by which `one_of` could rank it, so its group is a
    // nonterminal.
    constexpr void measure(const abnf_reader& tree, int at) {
        const abnf_node& node = tree.nodes[at];
        const bool is_choice = node.form == abnf_form::choice,
                   is_repeat = node.form == abnf_form::repeat && !is_option(node);
        int count = is_choice ? 0 : 1;
        extent[at] = is_repeat ? most_extent + 1 : 1;
        for (int child = node.form != abnf_form::name && !is_repeat ? node.first : 0; child != 0;
             child = tree.nodes[child].next, work += 16) {
            count = count > most_ways ? count : is_choice ? count + ways[child] : count * ways[child];
            extent[at] += extent[child];
        }
        ways[at] = (is_choice && tree.is_nullable[at]) || count > most_ways ? most_ways + 1
                   : is_option(node)                                        ? count + 1
                                                                            : count;
    }

    constexpr int add_hidden(pooled_text name, int first, bool is_list) {
        if (queued_count == max_symbols) return refuse_over(max_symbols, "symbols"), 0;
        queued[queued_count] = {name, first, is_list};
        return queued_count++;
    }

    // Returns its place in the queue.
    constexpr int add_group(const input& given, int at) {
        const int first = pool.size;
        pool << "group " << queued_count - given.tree.rule_count + 1;
        work += 300;
        const bool is_choice = given.tree.nodes[at].form == abnf_form::choice;
        return add_hidden(since(first), is_choice ? given.tree.nodes[at].first : at, is_choice);
    }

    constexpr void write_nonterminal(int rule) { add({node_kind::nonterminal, 0, queued[rule].name, {}}); }

    constexpr void list_members(const input& given, int range) {
        member_count = 0;
        ++listing;
        work += given.alphabet.for_intervals(given.tree, range, [&](int interval) {
            if (const int terminal = given.alphabet.terminal_of[interval];
                std::exchange(listed_in[terminal], listing) != listing)
                members[member_count++] = terminal;
        });
    }

    constexpr void write_range_symbol(const input& given, int at) {
        list_members(given, at);
        if (member_count == 1) return add(terminals[members[0]]);
        const abnf_node& node = given.tree.nodes[at];
        int known = 0;
        for (; known < class_count; ++known, work += 10)
            if (const abnf_node& other = given.tree.nodes[class_ranges[known]];
                other.low == node.low && other.high == node.high && other.any_case == node.any_case)
                break;
        if (known == class_count) {
            const int first = pool.size;
            const char letter[]{'\'', static_cast<char>(node.low), '\''};
            node.any_case ? write_text(pool, {letter, 3}) : write_range(node.low, node.high);
            class_ranges[class_count] = at;
            class_rules[class_count++] = add_hidden(since(first), at, false);
        }
        write_nonterminal(class_rules[known]);
    }

    // NOLINTBEGIN(misc-no-recursion): as deep as the groups, which the reader limits
    constexpr void write_turn(const input& given, int item, int hidden, bool is_later) {
        open(node_kind::rule, {}, own_repetition);
        if (is_later) add({node_kind::itself, 0, {}, {}});
        write_item(given, item, hidden);
        close();
    }

    constexpr void write_item(const input& given, int item, int hidden) {
        int budget = most_ways;
        hidden != 0 ? write_nonterminal(hidden) : write_element(given, item, budget);
    }

    constexpr void write_bounded(const input& given, int item, int hidden, int least, int most) {
        if (least == most && most <= most_copies && (hidden != 0 || ways[item] == 1)) {
            while (most-- > 0) write_item(given, item, hidden);
            return;
        }
        open(node_kind::repetition, words.repeat, repeat_bounds(least, most));
        open(node_kind::rule, {}, own_repetition);
        add({node_kind::itself, 0, {}, {}});
        close();
        if (least == 0) open(node_kind::rule, {}, own_repetition), close();
        write_turn(given, item, hidden, false);
        write_turn(given, item, hidden, true);
        close();
    }

    constexpr void write_repeat(const input& given, const abnf_node& node) {
        const int hidden = ways[node.first] > most_ways || extent[node.first] > most_extent
                               ? add_group(given, node.first)
                               : 0;
        if (node.high != unbounded) return write_bounded(given, node.first, hidden, node.low, node.high);
        if (node.low > 1) write_bounded(given, node.first, hidden, node.low - 1, node.low - 1);
        open(node_kind::repetition, node.low == 0 ? words.many : words.some);
        node.low == 0 ? (open(node_kind::rule, {}, own_repetition), close())
                      : write_turn(given, node.first, hidden, false);
        write_turn(given, node.first, hidden, true);
        close();
    }

    // `budget` is the factor by which the number of the rule's expansions may still grow.
    constexpr void write_element(const input& given, int at, int& budget) {
        const abnf_node& node = given.tree.nodes[at];
        if (refused) return;
        if (node.form == abnf_form::name) return write_nonterminal(node.first);
        if (node.form == abnf_form::range) return write_range_symbol(given, at);
        if (node.form == abnf_form::repeat && !is_option(node)) return write_repeat(given, node);
        if (node.form == abnf_form::sequence || (is_option(node) && given.tree.is_nullable[node.first])) {
            for (int child = node.first; child != 0; child = given.tree.nodes[child].next)
                write_element(given, child, budget);
            return;
        }
        if (ways[at] > budget) return write_nonterminal(add_group(given, at));
        budget /= ways[at];
        open(is_option(node) ? node_kind::optional : node_kind::choice,
             is_option(node) ? words.opt : words.one_of);
        for (int child = node.first; child != 0; child = given.tree.nodes[child].next) {
            const bool needs_group = !is_option(node) && given.tree.nodes[child].form <= abnf_form::repeat;
            int own = ways[child];
            if (needs_group) open(node_kind::sequence, words.seq);
            write_element(given, child, own);
            if (needs_group) close();
        }
        close();
    }
    // NOLINTEND(misc-no-recursion)

    constexpr void write_alternative(const input& given, queued_rule& rule) {
        const abnf_node* node = &given.tree.nodes[rule.rest];
        if (cursor >= given.tree.rule_count && !std::exchange(is_declared[cursor], true)) {
            add({node_kind::hidden, 0, rule.name, {}});
            if (node->form == abnf_form::range && !rule.is_list) describe(rule.name);
        }
        if (node->form == abnf_form::range) {
            list_members(given, rule.rest);
            for (int i = 0; i < member_count; ++i)
                open(node_kind::rule, rule.name), add(terminals[members[i]]), close();
            while (node->joins_next) node = &given.tree.nodes[node->next];
        } else {
            // An option that is too large for its rule is two rules of its own.
            const bool is_split = is_option(*node) && !given.tree.is_nullable[node->first];
            int budget = most_ways;
            open(node_kind::rule, rule.name);
            write_element(given, is_split ? node->first : rule.rest, budget);
            close();
            if (is_split) open(node_kind::rule, rule.name), close();
        }
        rule.rest = rule.is_list ? node->next : 0;
    }
};

constexpr abnf_outline abnf_outline_of(const abnf_writer& written) {
    return {{written.size, written.numbers}, {written.pool.size, written.pool.characters}};
}

} // namespace rightmost::detail
