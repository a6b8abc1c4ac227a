// A parser's driver on a window that moves along the text.
#pragma once

#include <rightmost/stream/status.hpp>
#include <rightmost/stream/text_keeper.hpp>
#include <rightmost/stream/text_needs.hpp>

#include <span>
#include <string_view>

namespace rightmost::detail {

template <class Parser, parse_limits Limits>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS basic_stream {
    using access = parser_access<Parser>;
    using data = typename access::data;
    using context_type = typename access::context;

    static constexpr bool has_context = !std::same_as<context_type, no_context>;
    static constexpr bool grows = storage<Limits>::grows;

public:
    using value_type = typename Parser::value_type;

    static_assert(
        !has_view<std::conditional_t<std::is_void_v<value_type>, int, value_type>>(),
        "the value of this parser has a view, which would outlive the text of an lr::stream: give it "
        "a type that owns its text");
    static_assert(data::lexer().first_external == 0,
                  "a token of this grammar has no pattern, which an lr::stream needs");

    constexpr basic_stream()
        requires(!has_context && grows)
        : basic_stream(none_, {}, {}, 0) {}
    constexpr explicit basic_stream(const Limits& bounds)
        requires(!has_context && grows)
        : basic_stream(none_, bounds, {}, 0) {}
    constexpr explicit basic_stream(context_type& context, const Limits& bounds = {})
        requires(has_context && grows)
        : basic_stream(context, bounds, {}, 0) {}

    // With an lr::fixed_stack: the text is kept in the buffer, half of which must hold any token.
    constexpr explicit basic_stream(std::span<char> buffer)
        requires(!has_context && !grows)
        : basic_stream(none_, {}, buffer, 0) {}
    constexpr basic_stream(context_type& context, std::span<char> buffer)
        requires(has_context && !grows)
        : basic_stream(context, {}, buffer, 0) {}

    // Returns false once the parse has failed and cannot recover.
    constexpr bool feed(std::string_view chunk) {
        while (!chunk.empty() && is_running_ && (text_.room() != 0 || make_room())) {
            const std::size_t size = chunk.size() < text_.room() ? chunk.size() : text_.room();
            text_.append({chunk.data(), size});
            chunk.remove_prefix(size);
            // Reading a long token again for each chunk would not be linear.
            if (waiting() <= 4096 + 8 * (text_.end() - tried_at_) || waiting() > token_limit()) run();
        }
        return is_running_ || has_accepted_;
    }

    // What `parse` would give for all the chunks. The stream then takes no more.
    constexpr result<value_type> finish() {
        if (is_interrupted_) return fail("the stream has failed, because an action threw an exception");
        lexer_.set_open(false);
        if (is_running_) run();
        const bool has_accepted = std::exchange(has_accepted_, false);
        if (!has_accepted && outcome_) return fail("the stream has been finished");
        values_.finish(outcome_, has_accepted);
        return std::exchange(outcome_, result_access::empty<value_type>());
    }

    // It runs the actions whose tokens are complete, and no others.
    constexpr stream_status status() {
        if (is_running_ && (tried_at_ != text_.end() || tried_at_ == 0)) run();
        if (!outcome_ || !is_running_)
            return outcome_ && has_accepted_ ? stream_status::sentence : stream_status::failed;
        // The trials run on the parser's own frames, so that their cost does not grow with the stack.
        const auto frames = driver_.view();
        const auto rules = lexer_.as_tables();
        const auto status_from = [&](auto& graph, frontier now, const lookahead& token) {
            text_cursor cursor{{rules, {}, bounds_.depth}, token, now};
            cursor.lexer.move_to(text_.window());
            cursor.lexer.memory.state.assign(lexer_.memory.state);
            cursor.lexer.memory.paused = lexer_.memory.paused;
            graph_trial trial(graph, frames);
            return status_at(trial, cursor, data::names().first(data::table().terminal_count));
        };
        if constexpr (access::has_forks)
            if (lexer_.forks.is_in_split()) return lexer_.forks.try_split(status_from);
        graph_stack<false> graph(data::table());
        frontier now = graph.reset(driver_.top);
        lookahead last = driver_.ahead;
        if constexpr (access::has_forks)
            if (last.terminal != lookahead::not_read)
                lexer_.forks.for_tokens_ahead([&](const lookahead& token) {
                    if ((last = token).terminal != lookahead::not_read)
                        now = graph.advance(frames, now, token.terminal);
                });
        return status_from(graph, now, last);
    }

private:
    static constexpr auto needs = staged<text_needs<data>, text_uses<access::grammar>>::get().found;

    struct values : grammar_values<access::grammar, access::method, Limits> {
        static constexpr bool is_streamed = true;
        static constexpr bool uses_spans = values::grammar_values::uses_spans || needs.any;

        text_keeper<Limits>* text;

        constexpr values(context_type& context, text_keeper<Limits>& keeper)
            : values::grammar_values(context, keeper.window().text), text(&keeper) {}

        constexpr void place(parse_error& error, std::size_t offset, std::size_t length) {
            text->place(error, offset, length);
        }
    };

    static constexpr bool is_coded = access::template is_coded<values>();
    using lexer_rules = typename access::template rules<context_type, is_coded, true>;
    using lexer_type = compiled_lexer<lexer_rules, Limits>;
    using driver_type = typename access::template driver_for<lexer_type, values, Limits, is_coded>;

    constexpr basic_stream(context_type& context, const Limits& bounds, std::span<char> buffer, int)
        : bounds_(bounds), text_(buffer), values_(context, text_),
          lexer_(access::template make_lexer<lexer_type, Limits>(lexer_rules{{&context}}, text_.window().text,
                                                                 bounds.depth)),
          driver_({}, lexer_, values_, text_.window().text, bounds),
          handler_(data::names(), bounds.errors, result_access::errors(outcome_)) {
        access::check_state_owns_text();
        if constexpr (grows) {
            lexer_.set_open(true, bounds.lookahead);
            lexer_.memory.paused = &paused_;
        } else {
            lexer_.set_open(true, text_.most_in_window() / 2);
        }
        if constexpr (access::marker != 0) driver_.ahead.terminal = access::marker;
    }

    // The text that the driver has not yet taken.
    [[nodiscard]] constexpr std::size_t waiting_from() const {
        return driver_.offset_of(driver_.ahead.terminal == lookahead::not_read ? driver_.ahead.end
                                                                               : driver_.ahead.begin);
    }
    [[nodiscard]] constexpr std::size_t waiting() const { return text_.end() - waiting_from(); }

    [[nodiscard]] constexpr std::size_t token_limit() const {
        if constexpr (grows)
            return data::lexer().by_hand_count == 0 || bounds_.token > ~bounds_.lookahead
                       ? bounds_.token
                       : bounds_.token + bounds_.lookahead;
        else
            return text_.most_in_window();
    }

    constexpr void show_window() {
        const text_window window = text_.window();
        driver_.text = window.text;
        driver_.origin = window.origin;
        lexer_.move_to(window);
        values_.move_to(window);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr void run() {
        show_window();
        tried_at_ = text_.end();
        // If an action throws, the values that it was given are gone, and the parse cannot go on.
        is_running_ = false;
        is_interrupted_ = true;
        const stop why = run_to_end(driver_, handler_);
        is_interrupted_ = false;
        is_running_ = why == stop::starved;
        has_accepted_ = why == stop::accepted;
        if constexpr (grows)
            if (is_running_ && waiting() > token_limit())
                refuse(error_access::over_limit(
                    driver_.ahead.terminal == lookahead::not_read
                        ? "a token is longer than the limit of "
                        : "the text that is read ahead to resolve a conflict is longer than the limit of ",
                    bounds_.token, " bytes"));
    }

    RIGHTMOST_DETAIL_COLD constexpr void refuse(parse_error why) {
        text_.place(why, waiting_from(), waiting());
        if constexpr (grows)
            result_access::errors(outcome_).add(std::move(why));
        else
            result_access::errors(outcome_).set_first(std::move(why));
        is_running_ = false;
    }

    // Returns the first offset that has to stay in the window.
    constexpr std::size_t keep_frames() {
        std::size_t needed_from = waiting_from();
        if constexpr (values::uses_spans) {
            std::size_t viewed_from = no_text;
            for (std::size_t at = 1; at <= driver_.top + 1; ++at) {
                const std::size_t begin =
                    at > driver_.top ? driver_.shifted_end : driver_.frames.data()[at].begin;
                if (begin == no_text) continue;
                text_.mark(begin);
                text_.pin(viewed_from, begin);
                const text_need need =
                    at > driver_.top ? text_need::none : needs.of_state[driver_.frames.data()[at].state];
                viewed_from = need != text_need::none ? begin : no_text;
                if (need == text_need::span && begin < needed_from) needed_from = begin;
            }
        }
        return needed_from;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr bool make_room() {
        if (!grows && tried_at_ != text_.end()) run();
        if (!is_running_) return false;
        const std::size_t needed_from = keep_frames();
        lexer_.memory.state.modes.for_openers([&](const span& opener) { text_.mark(opener.offset); });
        // Until the window has moved, tokens are known by their offsets.
        small_stack<stretch, 4, grows> tokens;
        const auto for_tokens = [&](const auto& visit) {
            if (driver_.ahead.terminal == lookahead::not_read) driver_.ahead.begin = driver_.ahead.end;
            visit(driver_.ahead);
            if constexpr (access::has_forks)
                if (driver_.ahead.terminal != lookahead::not_read) lexer_.forks.for_tokens_ahead(visit);
        };
        for_tokens([&](const lookahead& token) {
            tokens.push({driver_.offset_of(token.begin), driver_.offset_of(token.end)});
        });
        const bool has_room = text_.move_on(needed_from, driver_.top + lexer_.memory.state.modes.depth());
        show_window();
        const stretch* moved = tokens.data();
        for_tokens([&](lookahead& token) {
            token = {token.terminal, driver_.place_of(moved->begin), driver_.place_of(moved->end)};
            ++moved;
        });
        lexer_.memory.state.modes.for_openers([&](span& opener) {
            opener.text = start_of(text_.text_from(opener.offset), opener.text.size());
        });
        if (!has_room)
            refuse(error_access::over_limit("the text that is still needed is longer than the ",
                                            text_.most_in_window(), " bytes that the buffer allows"));
        return has_room;
    }

    no_context none_;
    Limits bounds_;
    result<value_type> outcome_ = result_access::empty<value_type>();
    text_keeper<Limits> text_;
    std::conditional_t<grows, paused_scans, no_context> paused_;
    values values_;
    typename access::template with_forks<lexer_type> lexer_;
    driver_type driver_;
    error_handler_for<driver_type> handler_;
    std::size_t tried_at_ = 0; // the end of the text when the driver last ran
    bool is_running_ = true, has_accepted_ = false, is_interrupted_ = false;
};

// For a parser whose grammar was refused.
template <class Parser>
struct refused_stream {
    constexpr explicit refused_stream(auto&&...) {}
    static constexpr bool feed(std::string_view) { return true; }
    static constexpr auto finish() { return Parser::parse(); }
    static constexpr stream_status status() { return stream_status::sentence; }
};

} // namespace rightmost::detail
