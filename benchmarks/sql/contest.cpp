#include "contest.hpp"
#include "sql/contenders.hpp"
#include "sql/grammar.hpp"

#include <cctype>
#include <map>
#include <random>

bool sql_by_rightmost(padded_text& text) { return rightmost::parser<sql::grammar>::accepts(text.view()); }

namespace {

// `$` and a letter stand for one of that letter's forms.
const std::map<char, std::vector<std::string_view>> forms{
    {'S',
     {"$Q", "$Q", "$Q\nORDER BY $C DESC LIMIT $N", "INSERT INTO $T ($C, $C) VALUES ($L, $L), ($L, $L)",
      "UPDATE $T SET $C = $E WHERE $B", "DELETE FROM $T WHERE $B",
      "CREATE TABLE $T (\n  $D,\n  $D,\n  $D\n)"}},
    {'Q', {"SELECT $O\nFROM $F\nWHERE $B", "SELECT $O FROM $F", "SELECT $O\nFROM $F\nGROUP BY $C HAVING $B"}},
    {'O', {"$E, $O", "$E AS $C, $O", "$E", "*"}},
    {'F', {"$T", "$T o", "$T a, $T b", "$T a\n  LEFT JOIN $T b ON a.$C = b.$C"}},
    {'B',
     {"$E = $E", "$C > $L", "$B\n  AND $B", "$C IS NOT NULL", "$C IN ($L, $L)", "($B OR $B)", "$C LIKE 'A%'",
      "$C BETWEEN $N AND $N", "EXISTS ($Q)", "a.$C <> $L"}},
    {'E',
     {"$C", "$C", "$C", "a.$C", "$L", "sum($E)", "count(*)", "$E * ($N - $C)",
      "CASE WHEN $C < $N THEN $L END"}},
    {'D', {"$C INTEGER PRIMARY KEY", "$C VARCHAR($N) NOT NULL", "$C DECIMAL(12, 2) DEFAULT 0", "$C DATE"}},
    {'L', {"$N", "0.05", "'Main Street 12'", "'open'", "DATE '2024-02-29'", "NULL"}},
    {'N', {"1", "20", "100", "4096"}},
    {'T', {"orders", "customer", "line_item", "shop.supplier", "nation"}},
    {'C',
     {"id", "name", "unit_price", "created_at", "quantity", "status", "customer_id", "year", "discount"}}};

void expand(std::string_view form, std::minstd_rand& random, bool is_small, std::string& text) {
    for (std::size_t at = 0; at < form.size(); ++at)
        if (form[at] == '$') {
            const auto& choices = forms.at(form[++at]);
            expand(choices[random() % choices.size()], random, is_small, text);
        } else {
            text += is_small ? static_cast<char>(std::tolower(form[at])) : form[at];
        }
}

contest recognition() {
    return {"sql",
            {{"rightmost", sql_by_rightmost}, {"bison+re2c", sql_by_re2c}},
            {{"statements", sql_statements()}},
            {"select;", "select 1", "select from t;", "select 'a;", "select 1 = 2 = 3;"}};
}

const bool entered = enter(recognition);

} // namespace

std::string sql_statements() {
    std::minstd_rand random(1);
    std::string text;
    while (text.size() < 1'000'000) expand("$S;\n", random, random() % 3 == 0, text);
    return text;
}
