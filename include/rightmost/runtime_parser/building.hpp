// From an outline to the tables of a parser at run time, or to the reason why it makes none.
#pragma once

#include <rightmost/abnf/writer.hpp>
#include <rightmost/dsl/grammar_builder.hpp>
#include <rightmost/runtime_parser/tables.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// An ABNF text as a grammar that can describe itself.
class abnf_at_run_time {
public:
    abnf_at_run_time(const abnf_outline& written, std::string_view start)
        : outline_(written), start_(start) {}

    void describe(outline& out) const {
        out.open({node_kind::group, 0, {}, {}, nullptr, nullptr});
        (*outline_).describe(out);
        out.add({node_kind::start, 0, raw(start_), {}, &type_tag<void>, nullptr});
        out.close();
    }

private:
    owned_part<abnf_outline> outline_;
    std::string start_;
};

inline result<abnf_at_run_time> read_abnf_grammar(std::string_view text, std::string_view start) {
    constexpr std::size_t largest = 1 << 24;
    if (text.size() > largest)
        return error_access::over_limit("the text is larger than the limit of ", largest, " bytes");
    const auto tree = run<abnf_reader>(raw(text));
    const auto written = run<abnf_writer>(*tree, *run<abnf_alphabet>(*tree));
    if (written->refused) {
        parse_error error(fail(written->refusal.view()));
        error_access::place(error, text, locate(text, static_cast<std::size_t>(tree->mistake_offset)),
                            static_cast<std::size_t>(tree->mistake_length));
        return error;
    }
    for (int rule = 0; rule < tree->rule_count; ++rule)
        if (start.empty() || equal_in_any_case(tree->rules[rule].name.view(), start))
            return abnf_at_run_time(abnf_outline_of(*written), tree->rules[rule].name.view());
    parse_error error(
        fail(std::string("the text has no rule ").append(start_of(start, 200)) + " to start at"));
    error.line = 0;
    return error;
}

// It checks a grammar in the order in which `verdict` does.
struct parser_building {
    using stages = run_time_stages;

    stage_runner built;
    std::map<node_id, token_function> functions;

    parser_building(const grammar_builder& written, method how) {
        auto source = make_zeroed<outline>();
        functions = builder_writer(*source, written.parts_).functions;
        begin(std::move(source), how);
    }

    // ABNF, or a grammar object of the DSL that has no functions in its lexer.
    parser_building(const auto& written, method how) {
        auto source = make_zeroed<outline>();
        written.describe(*source);
        begin(std::move(source), how);
    }

    // Empty if the grammar makes a parser.
    std::string refusal() {
        if (std::string why = refusal_of<stages::checks, stages::table, stages::tokens>(); !why.empty())
            return why;
        const plain_grammar& plain = built.get<stages::plain>();
        const method how = built.get<given<method>>();
        if (const symbol_id bare = built.get<stages::tokens>().first_external; bare != 0)
            return std::string("token ").append(built.get<stages::name_data>().name(bare)) +
                   " has no pattern";
        if (plain.tries_each_token && how != glr) return "try_each_token needs the method lr::glr";
        if (!has_expected_conflicts(how, built.get<stages::table>(), plain)) return conflicts(how);
        std::string why = refusal_of<stages::packed, stages::scan_cells>();
        if (why.empty() && plain.contextual && built.get<stages::subsets>().any_at_risk)
            why = refusal_of<stages::contest>();
        if (why.empty() && plain.description_count != 0) why = refusal_of<stages::descriptions>();
        return why;
    }

    // A message is a single line, and a grammar that was built by calls has no places in a source file.
    static parse_error error_of(std::string_view refusal) {
        std::string line;
        for (std::size_t at = 0; at < refusal.size(); at = refusal.find_first_not_of(" \n", at)) {
            const std::size_t end = refusal.find('\n', at);
            (line += line.empty()                                 ? ""
                     : line.ends_with(':') || line.ends_with('.') ? " "
                                                                  : "; ") += refusal.substr(at, end - at);
            at = end;
        }
        parse_error error(fail(line));
        error.line = 0;
        if (line.starts_with("the grammar is past the limit")) error.kind = error_kind::limit;
        return error;
    }

private:
    void begin(boxed<outline> source, method how) {
        built.give<outline>(std::move(source));
        built.give_copy(how);
        whole_ = built;
        built.give_copy(extent_for(how, built.get<stages::properties>()));
    }

    template <class... Stage>
    std::string refusal_of() {
        std::string why;
        ((why = why.empty() && built.get<Stage>().refused ? std::string(built.get<Stage>().refusal.view())
                                                          : why),
         ...);
        return why;
    }

    // A report names every state.
    std::string conflicts(method how) {
        whole_.give_copy(extent::whole);
        whole_.give_copy(report_options{how, how, true});
        const conflict_report& report = whole_.get<report_of<stages, given<report_options>>>();
        return std::string(report.refused ? report.refusal.view() : report.text.view());
    }

    stage_runner whole_;
};

} // namespace rightmost::detail
