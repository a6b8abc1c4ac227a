// The rules of an ABNF text as a tree, and the grammar that reads one rule into it.
#pragma once

#include <rightmost/dsl/parser.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

enum class abnf_form { choice, sequence, repeat, name, range, prose };

// Nodes count from 1, and come after their children. A string is a sequence of ranges.
struct abnf_node {
    abnf_form form;
    raw_text text;
    int first;       // child; of a name, its rule
    int low, high;   // the values of a range, or the counts of a repeat
    bool any_case;   // it is a letter in lower case, and stands for both
    int next;        // sibling
    bool joins_next; // both are ranges among the alternatives of a rule, and so are one class
};

struct abnf_list {
    int first, last;
};

struct abnf_definition {
    raw_text name;
    bool extends; // with `=/`
    abnf_list alternatives;
};

struct abnf_tree {
    static constexpr int max_nodes = 1 << 15;

    int node_count;
    abnf_node nodes[max_nodes];
    bool has_code_points; // some value is above 255

    constexpr result<int> add(abnf_form form, raw_text text, int first = 0, int low = 0, int high = 0,
                              bool any_case = false) {
        if (node_count + 1 == max_nodes) return fail("the grammar is past the limit of 32767 elements");
        nodes[++node_count] = {form, text, first, low, high, any_case, 0, false};
        return node_count;
    }

    constexpr abnf_list append(abnf_list list, int node) {
        if (list.first != 0) nodes[list.last].next = node;
        return {list.first != 0 ? list.first : node, node};
    }

    constexpr result<int> add_list(abnf_form form, abnf_list list) {
        if (list.first != 0 && list.first == list.last) return list.first;
        return add(form, {}, list.first);
    }

    // Reads `n`, `n*`, `*m`, `n*m` or `*`. A repetition with a count of zero is dropped, as RFC 3986 needs
    // for `0<pchar>`.
    constexpr result<int> add_repeat(std::string_view counts, int item) {
        const int least = take_number(counts, 10);
        const int most = counts.empty()       ? least
                         : counts.size() == 1 ? unbounded
                                              : take_number(counts = counts.substr(1), 10);
        if (least > max_repeat_count || most > max_repeat_count)
            return fail("the repeat is past the limit of 1000");
        if (most != unbounded && most < least) return fail("the counts of the repeat are out of order");
        if (most == 0 && nodes[item].form == abnf_form::prose) nodes[item].form = abnf_form::sequence;
        return most == 0 ? add_list(abnf_form::sequence, {}) : add(abnf_form::repeat, {}, item, least, most);
    }

    constexpr result<int> add_string(std::string_view text) {
        const bool any_case = text[0] == '"' || lower_case(text[1]) == 'i';
        abnf_list all{};
        for (std::size_t at = text[0] == '"' ? 1 : 3; at + 1 < text.size(); ++at) {
            if (byte_of(text[at]) < ' ' || byte_of(text[at]) > '~')
                return fail(
                    "a string holds only printable ASCII; write another character as %x and its value");
            const int value = byte_of(any_case ? lower_case(text[at]) : text[at]);
            result<int> added =
                add(abnf_form::range, raw(text), 0, value, value, any_case && is_letter(text[at]));
            if (!added) return added;
            all = append(all, node_count);
        }
        return add_list(abnf_form::sequence, all);
    }

    // `%x41`, `%x41-5A` or `%x41.42.43`, or the same with `b` or `d`.
    constexpr result<int> add_values(std::string_view text) {
        const int base = lower_case(text[1]) == 'x' ? 16 : lower_case(text[1]) == 'd' ? 10 : 2;
        abnf_list all{};
        for (std::string_view rest = text.substr(1); !rest.empty();) {
            const int low = take_number(rest = rest.substr(1), base);
            const int high = rest.starts_with('-') ? take_number(rest = rest.substr(1), base) : low;
            if (!rest.empty() && rest[0] != '.') return fail("the value has a digit that its base lacks");
            if (low > last_code_point || (low >= first_surrogate && high <= last_surrogate))
                return fail("the value is not a Unicode scalar value, so no text can contain it");
            if (high < low) return fail("the range is out of order");
            has_code_points = has_code_points || high > 0xFF;
            result<int> added =
                add(abnf_form::range, raw(text), 0, low, high < last_code_point ? high : last_code_point);
            if (!added) return added;
            all = append(all, node_count);
        }
        return add_list(abnf_form::sequence, all);
    }

private:
    // It stops growing past the last code point.
    static constexpr int take_number(std::string_view& text, int base) {
        int number = 0;
        for (; !text.empty(); text.remove_prefix(1)) {
            const int digit = is_digit(text[0])    ? text[0] - '0'
                              : is_letter(text[0]) ? lower_case(text[0]) - 'a' + 10
                                                   : base;
            if (digit >= base) break;
            if (number <= last_code_point) number = number * base + digit;
        }
        return number;
    }
};

namespace abnf_notation {

inline constexpr token name{"rule name", "[A-Za-z][-A-Za-z0-9]*"},
    counts{"repeat", R"([0-9]+|[0-9]*\*[0-9]*)"}, string{"string", bytes(R"((%[sSiI])?"[^"\r\n]*")")},
    values{"value", R"(%[bBdDxX][0-9A-Fa-f]+((\.[0-9A-Fa-f]+)+|-[0-9A-Fa-f]+)?)"},
    prose{"prose", bytes("<[^>]*>")};
inline constexpr nonterminal<abnf_definition> definition{"definition"};
inline constexpr nonterminal<abnf_list> alternatives{"alternatives"}, elements{"elements"};
inline constexpr nonterminal<int> group{"group"}, sequence{"sequence"}, repeated{"repeated element"},
    element{"element"};

inline constexpr auto first_of_list = [](int node) { return abnf_list{node, node}; };
inline constexpr auto next_of_list = [](abnf_tree& tree, abnf_list list, int node) {
    return tree.append(list, node);
};

inline constexpr grammar syntax{
    definition.is(name, "=", alternatives).then([](std::string_view left, abnf_list right) {
        return abnf_definition{raw(left), false, right};
    }),
    definition.is(name, "=/", alternatives).then([](std::string_view left, abnf_list right) {
        return abnf_definition{raw(left), true, right};
    }),
    alternatives.is(sequence).then(first_of_list),
    alternatives.is(alternatives, "/", sequence).then(next_of_list),
    sequence.is(elements).then(
        [](abnf_tree& tree, abnf_list all) { return tree.add_list(abnf_form::sequence, all); }),
    elements.is(repeated).then(first_of_list),
    elements.is(elements, repeated).then(next_of_list),
    repeated.is(element),
    repeated.is(counts, element).then(&abnf_tree::add_repeat),
    element.is(name).then(
        [](abnf_tree& tree, std::string_view text) { return tree.add(abnf_form::name, raw(text)); }),
    element.is(prose).then(
        [](abnf_tree& tree, std::string_view text) { return tree.add(abnf_form::prose, raw(text)); }),
    element.is(string).then(&abnf_tree::add_string),
    element.is(values).then(&abnf_tree::add_values),
    element.is("(", group, ")"),
    element.is("[", group, "]").then([](abnf_tree& tree, int item) { return tree.add_repeat("0*1", item); }),
    group.is(alternatives).then([](abnf_tree& tree, abnf_list all) {
        return tree.add_list(abnf_form::choice, all);
    }),
    skip(R"(\s+|\u{FEFF})"),
    skip(bytes(R"(;[^\r\n]*)")),
    split_words,
    context<abnf_tree>,
};

} // namespace abnf_notation
} // namespace rightmost::detail
