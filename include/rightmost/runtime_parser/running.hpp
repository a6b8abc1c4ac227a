// Putting the lexer and the driver together for tables in memory.
#pragma once

#include <rightmost/runtime_parser/tables.hpp>
#include <rightmost/tree/tree_builder.hpp>

#include <string_view>

namespace rightmost::detail {

struct common_rules {
    static constexpr bool is_partial = false, asks_parser = false;

    const common_lexer_tables* data;

    [[nodiscard]] table_rules as_tables() const { return {data, nullptr}; }
    RIGHTMOST_DETAIL_INLINE const char* skip_blanks(const char* at, const char* end) const {
        while (at != end && data->is_blank[byte_of(*at)]) ++at;
        return at;
    }
    // While a state loops, as in a name or a string, no load has to wait for the one before.
    RIGHTMOST_DETAIL_INLINE void scan(match& search, auto& assertions) const {
        if (data->has_assertions) [[unlikely]]
            return scan_by_table(*data, search, assertions);
        const std::uint8_t* const class_of = data->class_of;
        const auto width = static_cast<std::size_t>(data->class_count);
        const char* at = search.at;
        for (std::size_t state = data->start_state(search.start); at != search.end;) {
            const std::uint16_t* const row = data->next + state * width;
            std::size_t next = 0;
            while ((next = row[class_of[byte_of(*at)]]) == state && ++at != search.end) {
            }
            if (data->accepts[state] != 0) search.token = data->accepts[state], search.token_end = at;
            if (next == 0 || at == search.end) break;
            state = next;
            if (++at == search.end && data->accepts[state] != 0)
                search.token = data->accepts[state], search.token_end = at;
        }
        search.at = at;
    }

    // Such a grammar has no functions.
    static bool may_be_by_hand(char) { return false; }
    static void for_each_by_hand(const auto&) {}
    static hand_written_match call_by_hand(int, const scan_request&, const user_state&) { return {}; }
    static std::size_t act(int, user_state&, const span&) { return 0; }
};

struct table_with_chains : table_in_memory {
    static constexpr bool has_unit_chains = true;
};

// What `tree_builder` needs of the parser.
template <bool Recovers, bool UsesSpans>
struct runtime_tree_facts : no_values {
    static constexpr bool explains = true, recovers = Recovers, uses_spans = UsesSpans, has_comments = true;
    static constexpr symbol_id marker = 0;

    const runtime_tables& parser;
    const lr_tables& table = parser.unskipped_table();
    const rule_tables& rules = parser.rules();
    const tree_tables& shape = parser.shape;

    void reword(parse_error& problem, const stack_view& stack, std::size_t top,
                const heap_array<expecting_state>* at_forks) const {
        if (const description_tables* all = parser.descriptions())
            error_access::describe(
                problem, *all,
                descriptions_at<limits, true>(table, *all, stack, top, problem.expected(), at_forks));
    }
};

// The same interface as `parser_handle`. The driver is compiled for the common lexer without forks and under
// GLR, and for any lexer with both kinds of fork.
struct RIGHTMOST_DETAIL_BY_EXCEPTIONS runtime_handle {
    static constexpr bool may_be_ambiguous = true;

    const runtime_tables& data;

    template <bool SeesEveryReduction = false>
    [[nodiscard]] parser_data view() const {
        return data.view<SeesEveryReduction>();
    }
    [[nodiscard]] table_rules lexer_rules() const { return data.lexer_rules(); }
    [[nodiscard]] const tree_tables& shape() const { return data.shape; }
    [[nodiscard]] bool is_general() const { return data.method == glr; }

    // These two are templates so that a program compiles only the drivers that it uses.
    template <parse_limits Limits>
    [[nodiscard]] bool accepts(std::string_view text, const Limits& bounds) const {
        return with_lexer(text, bounds, [&](auto& lexer) {
            no_values values;
            return driver(table_with_chains{{&data.table}}, lexer, values, text, bounds).run() ==
                   stop::accepted;
        });
    }

    template <parse_limits Limits>
    [[nodiscard]] result<syntax_tree> tree(std::string_view text, const Limits& bounds) const {
        return with_lexer(text, bounds, [&]<class Lexer>(Lexer& lexer) {
            using facts = runtime_tree_facts<Lexer::asks_parser, resolves_forks<Lexer>>;
            return tree_builder<facts>::build(facts{{}, data}, text, [&](auto& builder, error_list& errors) {
                lexer.memory.skips = &builder.skips;
                driver running(table_in_memory{&data.unskipped_table()}, lexer, builder, text, bounds);
                error_handler_for<decltype(running)> handler(view().names, bounds.errors, errors);
                return run_to_end(running, handler) == stop::accepted;
            });
        });
    }

private:
    template <class Visit>
    auto with_lexer(std::string_view text, const limits& bounds, const Visit& visit) const {
        using common_lexer = text_lexer<common_rules, growing_room>;
        const bool is_common = common_lexer_tables::suit(data.lexer);
        if (is_common && !data.table.can_split()) {
            common_lexer lexer({&data.lexer}, text, bounds.depth);
            return visit(lexer);
        }
        if (is_common && is_general()) {
            forking_lexer<common_lexer, true> lexer(view<true>(), common_rules{&data.lexer}, text,
                                                    bounds.depth);
            return visit(lexer);
        }
        if (is_general()) {
            forking_lexer<table_lexer, true> lexer(view<true>(), lexer_rules(), text, bounds.depth);
            return visit(lexer);
        }
        forking_lexer<table_lexer, false> lexer(view(), lexer_rules(), text, bounds.depth);
        return visit(lexer);
    }
};

} // namespace rightmost::detail
