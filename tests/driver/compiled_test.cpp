// Parsers that the compiler builds and optimises, against a plain interpreter of tables that are built at run
// time. Their tokens have random byte classes, modes, trailing contexts and hand-written functions.
#include <common/drawn_parser.hpp>
#include <common/run_time_tables.hpp>
#include <lexer/built_lexer.hpp>

#include <doctest/doctest.h>

#include <optional>
#include <string>
#include <vector>

namespace {

namespace lr = rightmost;
using std::string_view;
using testing::dice;

constexpr int token_count = 6, grammar_count = 36;

enum class change { none, push, pop };

struct drawn_token {
    detail::fixed_text<120> head, tail, pattern; // over bytes; `tail` is a trailing context
    detail::fixed_text<2> first;                 // of a hand-written token: a run of this byte
    bool is_in[2];
    change move;
};

// Most classes are the same range in different quarters of the bytes, so their bits differ only in where they
// lie.
constexpr void draw_class(dice& random, int shape, auto& out) {
    out << (random.one_in(12) ? "[^" : "[");
    for (int ranges = random.one_in(4) ? random.between(2, 6) : 1; ranges > 0; --ranges) {
        const int low = 64 * random.below(4) + (random.one_in(3) ? random.below(50) : shape % 50);
        detail::write_number(out << "\\x", static_cast<unsigned>(low), 16, 2);
        detail::write_number(out << "-\\x", static_cast<unsigned>(low + shape % 13), 16, 2);
    }
    out << "]";
}

constexpr drawn_token draw_token(int seed, int number) {
    dice random(static_cast<unsigned>(100 * seed + number));
    const int shape = dice(static_cast<unsigned>(seed)).below(1000);
    const bool has_modes = seed % 3 == 0;
    drawn_token made{};
    made.is_in[0] = !has_modes || number != 3;
    made.is_in[1] = has_modes && number != 2;
    made.move = !has_modes || number > 1 ? change::none : number == 0 ? change::push : change::pop;
    made.first.push_back(static_cast<char>(64 * (number % 2) + shape % 50 + 1));
    for (int pieces = random.between(1, 3); pieces > 0; --pieces) {
        const bool is_first = made.head.size == 0;
        draw_class(random, shape, made.head);
        made.head << (random.one_in(2) ? "+" : is_first || random.one_in(2) ? "" : "*");
        if (made.head.size > 50) break;
    }
    if (seed % 4 == 1 && random.one_in(3)) draw_class(random, shape % 13, made.tail);
    if (made.tail.size > 50) made.tail = {};
    made.pattern << made.head.view();
    if (made.tail.size != 0) made.pattern << "(?/" << made.tail.view() << ")";
    return made;
}

constexpr std::size_t run_length(string_view rest) {
    std::size_t length = 1;
    while (length < rest.size() && rest[length] == rest[0]) ++length;
    return length;
}

constexpr bool is_by_hand(int seed, int number) { return seed % 5 < 2 && number >= 4; }
constexpr bool is_contextual(int seed) { return seed % 8 == 1 || seed % 8 == 6; }
constexpr string_view names[token_count]{"t0", "t1", "t2", "t3", "t4", "t5"};
constexpr lr::nonterminal<> spare{"spare"};
constexpr lr::mode inner{"inner"};

template <int Seed>
struct pool {
    static constexpr int size = token_count;

    template <int Number>
    static constexpr drawn_token drawn = draw_token(Seed, Number);

    template <int Number>
    static constexpr auto token = [] {
        if constexpr (is_by_hand(Seed, Number))
            return lr::token{names[Number], lr::scanner(drawn<Number>.first.view(), run_length), lr::drop};
        else
            return lr::token{names[Number], lr::bytes(drawn<Number>.pattern.view()), lr::drop};
    }();

    static constexpr auto modes() {
        if constexpr (Seed % 3 != 0)
            return lr::rules{lr::split_words};
        else
            return lr::rules{lr::split_words,
                             lr::main_mode.has(token<2>, token<4>, token<5>, ";"),
                             inner.has(token<3>, token<4>, token<5>, ";"),
                             lr::main_mode.on(token<0>).push(inner),
                             inner.on(token<0>).push(inner),
                             lr::main_mode.on(token<1>).pop(),
                             inner.on(token<1>).pop()};
    }

