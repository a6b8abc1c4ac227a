// Asking Bison for a grammar's table.
#pragma once

#include <common/lockstep.hpp>
#include <common/random_grammar.hpp>

#include <pugixml.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace testing {

struct bison_table {
    plain_table states; // in our numbers of symbols and productions
    counts count;
};

class bison {
public:
    bison() {
        std::string name = std::filesystem::temp_directory_path() / "rightmost-XXXXXX";
        REQUIRE(mkdtemp(name.data()) != nullptr);
        folder_ = name;
        // Only the report is wanted, and an empty skeleton halves the time.
        REQUIRE(std::ofstream(folder_ / "empty.m4").is_open());
    }

    bison(const bison&) = delete;
    bison& operator=(const bison&) = delete;

    ~bison() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    // `type` is a value of Bison's lr.type.
    [[nodiscard]] bison_table build(const random_grammar& drawn, const lr::grammar_view& ours,
                                    const std::string& type) const {
        write_grammar(drawn, ours);
        const std::string command =
            "cd " + for_shell(folder_) + " && LC_ALL=C " + for_shell(RIGHTMOST_BISON) +
            " -Wno-other -S ./empty.m4 -Dlr.default-reduction=accepting -Dlr.type=" + type +
            " --xml=report.xml grammar.y 2>warnings";
        const int status = std::system(command.c_str());
        const std::string warnings =
            (std::ostringstream{} << std::ifstream(folder_ / "warnings").rdbuf()).str();
        REQUIRE_MESSAGE(status == 0, warnings);

        pugi::xml_document report;
        REQUIRE(report.load_file((folder_ / "report.xml").c_str()));
        const plain_table states = read_states(report.child("bison-xml-report").child("automaton"), ours);
        return {states,
                {static_cast<int>(states.size()), number_before(" shift/reduce", warnings),
                 number_before(" reduce/reduce", warnings)}};
    }

private:
    static std::string for_shell(const std::string& word) {
        std::string quoted = "'";
        for (const char character : word) quoted += character == '\'' ? "'\\''" : std::string(1, character);
        return quoted + "'";
    }

    static int number_before(const std::string& words, const std::string& text) {
        const std::size_t end = text.find(words);
        return end == std::string::npos ? 0 : std::stoi(text.substr(text.rfind(' ', end - 1)));
    }

    // Unreachable rules are left out: they change the canonical tables of Bison 3.8.2, though they should
    // not.
    void write_grammar(const random_grammar& drawn, const lr::grammar_view& ours) const {
        std::ofstream out(folder_ / "grammar.y");
        out << "%token";
        for (int terminal = 0; terminal < drawn.terminal_count; ++terminal)
            random_grammar::write_symbol(out << " ", terminal);
        drawn.write_levels(out << "\n");
        out << "%%\n";
        for (int i = 0; i < drawn.rule_count; ++i)
            if (ours.reachable(ours.left(i + 1))) random_grammar::write_rule(out, drawn.rules[i], ":");
    }

    // Bison shifts the end of input into one more state, where we accept. That state is left out.
    static plain_table read_states(pugi::xml_node automaton, const lr::grammar_view& ours) {
        std::vector<int> production_of;
        for (int production = 0; production < ours.production_count(); ++production)
            if (ours.reachable(ours.left(production))) production_of.push_back(production);

        const int final_state =
            automaton.select_node(".//transition[@symbol='$end']").node().attribute("state").as_int();
        const auto symbol_of = [&](pugi::xml_node node) {
            const std::string_view name = node.attribute("symbol").value();
            return static_cast<std::size_t>(ours.number(name == "$end" ? "$" : name));
        };
        plain_table states;
        for (const pugi::xml_node listed : automaton.children("state")) {
            if (listed.attribute("number").as_int() == final_state) continue;
            plain_state& state = states.emplace_back();
            state.winner.resize(static_cast<std::size_t>(ours.terminal_count()), detail::no_action);
            state.next.resize(static_cast<std::size_t>(ours.symbol_count()), -1);
            const pugi::xml_node actions = listed.child("actions");
            for (const pugi::xml_node reduction : actions.child("reductions"))
                if (reduction.attribute("enabled").as_bool())
                    state.winner[symbol_of(reduction)] =
                        production_of.at(reduction.attribute("rule").as_uint());
            for (const pugi::xml_node transition : actions.child("transitions")) {
                const std::size_t symbol = symbol_of(transition);
                const int target = transition.attribute("state").as_int();
                if (symbol < state.winner.size()) state.winner[symbol] = detail::shift_wins;
                if (target != final_state) state.next[symbol] = target > final_state ? target - 1 : target;
            }
            for (const pugi::xml_node error : actions.child("errors"))
                state.winner[symbol_of(error)] = detail::forbidden;
        }
        return states;
    }

    std::filesystem::path folder_;
};

} // namespace testing
