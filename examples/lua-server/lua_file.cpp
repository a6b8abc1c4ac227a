#include "lua_file.hpp"

#include <lua/for_editors.hpp>

#include <rightmost/complete.hpp>
#include <rightmost/document.hpp>
#include <rightmost/query.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace lr = rightmost;
using parser = lua::editor_parser;

namespace {

constexpr std::string_view types[]{"comment", "string",   "number",    "keyword", "function",
                                   "method",  "property", "parameter", "variable"};

// The captures are those types. Where several patterns match one token, the earlier wins.
constexpr std::string_view highlights = R"(
    (comment) @comment
    [(string) (long_string)] @string
    (number) @number
    ["and" "break" "do" "else" "elseif" "end" "false" "for" "function" "goto" "if" "in" "local" "nil" "not" "or"
     "repeat" "return" "then" "true" "until" "while"] @keyword
    (statement name: (name) @function)
    (function_name (name) @function .)
    (callee method: (name) @method)
    (callee . (variable (name) @function) .)
    (variable member: (name) @property)
    (field key: (name) @property)
    (parameters (name) @parameter)
    (name) @variable
)";

void add_item(std::string& list, const std::string& item) { list.append(list.empty() ? "" : ",") += item; }

} // namespace

std::string quoted(std::string_view text) {
    std::string out = "\"";
    for (const char byte : text)
        if (byte == '"' || byte == '\\' || (byte >= 0 && byte < ' '))
            out += {'\\', 'u', '0', '0', "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
        else
            out += byte;
    return out += '"';
}

struct lua_file::parsed {
    lr::document<parser> document;
    lr::line_index lines{document.text(), lr::column_unit::utf16};

    [[nodiscard]] std::size_t offset_of(place where) const {
        return lines.offset_of(where.line + 1, where.character + 1);
    }

    [[nodiscard]] place place_of(std::size_t offset) const {
        const lr::position found = lines.position_of(offset);
        return {found.line - 1, found.column - 1};
    }

    [[nodiscard]] std::string range(std::size_t offset, std::size_t length) const {
        const auto written = [](place where) {
            return R"({"line":)" + std::to_string(where.line) + R"(,"character":)" +
                   std::to_string(where.character) + "}";
        };
        return R"({"start":)" + written(place_of(offset)) + R"(,"end":)" +
               written(place_of(offset + length)) + "}";
    }
};

lua_file::lua_file(std::string_view text) : parsed_(new parsed{lr::document<parser>(text)}) {}
lua_file::~lua_file() = default;

bool lua_file::replace(place start, place end, std::string_view text) {
    const std::size_t first = parsed_->offset_of(start), last = parsed_->offset_of(end);
    if (last < first || !parsed_->document.edit(first, last - first, text)) return false;
    parsed_->lines = lr::line_index(parsed_->document.text(), lr::column_unit::utf16);
    return true;
}

std::string lua_file::token_types() {
    std::string list;
    for (const std::string_view each : types) add_item(list, quoted(each));
    return "[" + list + "]";
}

std::string lua_file::diagnostics() const {
    std::string list;
    for (const lr::parse_error& each : parsed_->document.errors())
        add_item(list, R"({"severity":1,"range":)" + parsed_->range(each.offset, each.length) +
                           R"(,"message":)" + ::quoted(each.message()) + "}");
    return "[" + list + "]";
}

std::string lua_file::semantic_tokens(place start, place end) const {
    static const lr::query query = *lr::make_query<parser>(highlights);
    const auto matches =
        query.matches(parsed_->document.tree().root(), parsed_->offset_of(start), parsed_->offset_of(end));
    std::map<std::size_t, const lr::query_match*> by_offset;
    for (const lr::query_match& match : matches)
        if (const lr::span token = match.captures()[0].node.span(); !token.text.empty())
            if (auto& known = by_offset[token.offset]; known == nullptr || match.pattern() < known->pattern())
                known = &match;

    // Each token is five numbers, counted from the one before. A long string or comment is cut into its
    // lines.
    std::string list;
    place last{};
    for (const auto& [offset, match] : by_offset) {
        const auto [type, node] = match->captures()[0];
        for (std::size_t from = 0, to = 0; from < node.text().size(); from = to + 1) {
            to = std::min(node.text().find_first_of("\r\n", from), node.text().size());
            if (to == from) continue;
            const place own = parsed_->place_of(offset + from);
            for (const std::size_t number :
                 {own.line - last.line, own.character - (own.line == last.line ? last.character : 0),
                  parsed_->place_of(offset + to).character - own.character,
                  static_cast<std::size_t>(std::ranges::find(types, type) - types), std::size_t{0}})
                add_item(list, std::to_string(number));
            last = own;
        }
    }
    return R"({"data":[)" + list + "]}";
}

std::string lua_file::symbols(std::string_view uri) const {
    static const lr::query query = *lr::make_query<parser>("(statement name: (_) @name) @definition");
    std::string list;
    for (const lr::query_match& match : query.matches(parsed_->document.tree().root()))
        if (const lr::span whole = match["definition"].span(); !match["name"].text().empty())
            add_item(list, R"({"kind":12,"name":)" + quoted(match["name"].text()) + R"(,"location":{"uri":)" +
                               quoted(uri) + R"(,"range":)" +
                               parsed_->range(whole.offset, whole.text.size()) + "}}");
    return "[" + list + "]";
}

// The keywords that can stand there, and the file's own names if a name can.
std::string lua_file::completions(place cursor) const {
    const lr::completion here =
        lr::complete<parser>(parsed_->document.text().substr(0, parsed_->offset_of(cursor)));
    if (here.in_string() || here.in_comment()) return "[]";
    std::set<std::string_view> words;
    for (const std::string_view each : here.expected())
        if (each[0] >= 'a' && each[0] <= 'z' && each != "name" && each != "number" &&
            !each.ends_with("string"))
            words.insert(each);
    if (here.expected().contains("name"))
        for (const auto token : parsed_->document.tree().tokens())
            if (token.is(lua::name) && !token.is_missing() && token.span().offset != here.word().offset)
                words.insert(token.text());
    std::string list;
    for (const std::string_view each : words)
        if (each.starts_with(here.word().text)) add_item(list, R"({"label":)" + quoted(each) + "}");
    return "[" + list + "]";
}
