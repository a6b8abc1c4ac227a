// usage: editor-benchmark lua|python FOLDER [TREE-SITTER-GRAMMAR.so]
// Joins the folder's files to a text of 1 MB, deletes and types again in it at random places, and prints how
// lr::document does.
#include "rival.hpp"

#include <lua/for_editors.hpp>
#include <python/grammar.hpp>
#include <read_file.hpp>
#include <rightmost/document.hpp>
#include <rightmost/query.hpp>

#include <malloc.h>

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <random>
#include <set>
#include <vector>

namespace {

namespace lr = rightmost;

// The two queries ask for the same tokens, each in the names of its grammar.
struct language {
    std::string name, extension, before, after; // the last two stand around each file
    std::string shared_query, our_query, rival_query;
};

language lua_language() {
    return {
        "lua",
        ".lua",
        "do\n",
        "\nend\n",
        R"(["do" "else" "elseif" "end" "for" "function" "if" "in" "local" "repeat" "return" "then" "until" "while"] @keyword
               ["+" "-" "*" "/" "==" "~=" "<" ">" "=" ".."] @operator (comment) @comment (number) @number)",
        R"([(string) (long_string)] @string (name) @variable (callee method: (name) @method) (variable member: (name) @field)
               (field key: (name) @field) (parameters (name) @parameter) (callee . (variable . (name) @call .) .))",
        R"((string) @string (identifier) @variable (method_index_expression method: (identifier) @method)
               (dot_index_expression field: (identifier) @field) (field name: (identifier) @field) (parameters (identifier) @parameter)
               (function_call name: (identifier) @call))"};
}

language python_language() {
    return {
        "python",
        ".py",
        "",
        "\n",
        R"(["as" "class" "def" "elif" "else" "except" "for" "from" "if" "import" "in" "raise" "return" "try" "while" "with"] @keyword
               ["+" "-" "*" "/" "==" "!=" "<" ">" "="] @operator (string) @string (identifier) @variable (decorator) @decorator)",
        R"((number) @number (statement "def" . (name) @function) (statement "class" . (name) @type) (attribute "." (name) @field)
               (keyword_argument . (name) @parameter) (primary . (primary (name) @call) . "("))",
        R"([(integer) (float)] @number (function_definition name: (identifier) @function) (class_definition name: (identifier) @type)
               (attribute attribute: (identifier) @field) (keyword_argument name: (identifier) @parameter) (call function: (identifier) @call))"};
}

double microseconds(const auto& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

double percentile(std::vector<double> values, std::size_t percent) {
    std::ranges::sort(values);
    return values.at(values.size() * percent / 100);
}

double median_of_runs(const auto& work) {
    std::vector<double> times(9);
    for (double& each : times) each = microseconds(work);
    return percentile(times, 50);
}

double megabytes_in_use() { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd) / 1e6; }

template <class Parser>
std::string text_of(const language& kind, const char* folder) {
    std::set<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (entry.path().extension() == kind.extension) paths.insert(entry.path());
    std::string text;
    for (const auto& path : paths)
        if (const std::string file = kind.before + read_file(path.c_str()).value_or("") + kind.after;
            text.size() + file.size() < 1'020'000 && lr::tree<Parser>(file))
            text += file;
    return text;
}

// Deletes up to 16 bytes one by one, and types them again.
void type_at_random(const std::string& text, int count, const auto& edit) {
    for (std::minstd_rand random(1); count > 0;) {
        const std::size_t size = 1 + random() % 16, offset = random() % (text.size() - size);
        for (std::size_t at = size; at-- > 0; --count) edit(offset + at, 1, "");
        for (std::size_t at = 0; at < size; ++at, --count)
            edit(offset + at, 0, std::string_view(text).substr(offset + at, 1));
    }
}

struct edit_times {
    std::vector<double> all, between_sentences, with_node;
};

