// Sparse rows laid over each other.
#include <common/both_ways.hpp>
#include <common/dice.hpp>
#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/jobs/staged.hpp>
#include <rightmost/build/table/comb.hpp>

#include <initializer_list>
#include <utility>

using namespace rightmost::detail;

namespace {

// Packs random rows, and reads every cell back once all are in place.
template <int Rows, int Columns>
struct packing : job {
    comb packed;
    sparse_row row;
    int full[Rows][Columns]; // 0 where there is no entry
    int base[Rows];
    int entries, wrong_cells;

    constexpr void advance(int seed) {
        for (enter(); more(Rows); ++cursor)
            add_row(testing::dice(static_cast<unsigned>(seed * Rows + cursor)));
        for (enter(); more(Rows); ++cursor, work += 4 * Columns)
            for (int column = 0, at = base[cursor]; column < Columns; ++column, ++at)
                if ((packed.check[at] == column + 1 ? packed.value[at] : 0) != full[cursor][column])
                    ++wrong_cells;
    }

    constexpr void add_row(testing::dice random) {
        row.size = 0;
        for (int tries = random.below(random.one_in(8) ? Columns / 4 : 6); tries > 0; --tries, work += 60) {
            const int column = random.below(Columns);
            if (full[cursor][column] != 0) continue;
            row.column[row.size] = column;
            row.value[row.size++] = full[cursor][column] = random.between(1, 3);
        }
        entries += row.size;
        base[cursor] = packed.place(row, work);
    }
};

int place(comb& packed, std::initializer_list<std::pair<int, int>> entries) {
    const auto row = make_zeroed<sparse_row>();
    for (const auto& [column, value] : entries) {
        row->column[row->size] = column;
        row->value[row->size++] = value;
    }
    int work = 0;
    return packed.place(*row, work);
}

} // namespace

TEST_CASE("a row fills the gaps of earlier ones, at a base of its own") {
    const auto packed = make_zeroed<comb>();
    CHECK(place(*packed, {{0, 7}, {2, 7}}) == 1);
    CHECK(place(*packed, {{0, 8}, {2, 8}}) == 2);
    CHECK(place(*packed, {{9, 9}}) == 3);
    CHECK(place(*packed, {}) == 4);
}

TEST_CASE("equal rows share a base, and a row that is part of another does not") {
    const auto packed = make_zeroed<comb>();
    const int base = place(*packed, {{1, 5}, {70, 6}});
    CHECK(place(*packed, {{70, 6}, {1, 5}}) == base);
    CHECK(place(*packed, {{1, 5}}) != base);
    CHECK(place(*packed, {{1, 6}, {70, 5}}) != base);
}

TEST_CASE("every cell of random rows reads back, the empty ones too") {
    using small = packing<40, 70>;
    CHECK_BOTH_WAYS(constant_of<staged<small, constant_stage<1>>, &small::wrong_cells> == 0);
    for (int seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        const auto narrow = run<packing<300, 8>>(seed);
        const auto wide = run<packing<500, 200>>(seed);
        CHECK(narrow->wrong_cells == 0);
        CHECK(wide->wrong_cells == 0);
        CHECK(wide->packed.size < 2 * wide->entries);
    }
}
