// Seeded random grammars, at run time or in constant evaluation.
#pragma once

#include <common/dice.hpp>
#include <rightmost/support/text.hpp>

#include <initializer_list>
#include <utility>

namespace testing {

// Terminal i is the number i, named `ti`; nonterminal i is ~i, named `Ni`. N0 is the start symbol.
// Each nonterminal derives a sentence, but some may be unreachable or derive themselves.
struct random_grammar {
    static constexpr int max_terminals = 80;
    static constexpr int none = -1;

    struct rule {
        int left;
        int length;
        int right[6];
        int prec; // a terminal, or `none`
    };

    rule rules[128];
    int rule_count, terminal_count, nonterminal_count;
    int level_of[max_terminals]; // from 1; 0 for none
    int binding[8];              // by level: left, right, nonassoc, precedence
    int level_count;

    static constexpr void write_symbol(auto& out, int symbol) {
        out << (symbol < 0 ? "N" : "t") << (symbol < 0 ? ~symbol : symbol);
    }

    // Both notations have yacc's.
    constexpr void write_levels(auto& out) const {
        constexpr const char* keywords[]{"%left", "%right", "%nonassoc", "%precedence"};
        for (int level = 1; level <= level_count; ++level) {
            out << keywords[binding[level]];
            for (int terminal = 0; terminal < terminal_count; ++terminal)
                if (level_of[terminal] == level) write_symbol(out << " ", terminal);
            out << "\n";
        }
    }

    static constexpr void write_rule(auto& out, const rule& written, std::string_view arrow) {
        write_symbol(out, written.left);
        out << arrow;
        for (int place = 0; place < written.length; ++place) write_symbol(out << " ", written.right[place]);
        if (written.prec != none) write_symbol(out << " %prec ", written.prec);
        out << "\n";
    }

    // For a grammar_text.
    [[nodiscard]] constexpr rightmost::detail::message_text text() const {
        rightmost::detail::message_text out{};
        write_levels(out);
        for (int i = 0; i < rule_count; ++i) write_rule(out, rules[i], " ->");
        return out;
    }
};

class grammar_maker {
public:
    constexpr explicit grammar_maker(std::uint64_t seed) : random_(seed) {
        const int family = random_.below(8);
        usual_ = made_.terminal_count = random_.between(family < 4 ? 2 : 4, 7);
        made_.nonterminal_count = 1;
        if (random_.one_in(16)) add_wide_start();
        if (family < 3)
            add_anything();
        else if (family == 3)
            add_operators();
        else
            add_contexts();
        if (family == 3 || !random_.one_in(3)) add_precedence();
    }

    [[nodiscard]] constexpr const random_grammar& grammar() const { return made_; }

private:
    static constexpr int start = ~0;

    constexpr int terminal() { return random_.below(usual_); }
    constexpr int new_nonterminal() { return ~made_.nonterminal_count++; }

    constexpr random_grammar::rule& add(int left, std::initializer_list<int> right) {
        random_grammar::rule& rule = made_.rules[made_.rule_count++] = {left, 0, {}, random_grammar::none};
        for (const int symbol : right) rule.right[rule.length++] = symbol;
        return rule;
    }

    // Its nonterminals are those from number `least` on.
    constexpr void add_any_rule(int left, int least) {
        random_grammar::rule& rule = add(left, {});
        for (int length = random_.one_in(6) ? 0 : random_.between(1, 4); length > 0; --length)
            rule.right[rule.length++] = least < made_.nonterminal_count && random_.below(5) < 2
                                            ? ~random_.between(least, made_.nonterminal_count - 1)
                                            : terminal();
    }

    // Pushes the terminals that follow, and the items of one kernel, across the end of a 64-bit word.
    constexpr void add_wide_start() {
        for (int count = random_.between(60, 66); count > 0; --count) add(start, {0, made_.terminal_count++});
    }

    // A nonterminal's first rule has only later ones, so that all derive a sentence.
    constexpr void add_anything() {
        made_.nonterminal_count = random_.between(2, 7);
        for (int left = 0; left < made_.nonterminal_count; ++left) {
            add_any_rule(~left, left + 1);
            for (int count = random_.between(0, 2); count > 0; --count) add_any_rule(~left, 0);
        }
    }

