// Random ABNF grammars, and the first reading of a text that a backtracking parser finds.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <vector>

// NOLINTBEGIN(misc-no-recursion)
class random_abnf {
public:
    static constexpr int rule_count = 4, any_count = 1000;

    // A rule refers only to later ones, except after a letter. Each turn of a repeat starts with a letter
    // unless `has_empty_turns`.
    random_abnf(std::minstd_rand& random, bool has_empty_turns)
        : random_(random), has_empty_turns_(has_empty_turns) {
        for (int rule = 0; rule < rule_count; ++rule) rules_.push_back(list(form::choice, rule, 0));
    }

    [[nodiscard]] std::string text() const {
        std::string out;
        for (std::size_t rule = 0; rule < rules_.size(); ++rule)
            out += "r" + std::to_string(rule) + " = " + joined(rules_[rule]) + "\n";
        return out;
    }

    // As lr::to_sexp writes it; empty if there is none, and nothing if the search is too long.
    std::optional<std::string> first_reading(const std::string& input) {
        input_ = input;
        work_ = 0;
        std::string found;
        match({form::name, 0}, 0, "", [&](std::size_t end, const std::string& tree) {
            return end == input.size() && (found = tree.substr(1), true);
        });
        return work_ < most_work ? std::optional(found) : std::nullopt;
    }

private:
    static constexpr int most_work = 20'000;
    enum class form { choice, sequence, repeat, name, range };
    struct element {
        form is;
        int low = 0, high = 0;
        std::vector<element> parts{};
    };
    using continuation = std::function<bool(std::size_t, const std::string&)>;

    int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

    element range() {
        const int low = 'a' + below(3);
        return {form::range, low, low + below('d' - low)};
    }

    element list(form is, int rule, int depth) {
        element made{is};
        for (int left = 1 + below(3); left > 0; --left)
            made.parts.push_back(is == form::choice ? list(form::sequence, rule, depth) : part(rule, depth));
        return made;
    }

    element part(int rule, int depth) {
        const int kind = below(depth < 2 ? 9 : 5);
        if (kind < 3) return range();
        if (kind == 3 && rule + 1 < rule_count) return {form::name, rule + 1 + below(rule_count - rule - 1)};
        if (kind < 5) return {form::sequence, 0, 0, {range(), {form::name, below(rule_count)}}};
        if (kind == 5) return list(form::choice, rule, depth + 1);
        const int least = below(3);
        element item = below(2) == 0 ? range() : part(rule, depth + 1);
        if (!has_empty_turns_ && item.is != form::range) item = {form::sequence, 0, 0, {range(), item}};
        return {form::repeat, least, below(2) == 0 ? any_count : least + 1 + below(2), {item}};
    }

    static std::string joined(const element& list) {
        std::string out;
        for (const element& each : list.parts)
            out += (out.empty() ? "" : list.is == form::choice ? " / " : " ") + written(each);
        return out;
    }

    static std::string written(const element& given) {
        if (given.is == form::name) return "r" + std::to_string(given.low);
        if (given.is == form::range)
            return "%d" + std::to_string(given.low) + "-" + std::to_string(given.high);
        const std::string counts =
            std::to_string(given.low) + "*" + (given.high == any_count ? "" : std::to_string(given.high));
        return (given.is == form::repeat ? counts : "") + "(" + joined(given) + ")";
    }

    // `done` counts the parts of a sequence or the turns of a repeat.
    bool match(const element& given, std::size_t at, const std::string& tree, const continuation& then,
               int done = 0) {
        if (++work_ >= most_work) return false;
        const continuation rest = [&](std::size_t end, const std::string& more) {
            return (given.is == form::sequence || end != at || done < given.low) &&
                   match(given, end, more, then, done + 1);
        };
        switch (given.is) {
        case form::range:
            return at < input_.size() && input_[at] >= given.low && input_[at] <= given.high &&
                   then(at + 1, tree + " \"" + input_[at] + '"');
        case form::name:
            return match(rules_[static_cast<std::size_t>(given.low)], at,
                         tree + " (r" + std::to_string(given.low),
                         [&](std::size_t end, const std::string& more) { return then(end, more + ")"); });
        case form::sequence:
            return done == static_cast<int>(given.parts.size())
                       ? then(at, tree)
                       : match(given.parts[static_cast<std::size_t>(done)], at, tree, rest);
        case form::repeat:
            return (done < given.high && match(given.parts[0], at, tree, rest)) ||
                   (done >= given.low && then(at, tree));
        case form::choice: break;
        }
        for (const element& each : given.parts)
            if (match(each, at, tree, then)) return true;
        return false;
    }

    std::minstd_rand& random_;
    bool has_empty_turns_;
    std::vector<element> rules_;
    std::string input_;
    int work_ = 0;
};
// NOLINTEND(misc-no-recursion)
