#include "built_lexer.hpp"
#include "random_patterns.hpp"

#include <dsl/parsing.hpp>

#include <memory>
#include <utility>

namespace {

constexpr lr::nonterminal<> any{"any"};

template <int Seed>
struct random_lexer {
    static constexpr pattern_generator::text patterns[3]{pattern_generator(3 * Seed).token(1),
                                                         pattern_generator(3 * Seed + 1).token(2),
                                                         pattern_generator(3 * Seed + 2).token(3)};
    static constexpr lr::grammar grammar{any.is(lr::token{"t1", patterns[0].view()}),
                                         any.is(lr::token{"t2", patterns[1].view()}),
                                         any.is(lr::token{"t3", patterns[2].view()})};
    using data = detail::compiled_parser<grammar, lr::lalr>;
};

template <class Data>
struct by_table {
    static constexpr void longest(detail::match& search, detail::no_assertions& none) {
        detail::scan_by_table(Data::lexer(), search, none);
    }
};

struct scanned {
    longest_match found;
    std::ptrdiff_t stopped_at = 0;

    bool operator==(const scanned&) const = default;
};

template <class Scanner>
constexpr scanned scan(std::string_view input) {
    detail::match search{input.data(), input.data() + input.size(), input.data(), 0, 0};
    detail::no_assertions none;
    Scanner::longest(search, none);
    return {{search.token, static_cast<std::size_t>(search.token_end - input.data())},
            search.at - input.data()};
}

template <int Seed>
void compare_scanners() {
    using lexer = random_lexer<Seed>;
    using coded = detail::coded_scanner<typename lexer::data, detail::no_assertions>;
    using table = by_table<typename lexer::data>;
    static_assert(coded::plan.fits);
    static_assert([] {
        pattern_generator random(Seed);
        for (int i = 0; i < 20; ++i)
            if (const auto input = random.sample(8); scan<coded>(input.view()) != scan<table>(input.view()))
                return false;
        return scan<coded>("#2").found == longest_match{2, 2};
    }());

    std::vector<lexer_entry> entries;
    for (const auto& pattern : lexer::patterns) entries.push_back({std::string(pattern.view())});
    const built_lexer reference(entries);
    CHECK(lexer::data::lexer().state_count == reference.states().state_count);
    pattern_generator random(Seed);
    for (int i = 0; i < 1000; ++i) {
        std::string input(random.sample(8).view());
        // A long run, for the vector skips, and bytes beyond ASCII.
        if (i % 3 == 0)
            input.insert(input.size() / 2, static_cast<std::size_t>(random.below(40)),
                         input[input.size() / 2]);
        if (i % 5 == 0) input.insert(input.size() / 2, i % 2 == 0 ? "€" : "\xE2\x82");
        CAPTURE(input);
        REQUIRE(scan<table>(input).found == reference.longest(input));
        REQUIRE(scan<coded>(input) == scan<table>(input));
    }
}

// Up to six ranges: one more than a vector skip takes.
constexpr detail::byte_set random_set(int seed) {
    pattern_generator random(static_cast<std::uint64_t>(seed));
    detail::byte_set set{};
    const int count = seed % 6 + 1;
    for (int i = 0; i < count; ++i) {
        const int low = i * (256 / count) + random.below(20);
        set.insert(low, low + (random.below(3) == 0 ? 0 : random.below(256 / count - 20)));
    }
    return seed % 4 == 0 ? ~set : set;
}

using skip_function = const char* (*)(const char*, const char*);

// Each text fills its heap block to the end, so AddressSanitizer sees a read past it.
void compare_skips(const detail::byte_set& set, skip_function fast, skip_function bytewise) {
    std::vector<char> members;
    std::vector<char> others;
    for (int byte = 0; byte < 256; ++byte)
        (set.contains(byte) ? members : others).push_back(static_cast<char>(byte));
    std::size_t turn = 0;
    int wrong = 0;
    for (std::size_t length = 0; length <= 50; ++length) {
        for (std::size_t run = others.empty() ? length : 0; run <= length; ++run) {
            const std::size_t alignment = ++turn % 16;
            const auto block = std::make_unique<char[]>(alignment + length);
            char* const begin = block.get() + alignment;
            for (std::size_t i = 0; i < length; ++i) begin[i] = members[(turn + i) % members.size()];
            if (run < length) begin[run] = others[turn % others.size()];
            if (fast(begin, begin + length) != begin + run || bytewise(begin, begin + length) != begin + run)
                ++wrong;
        }
    }
    CHECK(wrong == 0);
}

template <detail::byte_set_argument Set>
void compare_skips() {
    compare_skips(Set.value(), detail::skip_run<Set>, detail::skip_bytewise<Set>);
}

} // namespace

TEST_CASE("the compiler builds the same lexer, and its code and its table scan alike") {
    []<int... Seed>(std::integer_sequence<int, Seed...>) {
        (compare_scanners<Seed>(), ...);
    }(std::integer_sequence<int, 1, 2, 3, 7>{});
}

TEST_CASE("a DFA that is too large for code leaves some tokens to its table") {
    static constexpr lr::grammar grammar{any.is(lr::token{"t1", "[ab]*a[ab]{7}"}),
                                         any.is(lr::token{"t2", "[0-9]+"})};
    using data = detail::compiled_parser<grammar, lr::lalr>;
    using coded = detail::coded_scanner<data, detail::no_assertions>;
    static_assert(coded::plan.fits && !coded::plan.is_whole);
    CHECK_BOTH_WAYS(scan<coded>("bbabbbbbbbbb").found.length == 10 &&
                    scan<coded>("bbabbbbbb").found.length == 0);
    CHECK_BOTH_WAYS(scan<coded>("120a").found == longest_match{2, 3});
    CHECK_BOTH_WAYS(scan<by_table<data>>("bbabbbbbbbbb").found.length == 10);
    CHECK_BOTH_WAYS(scan<by_table<data>>("bbabbbbbb").found.length == 0);
}

TEST_CASE("a vector skip ends where the run does, at any length and alignment") {
    using detail::byte_range;
    compare_skips<byte_range(0, 255)>();
    compare_skips<byte_range(0, 127)>();
    compare_skips<byte_range(128, 255)>();
    compare_skips<byte_range(1, 255)>();
    compare_skips<byte_range(0, 254)>();
    compare_skips<byte_range(1, 254)>();
    compare_skips<byte_range(' ', ' ')>();
    compare_skips<byte_range('0', '9')>();
    compare_skips<byte_range('\t', '\n') | byte_range('\r', '\r') | byte_range(' ', ' ')>();
    compare_skips<byte_range(' ', 127) - byte_range('"', '"') - byte_range('\\', '\\')>();
    []<int... Seed>(std::integer_sequence<int, Seed...>) {
        (compare_skips<random_set(Seed)>(), ...);
    }(std::make_integer_sequence<int, 30>{});
}
