// A syntax tree for Lua.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace lua {

// The comments list the children; those in brackets may be missing.
enum class kind {
    block,          // statements
    list,           // names, variables, expressions or parameters
    empty,          // a lone `;`, which a block leaves out
    assignment,     // list, list
    local,          // list, [list]
    attribute,      // name, name
    local_function, // name, function
    definition,     // name, field or method; function
    label,          // name
    go_to,          // name
    break_loop,     //
    return_values,  // expressions
    while_loop,     // condition, block
    repeat_loop,    // block, condition
    numeric_for,    // name, start, limit, [step], block
    generic_for,    // list, list, block
    branch,         // condition, block, any elseifs, [block]
    else_if,        // condition, block
    name,           // text: itself
    constant,       // text: nil, true, false, ... or a numeral
    string,         // text: its bytes, with escapes decoded
    operation,      // one or two operands. text: the operator
    parenthesised,  // expression, of which only the first value counts
    function,       // list, block
    table,          // pairs and expressions
    pair,           // key, value
    index,          // table, key
    field,          // table, name
    method,         // object, name
    call,           // function or method, arguments
    error,          // [block], in place of text that could not be parsed
};

struct node {
    kind is;
    std::string text;
    std::vector<node> children;

    explicit node(kind of, std::string content = {}) : is(of), text(std::move(content)) {}
    node(node&&) = default;
    node& operator=(node&&) = default;

    // 1+1+...+1 is as deep as it is long, yet needs no depth of the parser. So no limit guards a recursion.
    ~node() {
        if (!children.empty()) dismantle();
    }

private:
    void dismantle() {
        std::vector<node> pending = std::move(children);
        while (!pending.empty()) {
            std::vector<node> orphans = std::move(pending.back().children);
            pending.pop_back();
            for (node& orphan : orphans) pending.push_back(std::move(orphan));
        }
    }
};

// The tree as an S-expression on one line.
std::string to_string(const node& tree);

} // namespace lua
