// Runs every contest under Google Benchmark, then prints rightmost's speed as a ratio to each rival's.
#include "contest.hpp"

#include <benchmark/benchmark.h>
#include <read_file.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace {

std::vector<contest (*)()>& makers() {
    static std::vector<contest (*)()> all;
    return all;
}

std::string label(const contest& match, const input& text, const contender& who) {
    return match.name + "/" + text.name + "/" + who.name;
}

// A shared machine's speed changes by a third from second to second. So the contenders run one straight after
// the other, in many rounds, and a ratio is the median of those of the rounds.
constexpr int rounds = 41;

using timings = std::map<std::string, std::vector<double>>; // seconds, by label and round

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double median_ratio(std::vector<double> theirs, const std::vector<double>& ours) {
    std::ranges::transform(theirs, ours, theirs.begin(), std::divides{});
    return median(std::move(theirs));
}

class time_keeper : public benchmark::BenchmarkReporter {
public:
    timings seconds;

    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetErrorStream(), context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type != Run::RT_Iteration) continue;
            seconds[run.run_name.function_name].push_back(run.cpu_accumulated_time /
                                                          static_cast<double>(run.iterations));
        }
    }
};

bool makes_the_same_checks(const contest& match) {
    bool all_right = true;
    const auto expect = [&](const contender& who, const std::string& text, bool good) {
        padded_text padded(text);
        if (who.run(padded) == good) return;
        std::printf("%s: %s is wrong about: %.60s\n", match.name.c_str(), who.name.c_str(), text.c_str());
        all_right = false;
    };
    for (const contender& who : match.contenders) {
        for (const input& text : match.inputs) expect(who, text.text, true);
        for (const std::string& text : match.faulty) expect(who, text, false);
    }
    return all_right;
}

void register_round(const contest& match, std::map<const input*, padded_text>& texts) {
    for (const input& text : match.inputs) {
        padded_text& padded = texts.try_emplace(&text, text.text).first->second;
        for (const contender& who : match.contenders)
            benchmark::RegisterBenchmark(label(match, text, who).c_str(),
                                         [&padded, run = who.run](benchmark::State& state) {
                                             // The first call may pay for the heap that the last contender
                                             // has left.
                                             run(padded);
                                             while (state.KeepRunning())
                                                 benchmark::DoNotOptimize(run(padded));
                                         });
    }
}

// A Markdown table: MB/s, and in brackets how many times as fast rightmost is.
void print_ratios(const contest& match, const timings& seconds) {
    std::string rows;
    char cell[64];
    for (const contender& who : match.contenders) {
        std::string row = "| " + who.name + " |";
        double logarithms = 0;
        std::size_t measured = 0;
        for (const input& text : match.inputs) {
            const auto theirs = seconds.find(label(match, text, who));
            const auto ours = seconds.find(label(match, text, match.contenders[0]));
            if (theirs == seconds.end() || ours == seconds.end()) break;
            const double ratio = median_ratio(theirs->second, ours->second);
            const double speed = static_cast<double>(text.text.size()) / median(theirs->second) / 1e6;
            static_cast<void>(theirs == ours
                                  ? std::snprintf(cell, sizeof cell, " %.0f |", speed)
                                  : std::snprintf(cell, sizeof cell, " %.0f (%.2f) |", speed, ratio));
            row += cell;
            logarithms += std::log(ratio);
            ++measured;
        }
        if (measured == 0 || measured < match.inputs.size()) continue;
        static_cast<void>(std::snprintf(cell, sizeof cell, " %.2f |\n",
                                        std::exp(logarithms / static_cast<double>(measured))));
        rows += row + cell;
    }
    if (rows.empty()) return;
    std::string head = "| " + match.name + " |";
    std::string line = "|---|";
    for (const input& text : match.inputs) {
        head += " " + text.name + " |";
        line += "--:|";
    }
    std::printf("\n%s mean ratio |\n%s--:|\n%s", head.c_str(), line.c_str(), rows.c_str());
}

} // namespace

bool enter(contest (*make)()) {
    makers().push_back(make);
    return true;
}

std::vector<input> json_files() {
    std::vector<input> files;
    for (const std::string name : {"canada", "citm_catalog", "iso_639-3", "iso_3166-2"})
        if (auto text = read_file(
                ((name.starts_with("iso") ? "/usr/share/iso-codes/json/" : CORPUS "/") + name + ".json")
                    .c_str()))
            files.push_back({name, *text});
    return files;
}

int main(int argc, char** argv) {
    // A later flag overrides this one.
    std::vector<std::string> flags{argv[0], "--benchmark_min_time=0.01"};
    flags.insert(flags.end(), argv + 1, argv + argc);
    std::vector<char*> arguments(flags.size());
    std::ranges::transform(flags, arguments.begin(), [](std::string& flag) { return flag.data(); });
    int count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 1;

    std::vector<contest> contests;
    for (const auto make : makers()) contests.push_back(make());
    if (!std::ranges::all_of(contests, makes_the_same_checks)) return 1;
    std::map<const input*, padded_text> texts;
    for (int round = 0; round < rounds; ++round)
        for (const contest& match : contests) register_round(match, texts);
    time_keeper reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    for (const contest& match : contests) print_ratios(match, reporter.seconds);
}
