#include "json/contenders.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

namespace pegtl = tao::pegtl;

bool json_by_pegtl(padded_text& text) {
    pegtl::memory_input<pegtl::tracking_mode::lazy> input(text.data(), text.size(), "");
    return pegtl::parse<pegtl::seq<pegtl::json::text, pegtl::eof>>(input);
}