    static constexpr lr::rules frame{
        spare.is(token<0>, token<1>, token<2>, token<3>, token<4>, token<5>),
        testing::drawn_list.is(lr::opt(testing::drawn_list), lr::one_of(testing::drawn_start, spare), ";"),
        lr::skip("\\x7F+"), modes()};

    static constexpr void describe(int number, detail::outline& out) {
        const auto of = [&](const auto&... tokens) {
            ((number-- == 0 ? tokens.describe(out) : void()), ...);
        };
        of(token<0>, token<1>, token<2>, token<3>, token<4>, token<5>);
    }
};

// Matches each token by itself, and runs the textbook's loop on the whole table.
class interpreter {
public:
    interpreter(int seed, const auto& grammar) : seed_(seed), source_(grammar), built_(source_, lr::lalr) {
        const auto rules = detail::run<detail::token_nfa>(*testing::outline_of(grammar), *source_.symbols,
                                                          *source_.grammar, *source_.properties);
        for (int number = 0; number <= token_count; ++number) {
            drawn_token made = draw_token(seed, number);
            if (number == token_count) made = {{{';'}, 1}, {}, {}, {}, {true, true}, change::none};
            int terminal = 1;
            while (source_.view().name(terminal) != (number == token_count ? ";" : names[number])) ++terminal;
            const std::string head(made.head.view()), tail(made.tail.view());
            tokens_.push_back(
                {made, number < token_count && is_by_hand(seed, number), terminal, rules->standing[terminal],
                 built_lexer(head + tail, detail::matches_bytes),
                 built_lexer(tail.empty() ? head : head + "(?=" + tail + ")", detail::matches_bytes)});
        }
    }

    // The offset of the first error, if there is one.
    [[nodiscard]] std::optional<std::size_t> error_in(string_view text) const {
        std::vector<int> stack{0};
        std::vector<std::size_t> openers;
        for (std::size_t at = 0; at < text.size();) {
            const token* best = nullptr;
            std::size_t longest =
                openers.empty() ? std::min(text.find_first_not_of('\x7F', at), text.size()) - at : 0;
            for (const token& each : tokens_) {
                if (!each.drawn.is_in[openers.empty() ? 0 : 1] ||
                    (is_contextual(seed_) && !after(stack, each.terminal)))
                    continue;
                const std::size_t length = length_of(each, each.whole, text, at);
                if (length > longest || (length == longest && length != 0 &&
                                         (best == nullptr || each.standing < best->standing))) {
                    best = &each;
                    longest = length;
                }
            }
            if (longest == 0) return at;
            if (best != nullptr) {
                const auto next = after(stack, best->terminal);
                if (!next || (best->drawn.move == change::pop && openers.empty())) return at;
                stack = *next;
                if (best->drawn.move == change::push) openers.push_back(at);
                if (best->drawn.move == change::pop) openers.pop_back();
            }
            at += best != nullptr ? length_of(*best, best->kept, text, at) : longest;
        }
        if (!openers.empty()) return openers.back();
        return after(stack, 0) ? std::nullopt : std::optional(text.size());
    }

