#include "bnf_resolver.hpp"
#include "text.hpp"
#include "yacc_reader.hpp"

namespace lab {

model read_bnf(std::string_view text) {
    require_utf8(text);
    bnf::file written{text, {}, {}};
    parse_into<bnf::syntax>(written, text);
    return bnf::resolver().resolve(written);
}

model read_yacc(std::string_view text) {
    yacc::file written;
    parse_into<yacc::syntax>(written, text);
    return yacc::resolver().resolve(written);
}

} // namespace lab
