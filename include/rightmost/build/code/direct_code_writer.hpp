// Writing a parser as direct code, with a label for each state, reduction and nonterminal. It runs only in a
// build step.
//
// The table loop waits for a chain of loads at each reduction. In this code each choice is a branch of its
// own, which the processor predicts. The steps are those of `direct_driver`.
#pragma once

#include <rightmost/build/table/packing.hpp>
#include <rightmost/data/effect_tables.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail {

class direct_code_writer {
public:
    // A compiler's time grows faster than the size of a function.
    static constexpr int most_states = 512;

    direct_code_writer(const packed_table& packed, const effect_tables& effects)
        : packed_(packed), effects_(effects), table_(lr_tables_of(packed)) {}

    // A member of `precomputed_parser`. All unusual steps are taken by the table, at the label `row`.
    std::string text() && {
        choices states, reductions;
        for (int state = 0; state < table_.state_count; ++state) states[label('s', state)] = {state};
        for (production_id production = 1; production < table_.production_count; ++production)
            reductions[label('r', production)] = {production};
        // Writing a block may ask for more.
        for (std::size_t at = 0; at < wanted_.size();) write_block(wanted_[at++]);
        out_ += "row: if ((why = d.take_row(now, production)) != stop::none) goto done;\n";
        write_switch("production", reductions, "resume");
        out_ += "resume: ";
        write_switch("now.top->state", states, "row");
        return "template <class Driver>\nstatic stop direct_code(Driver& d) {\nauto now = d.load();\n"
               "int production = 0;\nstop why = stop::none;\ngoto resume;\n" +
               out_ + "done: return d.store(now, why);\n}\n";
    }

private:
    using choices = std::map<std::string, std::vector<int>>; // by label

    // s: a state. h: a shift. e: entering a state after a reduction. r: a reduction. g: GOTO of a
    // nonterminal.
    struct block {
        char kind;
        int number;
        bool has_value; // of a shift

        auto operator<=>(const block&) const = default;
    };

    std::string label(char kind, int number, bool has_value = false) {
        if (known_.insert({kind, number, has_value}).second) wanted_.push_back({kind, number, has_value});
        return kind + std::to_string(number).append(has_value ? "v" : "");
    }

    std::string action_label(int move, symbol_id terminal) {
        if (move == 0 || move == table_.first_reduce || move >= table_.first_fork ||
            (terminal != 0 && terminal == table_.error_terminal))
            return "row";
        return move < table_.first_reduce ? label('h', move, effects_.shift_of[terminal] != 0)
                                          : label('r', move - table_.first_reduce);
    }

    // A move past the states is fused with a reduction.
    std::string label_of_move(char kind, int move) {
        return move < table_.state_count ? label(kind, move) : label('r', move - table_.state_count);
    }

    void write_switch(std::string_view subject, const choices& all, const std::string& otherwise) {
        out_.append("switch (").append(subject) += ") {\n";
        for (const auto& [target, numbers] : all) {
            if (target == otherwise) continue;
            for (const int number : numbers) out_.append("case ").append(std::to_string(number)) += ": ";
            out_.append("goto ").append(target) += ";\n";
        }
        out_.append("default: goto ").append(otherwise) += ";\n}\n";
    }

    void write_block(const block own) {
        const std::string number = std::to_string(own.number);
        out_ += label(own.kind, own.number, own.has_value) += ": ";
        if (own.kind == 's') return write_state(own.number);
        if (own.kind == 'g') return write_goto(own.number);
        if (own.kind == 'r') {
            out_.append("if ((why = d.reduce_by(now, std::integral_constant<int, ").append(number) +=
                ">{})) != stop::none) goto done;\n";
            out_.append("goto ").append(label('g', table_.left_column[own.number])) += ";\n";
            return;
        }
        if (own.kind == 'h') out_ += "if (now.top == now.limit) goto row;\n";
        if (own.kind == 'h')
            out_ += own.has_value ? "if (!d.shift_value(now)) { why = stop::token_refused; goto done; }\n"
                                  : "d.shift_plain(now);\n";
        if (own.number < table_.state_count)
            out_.append(own.kind == 'h' ? "d.set_state(now, " : "d.enter(now, ").append(number) += "); ";
        out_.append("goto ").append(label_of_move('s', own.number)) += ";\n";
    }

    // The keywords of its lists are left to the table.
    void write_state(int state) {
        const int row = table_.action_base[state];
        const std::string otherwise =
            packed_.keyword_base[state] != 0 ? "row" : action_label(table_.default_move[state], 0);
        choices all;
        for (symbol_id terminal = 0; row != 0 && terminal < table_.terminal_count; ++terminal)
            if (table_.action_check[row + terminal] == terminal + 1)
                all[action_label(table_.actions[row + terminal], terminal)].push_back(terminal);
        if (row != 0) out_ += "if (!d.has_token(now)) goto row;\n";
        write_switch("now.token.terminal", all, otherwise);
    }

    // The most usual move needs no case.
    void write_goto(int column) {
        choices all;
        for (int state = 0; state < table_.state_count; ++state)
            if (const int at = table_.goto_base[state] + column;
                table_.goto_base[state] != 0 && packed_.gotos.check[at] == column + 1)
                all[label_of_move('e', table_.gotos[at])].push_back(state);
        const auto usual = std::max_element(all.begin(), all.end(), [](const auto& one, const auto& other) {
            return one.second.size() < other.second.size();
        });
        write_switch("now.top[-1].state", all, all.empty() ? "row" : usual->first);
    }

    const packed_table& packed_;
    const effect_tables& effects_;
    lr_tables table_;
    std::set<block> known_;
    std::vector<block> wanted_;
    std::string out_;
};

} // namespace rightmost::detail
