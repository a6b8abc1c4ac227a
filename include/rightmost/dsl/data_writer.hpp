// Building a parser's data at run time, and writing it as the specialisations that precomputed.hpp looks for.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/dsl/verdict.hpp>

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace rightmost::detail {

// A plain outline in the program. It names no function of the grammar, so the step has none to link.
struct outline_copy {
    std::uint64_t fingerprint;
    int count;
    const plain_node* nodes;
};

template <int Count>
struct node_copying : job {
    frozen_array<plain_node, Count> copy;

    constexpr void advance(const plain_outline<true>& plain) {
        for (enter(); more(Count); ++cursor) copy.elements[cursor] = plain.nodes[cursor];
    }
};

template <const auto& Grammar>
outline_copy plain_outline_in() {
    using plain = staged<plain_outline<true>, outline_of<Grammar>>;
    constexpr int count = constant_of<plain, &plain_outline<true>::count>;
    return {constant_of<plain, &plain_outline<true>::fingerprint>, count,
            constant_of<staged<node_copying<count>, plain>, &node_copying<count>::copy>.elements};
}

// The stages of a parser, run on such a copy.
class built_parser_data : public stage_runner {
public:
    using stages = run_time_stages;

    built_parser_data(const outline_copy& plain, method how)
        : places_(static_cast<std::size_t>(plain.count)), tags_(places_.size() + 1, '\0') {
        auto source = make_zeroed<outline>();
        for (node_id node = 0; node < plain.count; ++node) {
            const auto& [kind, number, name, pattern, end, type, twin] = plain.nodes[node];
            while (source->open_node != 0 && plain.nodes[source->open_node].end <= node) source->close();
            // Twins get one line, and tokens that are none get different flags.
            origin& place = places_.data()[node] = {"", twin + 1};
            const bool has_flags =
                kind == node_kind::token || kind == node_kind::skip || kind == node_kind::spelling;
            source->open({kind, has_flags ? (number & ~has_twin_test) | twin << 8 : number, name, pattern,
                          type < 0    ? nullptr
                          : type == 0 ? &type_tag<void>
                                      : tags_.data() + type,
                          &place});
        }
        while (source->open_node != 0) source->close();
        source->close();
        source->overflowed = plain.count == max_outline_nodes;
        give<outline>(std::move(source));
        give_copy(how);
        give_copy(extent_for(how, get<stages::properties>()));
    }

    // Whether lr::parser would take the grammar, as far as its data tells.
    bool is_accepted() {
        if (is_refused<stages::checks>() || is_refused<stages::table>() || is_refused<stages::tokens>() ||
            !has_expected_conflicts(get<given<method>>(), get<stages::table>(), get<stages::plain>()))
            return false;
        return !is_refused<stages::packed>() && !is_refused<stages::scan_cells>() &&
               !(get<stages::plain>().has_wording && is_refused<stages::wording>()) &&
               !(get<stages::plain>().contextual && get<stages::subsets>().any_at_risk &&
                 is_refused<stages::contest>());
    }

private:
    template <class Stage>
    bool is_refused() {
        return get<Stage>().refused;
    }

    std::vector<origin> places_;
    std::string tags_;
};

// The archive that writes C++.
class pool_printer {
public:
    explicit pool_printer(data_part auto part) { part.transfer(*this); }

    void numbers(const auto&... each) {
        const bit_block all[]{static_cast<bit_block>(each)...};
        array(+all, sizeof...(each));
    }

    template <class Element>
    void array(const Element* from, int count) {
        std::string& out = elements_[pools::number_of<Element>];
        sizes_.take<Element>(count);
        for (int i = 0; i < count; ++i) write(out, from[i]).append(i % 32 == 31 ? ",\n" : ",");
    }

    [[nodiscard]] std::string declaration(std::string_view name) const {
        std::string out = "static constexpr pools::of_sizes";
        for (int pool = 0; pool < pools::count; ++pool) write(out += pool == 0 ? '<' : ',', sizes_.of[pool]);
        out.append("> ").append(name) += '{';
        for (const std::string& each : elements_) out.append("\n{{").append(each).append("}},");
        return out += "};\n";
    }

    template <class Element>
    static std::string& write(std::string& out, const Element& value) {
        if constexpr (std::same_as<Element, byte_set>) {
            out += "{{";
            for (const bit_block each : value.blocks) write(out, each) += ',';
            return out += "}}";
        } else if constexpr (std::same_as<Element, char>) {
            write_number(out += "'\\x", static_cast<unsigned char>(value), 16);
            return out += '\'';
        } else if constexpr (std::same_as<Element, token_rank>) {
            return write(out += "token_rank{", static_cast<int>(value)) += '}';
        } else {
            return out.append(std::to_string(+value)).append(std::same_as<Element, bit_block> ? "U" : "");
        }
    }

private:
    pool_sizes sizes_;
    std::string elements_[pools::count];
};

template <class Plan>
    requires std::has_unique_object_representations_v<Plan>
std::string plan_declaration(std::string_view name, const Plan& plan) {
    std::string out = "static constexpr numbered_block ";
    out.append(name).append("[]{");
    const auto blocks = std::bit_cast<blocks_of_plan<Plan>>(plan);
    for (int place = 0; const bit_block bits : blocks.elements) {
        if (place == 0 || (plan.fits && bits != 0))
            pool_printer::write(pool_printer::write(out += '{', place) += ',', bits) += "},\n";
        ++place;
    }
    return out += "};\n";
}

// A grammar that is refused gets no data. The compiler then builds it, and reports the cause in the usual
// way.
inline std::string precomputed_text(const outline_copy& plain, method how) {
    using stages = built_parser_data::stages;
    built_parser_data built(plain, how);
    std::string out = "// Written by rightmost::precompute. It is a build product: do not edit it.\n", key;
    if (!built.is_accepted()) return out;
    pool_printer::write(key, plain.fingerprint);
    const auto part = [&](std::string_view name, const auto& data) {
        out += pool_printer(data).declaration(name);
    };
    // A target may have one grammar under several methods, or two that differ only in their actions.
    const auto begin = [&](const char* what, const std::string& method_number) {
        const std::string guard = std::string("RIGHTMOST_DETAIL_HAS_").append(key).append(method_number);
        out.append("#ifndef ")
            .append(guard)
            .append("\n#define ")
            .append(guard)
            .append("\nnamespace rightmost::detail {\ntemplate <> struct precomputed_");
        out.append(what).append("<").append(key);
        if (!method_number.empty()) out.append(", static_cast<method>(").append(method_number) += ')';
        out += "> {\n";
    };
    begin("grammar", "");
    part("names", built.get<stages::name_data>());
    part("effects", built.get<stages::effect_data>());
    part("hand_written", built.get<stages::hand_written_data>());
    out += "};\n}\n#endif\n";
    begin("parser", std::to_string(static_cast<int>(how)));
    part("table", built.get<stages::table_data>());
    part("unskipped_table", built.get<stages::unskipped_data>());
    part("lexer", built.get<stages::lexer_data>());
    part("rules", built.get<stages::rule_data>());
    if (built.get<stages::plain>().has_wording) part("wordings", built.get<stages::wording_data>());
    out += plan_declaration("scanner_code", built.get<stages::scanner_code>());
    out += plan_declaration("driver_code", built.get<stages::driver_code>());
    return out += "};\n}\n#endif\n";
}

} // namespace rightmost::detail
