// Building the data of a grammar object's parser at run time.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/dsl/verdict.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace rightmost::detail {

// A copy of the outline that refers to none of the grammar's functions, so that the build step need not link
// them.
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
            // Objects that describe the same symbol get the same line. Tokens that differ get different
            // flags.
            origin& place = places_.data()[node] = {"", twin + 1};

            source->open({kind,
                          has_matcher(kind) ? (number & ~has_twin_test) | twin * first_identity : number,
                          name, pattern,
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

} // namespace rightmost::detail
