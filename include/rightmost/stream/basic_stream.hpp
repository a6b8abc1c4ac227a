// A parser's machine on a window that moves along the text.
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
    using stages = typename access::stages;
    using packed = typename stages::packed;
    using context_type = typename semantics<access::grammar>::context;

    static constexpr bool has_context = !std::same_as<context_type, no_context>;
    static constexpr bool grows = storage<Limits>::grows;

public:
    using value_type = typename Parser::value_type;

    static_assert(
        !has_view<std::conditional_t<std::is_void_v<value_type>, int, value_type>>(),
        "the value of this parser has a view, which would outlive the text of an lr::stream: give it "
        "a type that owns its text");
    static_assert(constant_of<typename stages::tokens, &token_nfa::first_external> == 0,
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

    // False once the parse has failed for good.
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
        if (is_interrupted_) return fail("the stream has failed, since an exception has left it");
        source_.set_open(false);
        if (is_running_) run();
        const bool has_accepted = std::exchange(has_accepted_, false);
        if (!has_accepted && outcome_) return fail("the stream has been finished");
        values_.finish(outcome_, has_accepted);
        return std::exchange(outcome_, result_access::empty<value_type>());
    }

    // It runs the actions that are due, and no others.
    constexpr stream_status status() {
        if (is_running_ && (tried_at_ != text_.end() || tried_at_ == 0)) run();
        if (!outcome_ || !is_running_)
            return outcome_ && has_accepted_ ? stream_status::sentence : stream_status::failed;
        // The trials run on the parser's own frames, so that their cost does not grow with the stack.
        const auto status_from = [&](auto& graph, auto now, const lookahead& token) {
            return status_at(graph_trial{graph, machine_.view()},
                             text_cursor<plain_source, decltype(now)>{source_, token, now},
                             text_.window().text, access::terminals());
        };
        if constexpr (reads_ahead<source>)
            if (source_.is_in_split()) return source_.try_split(status_from);
        graph_stack<frozen_table<packed>, false> graph(frozen_table_of<packed>);
        auto now = graph.reset(machine_.top);
        lookahead last = machine_.ahead;
        if constexpr (reads_ahead<source>)
            if (last.terminal != lookahead::not_read)
                source_.for_tokens_ahead([&](const lookahead& token) {
                    if ((last = token).terminal != lookahead::not_read)
                        now = graph.advance(machine_.view(), now, token.terminal);
                });
        return status_from(graph, now, last);
    }

