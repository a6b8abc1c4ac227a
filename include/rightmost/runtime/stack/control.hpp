// What an action can ask of the parser, as with yacc's macros.
#pragma once

#include <rightmost/runtime/errors/position.hpp>

namespace rightmost {
namespace detail {

struct requests {
    bool errok, clearin, accept, abort;
};

} // namespace detail

// An action takes it in place of its span. What it asks for happens when the action has returned.
class control {
public:
    rightmost::span span;

    constexpr control(rightmost::span of_rule, detail::requests& asked) : span(of_rule), asked_(&asked) {}

    // The next syntax error is reported, however soon it comes.
    constexpr void errok() const { asked_->errok = true; }

    // The token that the parser has looked at, if there is one, is discarded.
    constexpr void clearin() const { asked_->clearin = true; }

    // The parse ends here, and the rest of the text is not read.
    constexpr void accept() const { asked_->accept = true; }

    // The parse ends here with an error, which is the action's own if it returns one.
    constexpr void abort() const { asked_->abort = true; }

private:
    detail::requests* asked_;
};

} // namespace rightmost
