// Reading an ABNF text, one rule at a time, and finding what each name refers to.
#pragma once

#include <rightmost/abnf/syntax.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Those of RFC 5234, appendix B.1. Each is read if a text uses it and does not define it.
inline constexpr std::string_view abnf_core_rules[]{"ALPHA=%x41-5A/%x61-7A",
                                                    "BIT=%x30-31",
                                                    "CHAR=%x1-7F",
                                                    "CR=%xD",
                                                    "CRLF=CR LF",
                                                    "CTL=%x0-1F/%x7F",
                                                    "DIGIT=%x30-39",
                                                    "DQUOTE=%x22",
                                                    "HEXDIG=DIGIT/%x41-46/%x61-66",
                                                    "HTAB=%x9",
                                                    "LF=%xA",
                                                    "LWSP=*(WSP/CRLF WSP)",
                                                    "OCTET=%x0-FF",
                                                    "SP=%x20",
                                                    "VCHAR=%x21-7E",
                                                    "WSP=SP/HTAB"};

struct abnf_reader : job, abnf_tree {
    int rule_count;
    abnf_definition rules[max_symbols];
    bool is_nullable[max_nodes], is_nullable_rule[max_symbols];
    int mistake_offset, mistake_length; // the refusal does not say where it is

    constexpr void advance(const raw_text& text) {
        for (enter(); more(text.size);) read_next(text);
        if (once() && rule_count == 0) refuse() << "the text has no rule; one is written as name = elements";
        for (enter(); more(node_count); ++cursor) resolve(text, nodes[cursor + 1]);
        // In rounds, until one finds no more.
        for (enter(); more(node_count + rule_count); work += 20) {
            cursor < node_count ? note_nullable(cursor + 1) : note_nullable_rule(cursor - node_count);
            if (++cursor == node_count + rule_count && std::exchange(has_grown, false)) cursor = 0;
        }
    }

    hash_chains<max_symbols> by_name;
    bool has_grown;

private:
    // The writer recurses for each level of nesting.
    static constexpr limits bounds{.depth = 150, .errors = 1};

    static constexpr bool is_name_byte(char byte) { return is_letter(byte) || is_digit(byte) || byte == '-'; }

    // Indentation does not count, so text from several places can be joined. A line that starts with a name
    // and `=` begins a rule.
    static constexpr bool begins_rule(const raw_text& text, int at) {
        while (at < text.size && (text.data[at] == ' ' || text.data[at] == '\t' || text.data[at] == '\f'))
            ++at;
        if (at == text.size || !is_letter(text.data[at])) return false;
        while (at < text.size && is_name_byte(text.data[at])) ++at;
        while (at < text.size && byte_of(text.data[at]) <= ' ') ++at;
        return at < text.size && text.data[at] == '=';
    }

    // Passes over a line with only blanks or a comment, or else reads a rule.
    constexpr void read_next(const raw_text& text) {
        int end = cursor == 0 && text.view().starts_with("\xEF\xBB\xBF") ? 3 : cursor;
        while (end < text.size && (text.data[end] == ' ' || text.data[end] == '\t' || text.data[end] == '\f'))
            ++end;
        const bool has_rule =
            end < text.size && text.data[end] != ';' && text.data[end] != '\n' && text.data[end] != '\r';
        for (bool is_over = false; end < text.size && !is_over; ++end)
            if (text.data[end] == '\n' || text.data[end] == '\r')
                is_over = !has_rule || begins_rule(text, end + 1);
        work += 12 * (end - cursor);
        // An error at the end of the rule then stands on its own line.
        int last = end;
        while (last > cursor && byte_of(text.data[last - 1]) <= ' ' && text.data[last - 1] != '\0') --last;
        if (has_rule) read_rule(text, raw_text{text.data + cursor, last - cursor}.view(), cursor);
        cursor = end;
    }

    constexpr message_text& refuse_at(const raw_text& text, const raw_text& part) {
        mistake_offset = static_cast<int>(part.data - text.data);
        mistake_length = part.size;
        return refuse();
    }

    constexpr void read_rule(const raw_text& text, std::string_view written, int offset) {
        const int known = node_count;
        const result<abnf_definition> found = parser<abnf_notation::syntax>::parse(written, *this, bounds);
        work += 2000 + 30 * static_cast<int>(written.size()) + 700 * (node_count - known);
        if (found) return define(text, *found);
        mistake_offset = offset + static_cast<int>(found.error().offset);
        mistake_length = static_cast<int>(found.error().length);
        found.error().write_message(refuse());
    }

    constexpr bit_block hash_of(const raw_text& name) {
        bit_block hash = 0;
        for (int i = 0; i < name.size; ++i, work += 12)
            hash = hash * 131 + static_cast<unsigned char>(name.data[i] | 0x20);
        return hash;
    }

    constexpr int find(const raw_text& name) {
        int rule = by_name.first(hash_of(name));
        while (rule >= 0 && !equal_in_any_case(rules[rule].name.view(), name.view()))
            rule = by_name.next(rule);
        work += 40 * name.size;
        return rule;
    }

    constexpr void define(const raw_text& text, const abnf_definition& given) {
        const int known = find(given.name);
        if (given.extends != (known >= 0)) {
            refuse_at(text, given.name)
                << "rule " << start_of(given.name.view(), 200)
                << (given.extends ? " is not defined before this =/ adds to it"
                                  : " is defined twice; =/ adds alternatives to a rule");
            return;
        }
        if (rule_count == max_symbols) return refuse_over(max_symbols, "symbols");
        for (int at = given.alternatives.first; at != given.alternatives.last; at = nodes[at].next)
            nodes[at].joins_next =
                nodes[at].form == abnf_form::range && nodes[nodes[at].next].form == abnf_form::range;
        if (given.extends) {
            append(rules[known].alternatives, given.alternatives.first);
            rules[known].alternatives.last = given.alternatives.last;
            return;
        }
        by_name.add(rule_count, hash_of(given.name));
        rules[rule_count++] = given;
    }

    constexpr void resolve(const raw_text& text, abnf_node& node) {
        if (node.form == abnf_form::prose) {
            write_escaped(refuse_at(text, node.text), start_of(node.text.view(), 200));
            refusal << " is prose, which no parser can follow; write a rule in its place";
        }
        if (node.form != abnf_form::name || (node.first = find(node.text)) >= 0) return;
        work += 3000;
        for (const std::string_view core : abnf_core_rules)
            if (equal_in_any_case(core.substr(0, core.find('=')), node.text.view())) {
                node.first = rule_count;
                return read_rule(text, core, 0);
            }
        refuse_at(text, node.text) << "rule " << start_of(node.text.view(), 200) << " is not defined";
    }

    constexpr void note_nullable(int at) {
        const abnf_node& node = nodes[at];
        if (is_nullable[at] || node.form == abnf_form::range) return;
        bool all = true, any = node.form == abnf_form::name ? is_nullable_rule[node.first]
                                                            : node.form == abnf_form::repeat && node.low == 0;
        for (int child = node.form != abnf_form::name ? node.first : 0; child != 0;
             child = nodes[child].next, work += 6)
            (is_nullable[child] ? any : all) = is_nullable[child];
        is_nullable[at] = node.form == abnf_form::sequence ? all : any;
    }

    constexpr void note_nullable_rule(int rule) {
        for (int at = rules[rule].alternatives.first; at != 0 && !is_nullable_rule[rule];
             at = nodes[at].next, work += 6)
            if (is_nullable[at]) is_nullable_rule[rule] = has_grown = true;
    }
};

} // namespace rightmost::detail
