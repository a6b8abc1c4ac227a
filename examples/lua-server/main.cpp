// A language server for Lua, over standard input and output: diagnostics, semantic tokens, symbols and
// completion.
#include "lua_file.hpp"

#include <rightmost/json.hpp>

#include <algorithm>
#include <charconv>
#include <iostream>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>

namespace lr = rightmost;

namespace {

enum error_code {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603
};

struct refusal : std::runtime_error {
    error_code code;

    refusal(error_code given, const std::string& why) : runtime_error(why), code(given) {}
};

void send(const std::string& members) {
    const std::string body = R"({"jsonrpc":"2.0",)" + members + "}";
    std::cout << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

// The body of the next message, which is empty if its header has no length; nothing at the end of the input.
std::optional<std::string> receive() {
    constexpr std::string_view label = "content-length:";
    std::size_t length = 0;
    for (std::string line; std::getline(std::cin, line) && line != "\r" && !line.empty();) {
        std::ranges::transform(line, line.begin(), [](char byte) {
            return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte | 0x20) : byte;
        });
        // The body of a message that had no length may come before it.
        if (const std::size_t at = line.rfind(label); at != std::string::npos)
            std::from_chars(&line[std::min(line.find_first_not_of(' ', at + label.size()), line.size())],
                            &line[line.size()], length);
    }
    std::string body;
    while (std::cin && body.size() < length) {
        const std::size_t size = body.size();
        body.resize(size + std::min<std::size_t>(length - size, 1 << 16));
        std::cin.read(&body[size], static_cast<std::streamsize>(body.size() - size));
    }
    return std::cin ? std::optional(body) : std::nullopt;
}

std::string_view string_at(const lr::config_value& params, const std::string& path) {
    if (const auto text = params.at_path(path).as_string()) return *text;
    throw refusal(invalid_params, path + " must be a string");
}

place place_at(const lr::config_value& params, const std::string& path) {
    const auto line = params.at_path(path)["line"].as_unsigned(),
               character = params.at_path(path)["character"].as_unsigned();
    if (!line || !character || (*line | *character) >> 31 != 0)
        throw refusal(invalid_params, path + " must have a line and a character");
    return {*line, *character};
}

class server {
public:
    bool is_shut_down = false;

    // Returns the result, which a notification does not need.
    std::string handle(std::string_view method, const lr::config_value& params) {
        if (method == "initialize")
            return R"({"capabilities":{"textDocumentSync":2,"documentSymbolProvider":true,"completionProvider":{},)"
                   R"("semanticTokensProvider":{"full":true,"range":true,"legend":{"tokenModifiers":[],"tokenTypes":)" +
                   lua_file::token_types() + "}}}}";
        if (method == "shutdown") return is_shut_down = true, "null";
        if (method == "textDocument/didOpen")
            return open(params, string_at(params, "textDocument.text")), publish(params);
        if (method == "textDocument/didChange") return change(params), publish(params);
        if (method == "textDocument/didClose") return files_.erase(uri_of(params)), publish(params);
        if (method == "textDocument/documentSymbol") return file_of(params).symbols(uri_of(params));
        if (method == "textDocument/completion")
            return file_of(params).completions(place_at(params, "position"));
        if (method == "textDocument/semanticTokens/full")
            return file_of(params).semantic_tokens({}, {1U << 31, 0});
        if (method == "textDocument/semanticTokens/range")
            return file_of(params).semantic_tokens(place_at(params, "range.start"),
                                                   place_at(params, "range.end"));
        throw refusal(method_not_found, "there is no method " + std::string(method));
    }

private:
    static std::string uri_of(const lr::config_value& params) {
        return std::string(string_at(params, "textDocument.uri"));
    }

    lua_file& file_of(const lr::config_value& params) {
        if (const auto found = files_.find(uri_of(params)); found != files_.end()) return found->second;
        throw refusal(invalid_params, uri_of(params) + " is not open");
    }

    void open(const lr::config_value& params, std::string_view text) {
        files_.erase(uri_of(params));
        files_.try_emplace(uri_of(params), text);
    }

    void change(const lr::config_value& params) {
        for (const lr::config_value each : params["contentChanges"].items())
            if (!each["range"].exists())
                open(params, string_at(each, "text"));
            else if (!file_of(params).replace(place_at(each, "range.start"), place_at(each, "range.end"),
                                              string_at(each, "text")))
                throw refusal(invalid_params, "the range of a change ends before it starts");
    }

    std::string publish(const lr::config_value& params) {
        send(R"("method":"textDocument/publishDiagnostics","params":{"uri":)" + ::quoted(uri_of(params)) +
             R"(,"diagnostics":)" + (files_.contains(uri_of(params)) ? file_of(params).diagnostics() : "[]") +
             "}");
        return "null";
    }

    std::map<std::string, lua_file> files_;
};

// A notification has no id to answer to, so what is wrong with it goes to the client's log.
void report(const std::string& id, error_code code, std::string_view why) {
    if (!id.empty())
        send(R"("id":)" + id + R"(,"error":{"code":)" + std::to_string(code) + R"(,"message":)" +
             quoted(why) + "}");
    else if (code != method_not_found)
        send(R"("method":"window/logMessage","params":{"type":1,"message":)" + quoted(why) + "}");
}

} // namespace

int main() {
    server files;
    while (const std::optional<std::string> body = receive()) {
        std::string id = "null";
        try {
            const auto message = lr::json::parse(*body);
            if (!message) throw refusal(parse_error, message.error().to_string());
            const auto method = (*message)["method"].as_string();
            if (const lr::config_value given = (*message)["id"]; given.exists() || method)
                id = lr::json::write(given).value_or("");
            if (!method) throw refusal(invalid_request, "a message must be an object with a method");
            if (method == "exit") break;
            if (const std::string result = files.handle(*method, (*message)["params"]); !id.empty())
                send(id.insert(0, R"("id":)").append(R"(,"result":)").append(result));
        } catch (const refusal& refused) {
            report(id, refused.code, refused.what());
        } catch (const std::exception& failure) {
            report(id, internal_error, failure.what());
        }
    }
    return files.is_shut_down ? 0 : 1;
}
