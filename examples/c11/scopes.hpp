// Which identifiers name types, at the place that the parser has reached (6.2.1).
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace c11 {

// Holds ordinary identifiers only: labels, tags and members have their own name spaces and hide nothing.
class scopes {
public:
    // The scope of a parameter list, or of a statement that has no braces.
    void open() { open_.push_back({declared_.size(), open_.back().innermost_block}); }
    void open_block() { open_.push_back({declared_.size(), open_.size()}); }

    // Returns the names that the scope declared.
    std::vector<std::string_view> close() {
        std::vector<std::string_view> names;
        for (; declared_.size() > open_.back().first; declared_.pop_back()) {
            names.push_back(declared_.back().name);
            visible_[names.back()] = declared_.back().hides;
        }
        open_.pop_back();
        return names;
    }

    void declare(std::string_view name, bool is_type) {
        std::size_t& latest = visible_[name];
        declared_.push_back({name, is_type, latest});
        latest = declared_.size() - 1;
    }

    // To see that an `if` has no `else`, the parser reads a token while the scopes of that `if`, and of the
    // statements around it, are still open. If the token is a name, they have all ended before it.
    void await_else() { awaits_else_ = true; }
    void stop_awaiting_else() { awaits_else_ = false; }

    bool is_type(std::string_view name) const {
        const auto found = visible_.find(name);
        if (found == visible_.end()) return false;
        std::size_t at = found->second;
        while (awaits_else_ && at >= open_[open_.back().innermost_block + 1].first) at = declared_[at].hides;
        return declared_[at].is_type;
    }

private:
    struct declaration {
        std::string_view name;
        bool is_type;
        std::size_t hides;
    };

    struct scope {
        std::size_t first; // of its declarations
        std::size_t innermost_block;
    };

    std::vector<declaration> declared_{declaration{}}; // the first stands for none
    std::vector<scope> open_{scope{1, 0}};
    std::unordered_map<std::string_view, std::size_t> visible_;
    bool awaits_else_ = false;
};

} // namespace c11
