// The same grammar as an lr::runtime_parser, beside the compiled parser.
#include "contest.hpp"
#include "sql/contenders.hpp"
#include "sql/grammar.hpp"

#include <rightmost/runtime_parser.hpp>

namespace {

namespace lr = rightmost;

const lr::runtime_parser& built() {
    static const lr::runtime_parser parser =
        *lr::detail::parser_access<lr::runtime_parser>::make({sql::grammar, lr::minimal_lr1});
    return parser;
}

contest recognition() {
    return {"sql-at-run-time",
            {{"runtime_parser", [](padded_text& text) { return built().accepts(text.view()); }},
             {"compiled", sql_by_rightmost}},
            {{"statements", sql_statements()}},
            {"select;", "select 'a;"}};
}

contest trees() {
    return {"sql-tree-at-run-time",
            {{"runtime_parser", [](padded_text& text) { return built().tree(text.view()).has_value(); }},
             {"compiled",
              [](padded_text& text) { return lr::tree<lr::parser<sql::grammar>>(text.view()).has_value(); }}},
            {{"statements", sql_statements()}},
            {"select;", "select 'a;"}};
}

const bool entered = enter(recognition) && enter(trees);

} // namespace
