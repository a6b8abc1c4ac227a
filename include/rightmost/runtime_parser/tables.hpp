// The data of a parser that was built at run time, in arrays of the exact size.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/parser_stages.hpp>
#include <rightmost/data/owned_part.hpp>
#include <rightmost/data/parser_data.hpp>
#include <rightmost/dsl/builder_symbol.hpp>
#include <rightmost/runtime/lexer/lexer_rules.hpp>

#include <atomic>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

namespace rightmost::detail {

// The lexer's tables for most grammars. Its constants hide the members that always have those values, so that
// the compiler removes the tests on them.
struct common_lexer_tables : lexer_tables {
    static constexpr bool contextual = false, tries_each_token = false, has_trailing = false,
                          has_user_state = false, recovers = false, has_state_changes = false;
    static constexpr int zero_width_count = 0, by_hand_count = 0, newline = 0, mode_count = 1;

    bool is_blank[256]{};

    explicit common_lexer_tables(const lexer_tables& all) : lexer_tables(all) {
        for (int byte = 0; byte < 256; ++byte) is_blank[byte] = blanks->contains(byte);
    }

    static constexpr bool suit(const lexer_tables& data) {
        return !data.asks_parser && !data.has_trailing && !data.recovers && data.by_hand_count == 0 &&
               data.newline == 0 && data.mode_count == 1 && !data.has_state_changes;
    }
};

// A parser shares this with its copies, and with the trees, errors and queries that have its names.
class runtime_tables final : public shared_owner, hand_written_functions {
    using stages = run_time_stages;

    const owned_part<lr_tables> own_table_, own_unskipped_;
    const owned_part<lexer_tables> own_lexer_;
    const owned_part<rule_tables> own_rules_;
    const owned_part<tree_tables> own_trees_;
    std::optional<owned_part<description_tables>> own_descriptions_;
    heap_array<bool> no_unit_chains_;
    std::vector<token_function> functions_;
    mutable std::atomic<std::size_t> user_count_ = 0;

public:
    const rightmost::method method;
    lr_tables table = *own_table_;
    const common_lexer_tables lexer{*own_lexer_};
    tree_tables shape = *own_trees_;

    runtime_tables(stage_runner& built, const std::map<node_id, token_function>& functions)
        : own_table_(built.get<stages::table_data>()), own_unskipped_(built.get<stages::unskipped_data>()),
          own_lexer_(built.get<stages::lexer_data>()), own_rules_(built.get<stages::rule_data>()),
          own_trees_(built.get<stages::tree_data>()), method(built.get<given<rightmost::method>>()) {
        if (built.get<stages::plain>().description_count != 0)
            own_descriptions_.emplace(built.get<stages::description_data>());
        for (int index = 0; index < (*own_lexer_).by_hand_count; ++index)
            functions_.push_back(functions.at(built.get<stages::tokens>().by_hand_node[index]));
        no_unit_chains_.append_zeros(static_cast<std::size_t>(table.production_count));
        if (!table.has_unit_chains) table.in_unit_chain = no_unit_chains_.data();
        shape.kinds.owner = this;
    }

    [[nodiscard]] const lr_tables& unskipped_table() const { return *own_unskipped_; }
    [[nodiscard]] const rule_tables& rules() const { return *own_rules_; }
    [[nodiscard]] const description_tables* descriptions() const {
        return own_descriptions_ ? &**own_descriptions_ : nullptr;
    }
    [[nodiscard]] table_rules lexer_rules() const { return {&lexer, this}; }

    template <bool SeesEveryReduction = false>
    [[nodiscard]] parser_data view() const {
        return {SeesEveryReduction ? &unskipped_table() : &table, &lexer, &rules(),
                shape.kinds.first(rules().symbol_count), 0};
    }

    void retain() const noexcept override { ++user_count_; }
    void release() const noexcept override {
        if (--user_count_ == 0) delete this;
    }

private:
    ~runtime_tables() = default;

    [[nodiscard]] hand_written_match call(int index, const scan_request& asked,
                                          const user_state&) const override {
        const std::size_t length = functions_[static_cast<std::size_t>(index)](asked.rest);
        return {length < asked.rest.size() ? length : asked.rest.size()};
    }
    bool sample(int, const user_state&, heap_array<char>&) const override { return false; }
    std::size_t act(int, user_state&, const span&) const override { return 0; }
};

} // namespace rightmost::detail
