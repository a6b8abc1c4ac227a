// Writing a parser's data as the specialisations that precomputed.hpp looks for.
#pragma once

#include <rightmost/build/code/direct_code_writer.hpp>
#include <rightmost/build/lexer/lane_builder.hpp>
#include <rightmost/dsl/built_parser.hpp>

#include <bit>
#include <concepts>
#include <string>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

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
    part("trees", built.get<stages::tree_data>());
    out += "};\n}\n#endif\n";
    begin("parser", std::to_string(static_cast<int>(how)));
    part("table", built.get<stages::table_data>());
    part("unskipped_table", built.get<stages::unskipped_data>());
    part("lexer", built.get<stages::lexer_data>());
    part("rules", built.get<stages::rule_data>());
    if (built.get<stages::plain>().has_wording) part("wordings", built.get<stages::wording_data>());
    if (built.get<stages::plain>().description_count != 0)
        part("descriptions", built.get<stages::description_data>());
    out += plan_declaration("scanner_code", built.get<stages::scanner_code>());
    out += plan_declaration("driver_code", built.get<stages::driver_code>());
    // In front of the table-driven loop, lanes are faster only if the ordinary lexer has to look keywords up.
    const lexer_tables& lexer = built.get<stages::lexer_data>();
    const lr_tables& table = built.get<stages::table_data>();
    const bool is_coded = table.state_count <= direct_code_writer::most_states && !table.corrects_lookahead;
    if (lane_builder::suits(lexer) && (is_coded || lexer.keywords.slot_bits != 0)) {
        part("lanes", lane_builder(lexer).tables());
        out += "template <class Exact> using lexer_over = lane_lexer<Exact>;\n"
               "template <class Tables, class Lexer, class Values, class Limits> using driver_over = ";
        out.append(is_coded ? "direct_driver<precomputed_parser, " : "driver<") +=
            "Tables, Lexer, Values, Limits>;\n";
        if (is_coded)
            out += direct_code_writer(built.get<stages::packed>(), built.get<stages::effect_data>()).text();
    }
    return out += "};\n}\n#endif\n";
}

} // namespace rightmost::detail
