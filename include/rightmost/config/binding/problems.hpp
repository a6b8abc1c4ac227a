// What is wrong with a config, gathered while it is bound.
#pragma once

#include <rightmost/config/binding/text_forms.hpp>
#include <rightmost/config/document/failures.hpp>
#include <rightmost/config/document/key_path.hpp>
#include <rightmost/config/document/value.hpp>
#include <rightmost/runtime/errors/result.hpp>

#include <string_view>

namespace rightmost::detail {

// A value and its key path. The steps are in the binder's stack frames, so a path costs nothing until it is
// shown.
struct config_place {
    static constexpr std::size_t by_key = ~std::size_t{0};

    config_value value;
    const config_place* outer = nullptr;
    std::string_view key{};
    std::size_t index = by_key;
    bool is_text = false; // a string that converts to what is wanted: INI's values, and keys
    bool is_yaml = outer != nullptr && outer->is_yaml; // a plain scalar is what its field wants
    bool is_secret = outer != nullptr && outer->is_secret;
    std::size_t depth = outer != nullptr ? outer->depth + 1 : 0;
    ini_dialect dialect = ini_dialect::common;
    const heap_array<char>* decoded =
        nullptr; // of an item with quotes or escapes, which `value` has as written

    // The key that it stands under, also as an item.
    [[nodiscard]] constexpr std::string_view setting() const {
        return index != by_key && outer != nullptr ? outer->setting() : key;
    }

    [[nodiscard]] constexpr const config_node& node() const { return value_access::node(value); }
};

// Returns the place with the flags that the format of the value's own layer implies.
constexpr config_place placed(config_place place) {
    const config_store& store = value_access::store(place.value);
    const source_part part = store.part_at(place.node().offset);
    place.is_text = part.format == config_format::ini || store.is_expanded(place.node());
    place.is_yaml = part.format == config_format::yaml;
    place.dialect = part.dialect;
    return place;
}

constexpr config_place inside(const config_place& table, const config_member& member) {
    return placed({member.value, &table, member.key});
}

constexpr void write_path(text_sink auto& out, const config_place& last) {
    heap_array<config_place> steps;
    for (const config_place* step = &last; step->outer != nullptr; step = step->outer) steps.push_back(*step);
    for (std::size_t i = steps.size(); i-- > 0;) {
        if (steps[i].index != config_place::by_key)
            write_index_step(out, steps[i].index);
        else
            write_key_step(out, steps[i].key, i + 1 == steps.size(), 200);
    }
}

// Keeps the problems that come first in the text, and counts the rest.
class problem_list {
public:
    static constexpr std::size_t most = 100;

    // If it is set, it gets the offset of each value that has a problem in it.
    heap_array<std::size_t>* faulty = nullptr;

    constexpr explicit problem_list(const config_store& store) : store_(store) {}

    [[nodiscard]] constexpr std::size_t count() const { return count_; }

    // Whether a problem at that offset would be shown.
    [[nodiscard]] constexpr bool has_room_at(std::size_t offset) const {
        return order_.size() <= most || offset < kept_.data()[order_[most]].offset;
    }

    // `inner` is the rest of the path, below the place.
    RIGHTMOST_DETAIL_COLD constexpr void add(const config_place& place, std::size_t offset,
                                             std::string_view why, error_kind kind = error_kind::refused,
                                             std::string_view inner = {}) {
        ++count_;
        for (const config_place* step = &place; faulty != nullptr && step != nullptr; step = step->outer)
            if (step->value.exists()) faulty->push_back(step->node().offset);
        if (!has_room_at(offset)) return;
        heap_array<char> path;
        write_path(path, place);
        if (path.size() != 0 && !inner.empty() && inner[0] != '[') path.push_back('.');
        write_text(path, inner);
        fixed_text<200> veiled{};
        if (place.is_secret && why != "missing key")
            why = (veiled << (why.starts_with("wanted ") ? why.substr(0, why.find(" and found "))
                                                         : "the value is not valid")
                          << "; it is secret, and not shown")
                      .view();
        parse_error problem(fail(why).at({offset, word_at(store_.source(), offset)}));
        problem.kind = kind;
        problem.set_key_path({path.data(), path.size()});

        if (order_.size() <= most) {
            order_.push_back(kept_.size());
            kept_.push_back(std::move(problem));
        } else {
            kept_.data()[order_.back()] = std::move(problem);
        }
        for (std::size_t at = order_.size() - 1; at > 0 && kept_.data()[order_[at - 1]].offset > offset; --at)
            std::swap(order_[at - 1], order_[at]);
    }

    RIGHTMOST_DETAIL_COLD constexpr result<> take_errors() {
        result<> all;
        position known;
        for (std::size_t i = 0; i < order_.size(); ++i) {
            parse_error problem = std::move(kept_.data()[order_[i]]);
            if (i == most && count_ > most + 1) problem = rest(problem.offset);
            // A document that the compiler read has no marks to count from.
            const source_part part = store_.part_at(problem.offset);
            const bool counts_on = store_.parts.size() == 0 && store_.marks.size() == 0;
            known = counts_on ? locate(store_.source(), problem.offset, known)
                              : store_.position_of(problem.offset);
            problem.line = known.line;
            problem.column = known.column;
            problem.offset = known.offset + (counts_on ? store_.skipped : 0);
            problem.set_file(store_.name_of(part));
            all.add_error(std::move(problem));
        }
        return all;
    }

private:
    [[nodiscard]] constexpr parse_error rest(std::size_t offset) const {
        fixed_text<100> why{};
        write_number(why, count_ - most);
        write_number(why << " more problems from here on are not shown; the limit is ", most);
        parse_error problem(fail(why.view()).at({offset, {}}));
        problem.kind = error_kind::limit;
        return problem;
    }

    const config_store& store_;
    heap_array<parse_error> kept_;
    heap_array<std::size_t> order_; // of `kept_`, by offset
    std::size_t count_ = 0;
};

} // namespace rightmost::detail
