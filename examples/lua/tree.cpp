#include "tree.hpp"

#include <cstddef>
#include <iterator>
#include <string_view>

namespace lua {
namespace {

// In the order of `kind`. A node without a heading shows its text.
constexpr std::string_view headings[]{
    "block", "list",   "empty",  "assign", "local",  "attribute", "local-function", "define", "label",
    "goto",  "break",  "return", "while",  "repeat", "for",       "for-in",         "if",     "elseif",
    "",      "",       "",       "",       "paren",  "function",  "table",          "pair",   "index",
    "field", "method", "call",   "error"};
static_assert(std::size(headings) == static_cast<std::size_t>(kind::error) + 1);

void write_string(std::string& out, std::string_view bytes) {
    out += '"';
    for (const char character : bytes) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte == '"' || byte == '\\')
            out += {'\\', character};
        else if (byte == '\n')
            out += "\\n";
        else if (byte < ' ' || byte > '~')
            out += {'\\', 'x', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
        else
            out += character;
    }
    out += '"';
}

} // namespace

std::string to_string(const node& tree) {
    std::string out;
    // A null stands for the closing parenthesis of a node.
    for (std::vector<const node*> pending{&tree}; !pending.empty();) {
        const node* const next = pending.back();
        pending.pop_back();
        if (next != nullptr && !out.empty()) out += ' ';
        if (next == nullptr) {
            out += ')';
        } else if (next->is == kind::string) {
            write_string(out, next->text);
        } else if (next->is == kind::name || next->is == kind::constant) {
            out += next->text;
        } else {
            out.append("(").append(headings[static_cast<std::size_t>(next->is)]).append(next->text);
            pending.push_back(nullptr);
            for (std::size_t i = next->children.size(); i > 0; --i) pending.push_back(&next->children[i - 1]);
        }
    }
    return out;
}

} // namespace lua
