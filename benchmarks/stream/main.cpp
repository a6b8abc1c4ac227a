// Feeds a stream 1 GB of records and then one token of 100 MB, in chunks of 4 KB, and prints what that takes.
#include <rightmost/stream.hpp>

#include <chrono>
#include <cstdio>
#include <string>

#include <sys/resource.h>

namespace {

namespace lr = rightmost;

constexpr lr::token name{"name", "[a-z_]+"}, string{"string", R"("[^"]*")"};
constexpr lr::token number{"number", "[0-9]+", lr::as<long>};
constexpr lr::nonterminal<long> total{"total"}, record{"record"};

constexpr long size_of(std::string_view key, std::string_view text, long count) {
    return static_cast<long>(key.size() + text.size()) + count;
}

constexpr lr::grammar records{
    total.is(),
    total.is(total, record).then([](long sum, long own) { return sum + own; }),
    record.is(name, "=", string, ",", number, ";").then(size_of),
    lr::skip(R"(\s+)"),
};
using parser = lr::parser<records>;

double seconds(const auto& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

long peak_megabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

void feed(lr::stream<parser>& input, std::string_view text) {
    for (std::size_t at = 0; at < text.size(); at += 4096) input.feed(text.substr(at, 4096));
}

} // namespace

int main() {
    std::string text;
    for (std::size_t at = 1; text.size() < 1'000'000; ++at)
        text += std::string(1 + at * at % 11, 'k') + " = \"" + std::string(at * 7 % 31, 'v') + "\", " +
                std::to_string(at * at % 9973) + ";\n";
    lr::stream<parser> input;
    double whole = 0, streamed = 0;
    long sum = 0;
    for (int round = 0; round < 1000; ++round) {
        whole += seconds([&] { sum += *parser::parse(text); });
        streamed += seconds([&] { feed(input, text); });
    }
    if (*input.finish() != sum) return 1;
    std::printf("1 GB of records: %.2f of the speed of parse (%.0f MB/s), in a process of %ld MB\n",
                whole / streamed, 1000 / whole, peak_megabytes());

    text.assign(1'000'000, 'v');
    for (const int megabytes : {10, 100}) {
        lr::stream<parser> one;
        const double taken = seconds([&] {
            one.feed("k = \"");
            for (int round = 0; round < megabytes; ++round) feed(one, text);
            one.feed("\", 0;");
            sum = *one.finish();
        });
        if (sum != megabytes * 1'000'000L + 3) return 1;
        std::printf("one token of %d MB: %.2f s\n", megabytes, taken);
    }
}