    // Tokens that the table takes, each with a text that it matches, though another token may win that.
    [[nodiscard]] std::string draw_text(dice& random) const {
        std::string text;
        std::vector<int> stack{0};
        for (int tries = 0; tries < 200 && !(after(stack, 0) && random.one_in(2)); ++tries) {
            const token& each = tokens_[static_cast<std::size_t>(random.below(token_count + 1))];
            const auto next = after(stack, each.terminal);
            if (!next) continue;
            stack = *next;
            if (random.one_in(3)) text += '\x7F';
            if (each.is_by_hand)
                text.append(static_cast<std::size_t>(random.between(1, 3)), each.drawn.first.characters[0]);
            const detail::dfa& states = each.whole.states();
            const int most = random.one_in(8) ? 40 : 2; // past the width of a vector
            for (int state = states.start[0];
                 !each.is_by_hand && (states.accepts[state] == 0 || !random.one_in(most));) {
                if (states.first_edge[state] == states.first_edge[state + 1]) break;
                int byte = 0;
                while (states.next(state, byte = random.below(256)) == 0) {
                }
                text += static_cast<char>(byte);
                state = states.next(state, byte);
            }
        }
        if (!text.empty() && random.one_in(3))
            text[static_cast<std::size_t>(random.below(static_cast<int>(text.size())))] =
                static_cast<char>(random.below(256));
        return text;
    }

private:
    struct token {
        drawn_token drawn;
        bool is_by_hand;
        int terminal, standing;
        built_lexer whole, kept; // with its trailing context, and up to that
    };

    static std::size_t length_of(const token& each, const built_lexer& pattern, string_view text,
                                 std::size_t at) {
        if (!each.is_by_hand) return pattern.longest(text, at).length;
        return text[at] == each.drawn.first.characters[0] ? run_length(text.substr(at)) : 0;
    }

    [[nodiscard]] std::optional<std::vector<int>> after(std::vector<int> stack, int terminal) const {
        const lr::table_view table = built_.view();
        for (int steps = 0; steps < 1000; ++steps) {
            const lr::action move = table.action(stack.back(), terminal);
            if (move.kind == lr::action_kind::error) break;
            if (move.kind == lr::action_kind::shift) stack.push_back(move.number);
            if (move.kind != lr::action_kind::reduce) return stack;
            stack.resize(stack.size() - static_cast<std::size_t>(source_.grammar->length(move.number)));
            stack.push_back(table.go_to(stack.back(), source_.grammar->left[move.number]));
        }
        return std::nullopt;
    }

    int seed_;
    testing::run_time_grammar source_;
    testing::run_time_table built_;
    std::vector<token> tokens_;
};

struct tally {
    int grammars, texts, sentences;
};

struct compiled {
    bool (*accepts)(string_view);
    lr::result<> (*parse)(string_view);
};

void compare(const interpreter& reference, const compiled& parser, int seed, tally& all) {
    dice random(static_cast<unsigned>(seed));
    for (int round = 0; round < 300; ++round, ++all.texts) {
        const std::string drawn = reference.draw_text(random);
        const std::vector<char> exact(drawn.begin(),
                                      drawn.end()); // so that a sanitizer sees a read past the end
        const string_view text(exact.data(), exact.size());
        std::string shown;
        detail::write_escaped(shown, text);
        INFO("seed ", seed, ": ", shown);
        const std::optional<std::size_t> wanted = reference.error_in(text);
        REQUIRE(parser.accepts(text) == !wanted);
        const lr::result<> parsed = parser.parse(text);
        REQUIRE(parsed.has_value() == !wanted);
        if (wanted) REQUIRE(parsed.error().offset == *wanted);
        all.sentences += wanted ? 0 : 1;
    }
    ++all.grammars;
}

template <int Seed>
void compare(tally& all) {
    using drawn = testing::drawn_parser<pool<Seed>, Seed, is_contextual(Seed)>;
    if constexpr (drawn::builds) {
        using parser = lr::parser<drawn::grammar, lr::lalr>;
        compare(interpreter(Seed, drawn::grammar),
                {[](string_view text) { return parser::accepts(text); },
                 [](string_view text) { return parser::parse(text); }},
                Seed, all);
    }
}

} // namespace

TEST_CASE("compiled parsers agree with the tables that are built at run time") {
    tally all{};
    [&]<int... Number>(std::integer_sequence<int, Number...>) {
        (compare<grammar_count*(RIGHTMOST_SEED - 1) + Number>(all), ...);
    }(std::make_integer_sequence<int, grammar_count>{});
    MESSAGE(all.grammars, " grammars, ", all.sentences, " sentences in ", all.texts, " texts");
    CHECK(all.grammars >= grammar_count * 2 / 3);
    CHECK(all.sentences > all.texts / 8);
}
