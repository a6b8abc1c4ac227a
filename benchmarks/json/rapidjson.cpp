#include "json/contenders.hpp"

#include <rapidjson/document.h>

// It stops at the NUL after the text, which is its fastest way in.
bool value_by_rapidjson(padded_text& text) {
    rapidjson::Document document;
    return !document.Parse < rapidjson::kParseFullPrecisionFlag |
           rapidjson::kParseValidateEncodingFlag > (text.data()).HasParseError();
}
