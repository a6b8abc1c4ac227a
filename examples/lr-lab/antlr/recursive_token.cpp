// A rule of the lexer that refers to itself is not regular, so it runs as a program on all its paths at once.
#include "patterns.hpp"

#include <rightmost/support/unicode.hpp>

#include <algorithm>
#include <memory>
#include <set>
#include <tuple>

namespace lab::antlr {
namespace {

struct instruction {
    enum class operation { read, at_end, choose, choose_lazily, call, leave } does;
    std::size_t next = 0, other = 0; // `next` is preferred; a call enters `other`
    character_set set{};
    lr::detail::bit_block kinds = 0;
};
using operation = instruction::operation;

class token_program {
public:
    token_program(const written_grammar& grammar, const element& body, bool ignores_case)
        : ignores_case_(ignores_case) {
        code_.push_back({operation::leave});
        start_ = entry_of(body);
        while (!waiting_.empty()) {
            const element* const rule = waiting_.back();
            waiting_.pop_back();
            const std::size_t first = compile(grammar, *rule, 0);
            code_[entries_[rule]].next = code_[entries_[rule]].other = first;
        }
    }

    [[nodiscard]] std::string first_bytes() const {
        std::string bytes;
        paths first{code_};
        first.add({start_, 0, false}, false);
        for (int byte = 0; byte < 256; ++byte) {
            const auto text = static_cast<char>(byte);
            const auto can_start = [&](const path& each) {
                const instruction& step = code_[each.at];
                return byte < 0x80 ? reads(step, {&text, 1})
                                   : step.set.is_negated || step.kinds != 0 ||
                                         std::any_of(
                                             step.set.ranges.begin(), step.set.ranges.end(),
                                             [](auto range) { return range.second >= 0x80; });
            };
            if (std::any_of(first.readers.begin(), first.readers.end(), can_start)) bytes += text;
        }
        return bytes;
    }

    std::size_t operator()(std::string_view text) const {
        paths now{code_};
        now.add({start_, 0, false}, text.empty());
        std::size_t longest = 0;
        for (std::size_t at = 0; at < text.size() && !now.readers.empty();) {
            const std::string_view character =
                text.substr(at, static_cast<std::size_t>(lr::detail::decode_utf8(text.substr(at)).size));
            at += character.size();
            now.seen.clear();
            now.has_ended = false;
            for (const path& each : std::exchange(now.readers, {}))
                if (reads(code_[each.at], character))
                    now.add({code_[each.at].next, each.stack, each.is_lazy}, at == text.size());
            if (now.has_ended) longest = at;
        }
        return longest;
    }

private:
    struct path {
        std::size_t at, stack;
        bool is_lazy; // it has passed a lazy repeat, and so ends when a better path has matched

        auto operator<=>(const path&) const = default;
    };

    // In the order of preference.
    struct paths {
        const std::vector<instruction>& code;
        std::vector<path> readers{}, open{};
        std::set<path> seen{};
        std::vector<std::pair<std::size_t, std::size_t>> stacks{{}}; // where to return to, and the rest
        std::map<std::pair<std::size_t, std::size_t>, std::size_t> stack_numbers{};
        bool has_ended = false;

        // Left recursion, which ANTLR refuses, would never end.
        static constexpr std::size_t most_paths = 100'000;

        void add(path first, bool is_at_end) {
            for (open.assign(1, first); !open.empty() && seen.size() < most_paths;) {
                const path now = open.back();
                open.pop_back();
                if (seen.insert(now).second) follow(now, code[now.at], is_at_end);
            }
        }

        void follow(const path& now, const instruction& step, bool is_at_end) {
            if (step.does == operation::read) {
                if (!(has_ended && now.is_lazy)) readers.push_back(now);
            } else if (step.does == operation::at_end) {
                if (is_at_end) open.push_back({step.next, now.stack, now.is_lazy});
            } else if (step.does == operation::call) {
                const auto [known, is_new] = stack_numbers.try_emplace({step.next, now.stack}, stacks.size());
                if (is_new) stacks.push_back(known->first);
                open.push_back({step.other, known->second, now.is_lazy});
            } else if (step.does != operation::leave) {
                for (const std::size_t next : {step.other, step.next})
                    open.push_back({next, now.stack, now.is_lazy || step.does == operation::choose_lazily});
            } else if (now.stack != 0) {
                open.push_back({stacks[now.stack].first, stacks[now.stack].second, now.is_lazy});
            } else {
                has_ended = true;
            }
        }
    };

    [[nodiscard]] bool reads(const instruction& step, std::string_view character) const {
        const int value = lr::detail::decode_utf8(character).code_point;
        const int other = ignores_case_ && lr::detail::is_letter(character[0]) ? value ^ 0x20 : value;
        bool has =
            step.kinds != 0 && (step.kinds >> lr::detail::look_up_in(lr::detail::kind_runs, value) & 1) != 0;
        for (const auto& [low, high] : step.set.ranges)
            has = has || (value >= low && value <= high) || (other >= low && other <= high);
        return has != step.set.is_negated;
    }

    std::size_t add(instruction made) {
        for (const std::string& each : made.set.properties) {
            const lr::detail::bit_block kinds =
                lr::detail::kinds_with(std::string_view(each).substr(3, each.size() - 4));
            made.kinds |= each[1] == 'p' ? kinds : ~kinds;
        }
        code_.push_back(std::move(made));
        return code_.size() - 1;
    }

    std::size_t entry_of(const element& rule) {
        if (!entries_.contains(&rule)) entries_[waiting_.emplace_back(&rule)] = add({operation::choose});
        return entries_[&rule];
    }

    // From right to left. Returns the first instruction.
    // NOLINTNEXTLINE(misc-no-recursion): as deep as the blocks of one rule
    std::size_t compile(const written_grammar& grammar, const element& given, std::size_t next) {
        if (const std::optional<character_set> set = set_of(grammar, given))
            return add({operation::read, next, 0, *set});
        if (given.is == form::reference)
            return given.text == "EOF"
                       ? add({operation::at_end, next})
                       : add({operation::call, next, entry_of(lexer_rule_called(grammar, given).body)});
        if (given.is == form::repeat) {
            const std::size_t fork = add({given.is_lazy ? operation::choose_lazily : operation::choose});
            const std::size_t turn = compile(grammar, given.parts[0], given.repeats ? fork : next);
            std::tie(code_[fork].next, code_[fork].other) =
                given.is_lazy ? std::pair(next, turn) : std::pair(turn, next);
            return given.is_optional ? fork : turn;
        }
        std::size_t first = next;
        for (std::size_t at = given.value.size(); at-- > 0;)
            first = add({operation::read, first, 0, {{{given.value[at], given.value[at]}}, {}}});
        for (std::size_t at = given.parts.size(); at-- > 0;) {
            const std::size_t own =
                compile(grammar, given.parts[at], given.is == form::choice ? next : first);
            first = given.is == form::choice && at + 1 < given.parts.size()
                        ? add({operation::choose, own, first})
                        : own;
        }
        return first;
    }

    std::vector<instruction> code_;
    std::size_t start_;
    bool ignores_case_;
    std::map<const element*, std::size_t> entries_;
    std::vector<const element*> waiting_;
};

} // namespace

hand_written_token function_of(const written_grammar& grammar, const element& body, bool ignores_case) {
    const token_program program(grammar, body, ignores_case);
    return {program.first_bytes(), program};
}

} // namespace lab::antlr
