#include "contest.hpp"
#include "json/extended.hpp"

#include <rightmost/stream.hpp>

namespace {

bool in_chunks(padded_text& text) {
    rightmost::stream<rightmost::parser<json::syntax>> input;
    for (std::size_t at = 0; at < text.size(); at += 4096) input.feed(text.view().substr(at, 4096));
    return input.finish().has_value();
}

contest streaming() {
    return {"json_streamed",
            {{"rightmost", json::parses<json::syntax>}, {"4 KB chunks", in_chunks}},
            json_files(),
            {"[1,]", "tru"}};
}

const bool entered = enter(streaming);

} // namespace