    constexpr void add_operators() {
        const int operand = random_.one_in(2) ? start : new_nonterminal();
        add(start, {terminal()});
        if (operand != start) {
            add(operand, {start});
            add(operand, {terminal(), start, terminal()});
        }
        for (int count = random_.between(2, 5); count > 0; --count) {
            switch (random_.below(6)) {
            case 0: add(start, {terminal(), operand}); break;
            case 1: add(start, {operand, terminal()}); break;
            case 2: add(start, {start, terminal(), operand, terminal(), start}); break;
            default: add(start, {start, terminal(), operand});
            }
        }
    }

    // Another way to the same nonterminal, which its lookaheads have to travel.
    constexpr int disguised(int inner) {
        if (!random_.one_in(3)) return inner;
        const int outer = new_nonterminal();
        if (random_.one_in(2)) {
            add(outer, {inner});
        } else {
            const int tail = new_nonterminal();
            add(outer, {inner, tail});
            add(tail, {});
            if (random_.one_in(2)) add(tail, {terminal()});
        }
        return outer;
    }

    // What LALR merges wrongly, and chance alone rarely gives: twins with one right side, each followed by
    // different terminals in different contexts.
    constexpr void add_contexts() {
        const int twin_count = random_.between(1, 3);
        const int twins[]{new_nonterminal(), twin_count > 1 ? new_nonterminal() : 0,
                          twin_count > 2 ? new_nonterminal() : 0};
        const int first_rule = made_.rule_count;
        for (int context = 0, count = random_.between(2, 3); context < count; ++context)
            for (int twin = 0, after = terminal(); twin < twin_count; ++twin)
                if (made_.rule_count == first_rule || !random_.one_in(10))
                    add(start, {context, twins[twin], (after + twin) % usual_});

        const int shared = terminal();
        const int shape = random_.below(5);
        for (int twin = 0; twin < twin_count; ++twin) {
            const int left = twins[twin];
            if (shape == 0) add(left, {shared, shared, shared});
            if (shape == 1 || shape == 2) add(left, {shared});
            if (shape == 2) add(left, {(shared + 1) % usual_, left});
            if (shape >= 3) add(left, {shared, new_nonterminal()});
            if (shape == 3) add(~(made_.nonterminal_count - 1), {});
            if (shape == 4) add(~(made_.nonterminal_count - 1), {shared});
        }
        // A shift, for the twins to compete with.
        if (twin_count == 1 || random_.one_in(2)) add(twins[0], {shared, terminal()});
        for (int i = first_rule; made_.rules[i].left == start; ++i)
            made_.rules[i].right[1] = disguised(made_.rules[i].right[1]);
        for (int count = random_.between(-2, 3); count > 0; --count)
            add_any_rule(~random_.below(made_.nonterminal_count), 0);
    }

    // Sometimes with a name that only `%prec` uses.
    constexpr void add_precedence() {
        int ranked[8]{};
        int count = 0;
        for (int terminal = 0; terminal < usual_; ++terminal)
            if (terminal == 0 || !random_.one_in(5)) ranked[count++] = terminal;
        if (random_.one_in(2)) ranked[count++] = made_.terminal_count++;
        for (int i = count - 1; i > 0; --i) std::swap(ranked[i], ranked[random_.below(i + 1)]);
        for (int i = 0; i < count; ++i) {
            if (i == 0 || (made_.level_count < 7 && random_.one_in(2)))
                made_.binding[++made_.level_count] = random_.below(4);
            made_.level_of[ranked[i]] = made_.level_count;
        }
        for (int i = 0; i < made_.rule_count; ++i)
            if (random_.one_in(4)) made_.rules[i].prec = ranked[random_.below(count)];
    }

    dice random_;
    random_grammar made_{};
    int usual_ = 0; // the terminals below it are those that chance picks
};

constexpr random_grammar draw_grammar(std::uint64_t seed) { return grammar_maker(seed).grammar(); }

} // namespace testing