private:
    using needs =
        staged<text_needs, typename stages::plain, typename stages::properties, typename stages::states,
               packed, typename stages::effects, text_uses<access::grammar>>;

    struct values : grammar_values<access::grammar, access::method, Limits> {
        static constexpr bool is_streamed = true;
        static constexpr bool uses_spans =
            values::grammar_values::uses_spans || constant_of<needs, &text_needs::any>;

        text_keeper<Limits>* text;

        constexpr values(context_type& context, text_keeper<Limits>& keeper)
            : values::grammar_values(context, keeper.window().text), text(&keeper) {}

        constexpr void place(parse_error& error, std::size_t offset, std::size_t length) {
            text->place(error, offset, length);
        }
    };

    static constexpr bool is_coded = access::template is_coded<typename values::grammar_values>;

    using by_hand = typename access::template by_hand<context_type>;
    using plain_source = source_of<typename stages::lexer, by_hand,
                                   !is_coded || (stages::lexer::mode_count > 1), Limits, true>;
    using source = source_for<plain_source, stages, packed, access::method>;
    using machine_type =
        std::conditional_t<is_coded, coded_machine<typename access::blocks, source, values, Limits, true>,
                           machine<frozen_table<packed>, source, values, Limits>>;

    constexpr basic_stream(context_type& context, const Limits& bounds, std::span<char> buffer, int)
        : bounds_(bounds), text_(buffer), values_(context, text_),
          source_(by_hand{&context, text_.window()}, text_.window().text, bounds.depth),
          machine_(frozen_table_of<packed>, source_, values_, text_.window().text, bounds),
          running_(machine_, access::terminals(), bounds.errors, result_access::errors(outcome_)) {
        if constexpr (grows) {
            source_.set_open(true, bounds.lookahead);
            source_.pause_in(paused_);
        } else {
            source_.set_open(true, text_.most_in_window() / 2);
        }
        check_forks<!reads_ahead<source> || grows>();
        if constexpr (access::marker != 0) machine_.ahead.terminal = access::marker;
    }

    // The text that the machine has not yet taken.
    [[nodiscard]] constexpr std::size_t waiting_from() const {
        return machine_.offset_of(machine_.ahead.terminal == lookahead::not_read ? machine_.ahead.end
                                                                                 : machine_.ahead.begin);
    }
    [[nodiscard]] constexpr std::size_t waiting() const { return text_.end() - waiting_from(); }

    [[nodiscard]] constexpr std::size_t token_limit() const {
        if constexpr (grows)
            return by_hand::count == 0 || bounds_.token > ~bounds_.lookahead
                       ? bounds_.token
                       : bounds_.token + bounds_.lookahead;
        else
            return text_.most_in_window();
    }

    constexpr void show_window() {
        const text_window window = text_.window();
        machine_.text = window.text;
        machine_.origin = window.origin;
        source_.move_to(window);
        values_.move_to(window);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr void run() {
        show_window();
        tried_at_ = text_.end();
        // If an action throws, the values that it was given are gone, and the parse cannot go on.
        is_running_ = false;
        is_interrupted_ = true;
        const stop why = running_.go_on();
        is_interrupted_ = false;
        is_running_ = why == stop::starved;
        has_accepted_ = why == stop::accepted;
        if constexpr (grows)
            if (is_running_ && waiting() > token_limit())
                refuse(error_access::over_limit(
                    machine_.ahead.terminal == lookahead::not_read
                        ? "a token is longer than the limit of "
                        : "the text that is read ahead to settle a conflict is longer than the limit of ",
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
            constexpr auto& need_of =
                frozen<needs, text_need, frozen_table<packed>::state_count, &text_needs::of_state>.elements;
            std::size_t viewed_from = machine_.nowhere;
            for (std::size_t at = 1; at <= machine_.top + 1; ++at) {
                const std::size_t begin =
                    at > machine_.top ? machine_.shifted_end : machine_.frames.data()[at].begin;
                if (begin == machine_.nowhere) continue;
                text_.mark(begin);
                text_.pin(viewed_from, begin);
                const text_need need =
                    at > machine_.top ? text_need::none : need_of[machine_.frames.data()[at].state];
                viewed_from = need != text_need::none ? begin : machine_.nowhere;
                if (need == text_need::span && begin < needed_from) needed_from = begin;
            }
        }
        return needed_from;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr bool make_room() {
        if (!grows && tried_at_ != text_.end()) run();
        if (!is_running_) return false;
        const std::size_t needed_from = keep_frames();
        source_.modes().for_openers([&](const span& opener) { text_.mark(opener.offset); });
        // Until the window has moved, tokens are known by their offsets.
        small_stack<stretch, 4, grows> tokens;
        const auto for_tokens = [&](const auto& visit) {
            if (machine_.ahead.terminal == lookahead::not_read) machine_.ahead.begin = machine_.ahead.end;
            visit(machine_.ahead);
            if constexpr (reads_ahead<source>)
                if (machine_.ahead.terminal != lookahead::not_read) source_.for_tokens_ahead(visit);
        };
        for_tokens([&](const lookahead& token) {
            tokens.push({machine_.offset_of(token.begin), machine_.offset_of(token.end)});
        });
        const bool has_room = text_.move_on(needed_from, machine_.top + source_.modes().depth());
        show_window();
        const stretch* moved = tokens.data();
        for_tokens([&](lookahead& token) {
            token = {token.terminal, machine_.place_of(moved->begin), machine_.place_of(moved->end)};
            ++moved;
        });
        source_.modes().for_openers([&](span& opener) {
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
    source source_;
    machine_type machine_;
    recovering_run<machine_type> running_;
    std::size_t tried_at_ = 0; // the end of the text when the machine last ran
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