// An edit is done when the errors and the root are at hand.
template <class Parser>
edit_times time_edits(lr::document<Parser>& file, const std::string& text, int count) {
    edit_times times;
    bool is_sentence = true;
    type_at_random(text, count, [&](std::size_t offset, std::size_t length, std::string_view replacement) {
        const bool was_sentence = is_sentence;
        times.all.push_back(microseconds([&] {
            file.edit(offset, length, replacement).value();
            is_sentence = file.errors().empty() && !file.tree().root().is_error();
        }));
        if (was_sentence && is_sentence) times.between_sentences.push_back(times.all.back());
        if (times.all.size() % 8 == 0)
            times.with_node.push_back(times.all.back() + microseconds([&] {
                                          static_cast<void>(file.tree().node_at(offset).text());
                                      }));
    });
    if (!is_sentence || file.text() != text)
        throw std::runtime_error("the document has not come back to its text");
    return times;
}

void print(const char* what, double ours, double theirs) {
    std::printf("| %s | %.1f | %.1f | %.2f |\n", what, ours, theirs, theirs / ours);
}

template <class Parser>
void measure(const language& kind, const char* folder, const char* library) {
    constexpr int edit_count = 4000;
    const std::string text = text_of<Parser>(kind, folder);
    std::printf(
        "| %s, %zu bytes; times in microseconds | lr::document | The other | Ratio |\n|---|--:|--:|--:|\n",
        kind.name.c_str(), text.size());
    const double empty = megabytes_in_use();
    lr::document<Parser> file(text);
    const double memory = megabytes_in_use() - empty;
    const edit_times ours = time_edits(file, text, edit_count);
    const double fresh = median_of_runs([&] { static_cast<void>(lr::tree<Parser>(text)); });
    print("The median edit between sentences; a fresh lr::tree", percentile(ours.between_sentences, 50),
          fresh);
    print("The median edit with the node at it; a fresh lr::tree", percentile(ours.with_node, 50), fresh);
    print("A new document; a fresh lr::tree",
          median_of_runs([&] { const lr::document<Parser> another(text); }), fresh);
    {
        std::string longer;
        while (longer.size() < 10 * text.size()) longer += text;
        lr::document<Parser> large(longer);
        print("The median edit at 1 MB; at 10 MB", percentile(ours.all, 50),
              percentile(time_edits(large, longer, edit_count).all, 50));
    }
    const double before = megabytes_in_use();
    time_edits(file, text, 100'000);
    print("MB of memory when it is new; more after 100,000 edits", memory, megabytes_in_use() - before);
    if (library == nullptr) return;

    rival_document rival(library, kind.name);
    const double without_tree = megabytes_in_use();
    rival.parse(text);
    print("MB of memory; tree-sitter", memory, megabytes_in_use() - without_tree);
    const lr::query query = *lr::make_query<Parser>(kind.shared_query + kind.our_query);
    rival.set_query(kind.shared_query + kind.rival_query);
    std::size_t our_count = 0, their_count = 0;
    const double our_query = median_of_runs([&] {
        file.edit(0, 0, "").value();
        our_count = query.matches(file.tree().root()).size();
    });
    print("A highlighting query after an edit; tree-sitter", our_query,
          median_of_runs([&] { their_count = rival.count_matches(); }));
    print("Its matches; tree-sitter's", static_cast<double>(our_count), static_cast<double>(their_count));
    std::vector<double> theirs;
    std::string edited = text;
    type_at_random(
        text, edit_count, [&](std::size_t offset, std::size_t length, std::string_view replacement) {
            const TSInputEdit change = rival_document::edit_of(edited, offset, length, replacement);
            theirs.push_back(microseconds([&] { rival.edit(change, edited); }));
        });
    print("The median of all edits; tree-sitter", percentile(ours.all, 50), percentile(theirs, 50));
    print("Their 99th percentile; tree-sitter", percentile(ours.all, 99), percentile(theirs, 99));
}

} // namespace

int main(int argc, char** argv) try {
    if (argc < 3)
        throw std::runtime_error("usage: editor-benchmark lua|python FOLDER [TREE-SITTER-GRAMMAR.so]");
    if (argv[1] == lua_language().name)
        measure<lua::editor_parser>(lua_language(), argv[2], argv[3]);
    else
        measure<python::parser>(python_language(), argv[2], argv[3]);
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
