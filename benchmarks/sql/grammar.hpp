// A dialect of SQL with queries, changes and definitions, whose keywords are in any case.
#pragma once

#include <rightmost/rightmost.hpp>

namespace sql {

namespace lr = rightmost;

constexpr auto key(const char* word) { return lr::ignore_case(word); }
constexpr auto any(auto... words) { return lr::one_of(key(words)...); }
constexpr auto all(auto... words) { return lr::seq(key(words)...); }
constexpr auto maybe(auto... words) { return lr::opt(key(words)...); }

inline constexpr lr::token identifier{"identifier", R"([A-Za-z_]\w*|"[^"]*")", lr::drop};
inline constexpr lr::token number{"number", R"(\d+(\.\d*)?([eE][-+]?\d+)?)", lr::drop};
inline constexpr lr::token string{"string", lr::bytes("('[^']*')+"), lr::drop};

inline constexpr lr::nonterminal<> script{"script"}, statement{"statement"}, name{"name"},
    soft{"soft keyword"}, names{"names"}, path{"path"}, alias{"alias"}, type{"type"}, size{"size"},
    literal{"literal"}, value{"value"}, values{"values"}, operand{"operand"}, condition{"condition"},
    call{"call"}, when{"when"}, window{"window"}, frame{"frame"}, bound{"bound"}, query{"query"},
    with{"with"}, named_query{"named query"}, compound{"compound"}, select{"select"}, output{"output"},
    outputs{"outputs"}, from{"from"}, source{"source"}, joined{"joined"}, join{"join"}, where{"where"},
    grouping{"grouping"}, order{"order"}, ordering{"ordering"}, limit{"limit"}, setting{"setting"},
    upsert{"upsert"}, returning{"returning"}, element{"table element"}, column{"column"},
    constraint{"constraint"}, table_constraint{"table constraint"}, reference{"reference"},
    reaction{"reaction"}, change{"change"}, object{"object"}, privilege{"privilege"};

inline constexpr lr::rules expressions{
    name.is(lr::one_of(identifier, soft)),
    soft.is(any("action", "after", "before", "cascade", "day", "each", "first", "hour", "index", "key",
                "last", "level", "minute", "month", "no", "nothing", "role", "schema", "second", "sequence",
                "view", "year", "zone")),
    names.is("(", lr::list(name, ","), ")"),
    path.is(lr::opt(path, "."), name),
    type.is(any("smallint", "integer", "int", "bigint", "real", "boolean", "text", "date", "blob")),
    type.is(any("decimal", "numeric", "float", "char", "varchar"), lr::opt(size)),
    type.is(any("time", "timestamp"), lr::opt(size), maybe("with", "time", "zone")),
    type.is(all("double", "precision")),
    size.is("(", number, lr::opt(",", number), ")"),
    literal.is(
        lr::one_of(number, string, "?", any("null", "true", "false", "current_date", "current_timestamp"))),
    literal.is(any("date", "time", "timestamp"), string),
    literal.is(key("interval"), string, any("year", "month", "day", "hour", "minute", "second")),

    operand.is(lr::one_of(literal, path)),
    operand.is(call, lr::opt(key("filter"), "(", where, ")"), lr::opt(key("over"), window)),
    operand.is("(", lr::one_of(values, query), ")"),
    operand.is(key("exists"), "(", query, ")"),
    operand.is(key("cast"), "(", value, key("as"), type, ")"),
    operand.is(key("extract"), "(", name, key("from"), value, ")"),
    operand.is(key("case"), lr::opt(value), lr::some(when), lr::opt(key("else"), value), key("end")),
    operand.is(operand, lr::one_of("||", "+", "-", "*", "/", "%", "&", "|", "<<", ">>"), operand),
    operand.is(lr::one_of("+", "-", "~"), operand).prec("sign"),
    call.is(name, "(", lr::opt(lr::one_of("*", lr::seq(maybe("distinct"), values))), ")"),
    when.is(key("when"), value, key("then"), value),
    window.is("(", lr::opt(all("partition", "by"), values), lr::opt(order), lr::opt(frame), ")"),
    frame.is(any("rows", "range"), lr::opt(key("between"), bound, key("and")), bound),
    bound.is(lr::one_of(number, key("unbounded")), any("preceding", "following")),
    bound.is(all("current", "row")),

    condition.is(operand),
    condition.is(operand, lr::one_of("=", "<>", "!=", "<", "<=", ">", ">="), operand),
    condition.is(operand, maybe("not"), key("between"), operand, key("and"), operand),
    condition.is(operand, maybe("not"), any("like", "ilike"), operand, lr::opt(key("escape"), string)),
    condition.is(operand, maybe("not"), key("in"), "(", lr::one_of(values, query), ")"),
    condition.is(operand, key("is"), maybe("not"), any("null", "true", "false")),
    value.is(condition),
    value.is(value, any("or", "and"), value),
    value.is(key("not"), value),
    values.is(lr::list(value, ",")),

    lr::left(key("or")),
    lr::left(key("and")),
    lr::precedence(key("not")),
    lr::left("||"),
    lr::left("&", "|", "<<", ">>"),
    lr::left("+", "-"),
    lr::left("*", "/", "%"),
    lr::precedence("sign"),
};

inline constexpr lr::rules queries{
    query.is(lr::opt(with), compound, lr::opt(order), lr::opt(limit)),
    with.is(key("with"), maybe("recursive"), lr::list(named_query, ",")),
    named_query.is(name, lr::opt(names), key("as"), "(", query, ")"),
    compound.is(lr::opt(compound, any("union", "intersect", "except"), maybe("all")), select),
    select.is(key("select"), maybe("distinct"), outputs, lr::opt(from), lr::opt(where), lr::opt(grouping)),
    select.is(key("values"), lr::list(lr::seq("(", values, ")"), ",")),
    outputs.is(lr::list(output, ",")),
    output.is(lr::opt(path, "."), "*"),
    output.is(value, lr::opt(alias)),
    alias.is(lr::one_of(identifier, lr::seq(key("as"), name))),
    from.is(key("from"), lr::list(joined, ",")),
    source.is(lr::one_of(path, lr::seq("(", query, ")")), lr::opt(alias)),
    joined.is(source),
    joined.is(joined, join, source, lr::one_of(lr::seq(key("on"), value), lr::seq(key("using"), names))),
    joined.is(joined, any("cross", "natural"), key("join"), source),
    join.is(maybe("inner"), key("join")),
    join.is(any("left", "right", "full"), maybe("outer"), key("join")),
    where.is(key("where"), value),
    grouping.is(all("group", "by"), values, lr::opt(key("having"), value)),
    order.is(all("order", "by"), lr::list(ordering, ",")),
    ordering.is(value, lr::opt(any("asc", "desc")), lr::opt(key("nulls"), any("first", "last"))),
    limit.is(key("limit"), operand, lr::opt(key("offset"), operand)),
};

inline constexpr lr::rules statements{
    statement.is(lr::opt(key("explain"), maybe("analyze")), query),
    statement.is(all("insert", "into"), path, lr::opt(names), query, lr::opt(upsert), lr::opt(returning)),
    statement.is(key("update"), path, key("set"), lr::list(setting, ","), lr::opt(where), lr::opt(returning)),
    statement.is(all("delete", "from"), path, lr::opt(where), lr::opt(returning)),
    upsert.is(all("on", "conflict"), lr::opt(names), all("do", "nothing")),
    upsert.is(all("on", "conflict"), names, all("do", "update", "set"), lr::list(setting, ",")),
    setting.is(name, "=", lr::one_of(value, key("default"))),
    returning.is(key("returning"), outputs),

    statement.is(key("create"), maybe("temporary"), key("table"), maybe("if", "not", "exists"), path,
                 lr::one_of(lr::seq("(", lr::list(element, ","), ")"), lr::seq(key("as"), query))),
    statement.is(key("create"), maybe("unique"), key("index"), name, key("on"), path, names, lr::opt(where)),
    statement.is(key("create"), maybe("or", "replace"), key("view"), path, lr::opt(names), key("as"), query),
    statement.is(key("create"), any("schema", "sequence", "role"), name),
    statement.is(all("create", "trigger"), name, any("before", "after"), any("insert", "update", "delete"),
                 key("on"), path, all("for", "each", "row", "execute"), call),
    statement.is(all("alter", "table"), path, lr::list(change, ",")),
    statement.is(key("drop"), object, maybe("if", "exists"), path, lr::opt(any("cascade", "restrict"))),
    object.is(any("table", "index", "view", "schema", "sequence", "role", "trigger")),
    element.is(lr::one_of(column, lr::seq(lr::opt(key("constraint"), name), table_constraint))),
    column.is(name, type, lr::many(constraint)),
    constraint.is(lr::one_of(all("not", "null"), any("null", "unique"), all("primary", "key"), reference)),
    constraint.is(lr::one_of(lr::seq(key("default"), literal), lr::seq(key("check"), "(", value, ")"))),
    table_constraint.is(lr::one_of(key("unique"), all("primary", "key")), names),
    table_constraint.is(all("foreign", "key"), names, reference),
    reference.is(key("references"), path, lr::opt(names), lr::opt(key("on"), key("delete"), reaction)),
    reaction.is(lr::one_of(any("cascade", "restrict"), all("no", "action"), all("set", "null"))),
    change.is(key("add"), lr::one_of(lr::seq(key("column"), column), table_constraint)),
    change.is(key("drop"), any("column", "constraint"), name),
    change.is(key("rename"), lr::opt(key("column"), name), key("to"), name),

    statement.is(any("begin", "commit", "rollback"), maybe("transaction")),
    statement.is(any("savepoint", "release", "truncate"), name),
    statement.is(key("grant"), lr::list(privilege, ","), key("on"), path, key("to"), name),
    statement.is(key("revoke"), lr::list(privilege, ","), key("on"), path, key("from"), name),
    privilege.is(any("all", "select", "insert", "update", "delete")),
};

inline constexpr lr::grammar grammar{
    script.is(lr::many(lr::seq(statement, ";"))), expressions, queries, statements, lr::skip(R"(\s+)"),
    lr::skip(lr::bytes(R"(--[^\n]*)")),
};

} // namespace sql
