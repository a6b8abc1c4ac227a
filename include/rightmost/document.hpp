// A text and its syntax tree, which is parsed again incrementally after each edit.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/repair.hpp>

#include <rightmost/editor/document_core.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace rightmost {
namespace detail {
class runtime_tables;
}

// Nodes, errors and views stay valid until the next edit, even if the document is moved. Context is for
// hand-written tokens that take a context.
template <class Parser, class Context = detail::no_context>
    requires detail::any_parser<Parser> || detail::parser_value<Parser>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS document {
public:
    constexpr explicit document(std::string_view text = {}, const limits& bounds = {})
        requires std::same_as<Context, detail::no_context> && (!detail::parser_value<Parser>)
        : document(nullptr, bounds) {
        edit(0, 0, text).value();
    }

    explicit document(const Parser& parser, std::string_view text = {}, const limits& bounds = {})
        requires detail::parser_value<Parser>
        : document(detail::parser_access<Parser>::handle_of(parser), bounds) {
        edit(0, 0, text).value();
    }

    // The context must outlive the document, and must not change what a token matches.
    constexpr document(std::string_view text, Context& context, const limits& bounds = {})
        requires(!std::same_as<Context, detail::no_context>)
        : document(&context, bounds) {
        edit(0, 0, text).value();
    }

    constexpr document(const document& other)
        : core_(new detail::document_core(*other.core_)), context_(other.context_) {}
    constexpr document(document&& other) noexcept
        : core_(std::exchange(other.core_, nullptr)), context_(other.context_) {}
    constexpr ~document() { delete core_; }

    constexpr document& operator=(document other) noexcept {
        std::swap(core_, other.core_);
        context_ = other.context_;
        return *this;
    }

    // Replaces `length` bytes. An edit that leaves a syntax error succeeds. An edit outside the text fails,
    // and changes nothing.
    constexpr result<> edit(std::size_t offset, std::size_t length, std::string_view replacement) {
        if constexpr (detail::parser_value<Parser>) {
            return context_->method == glr ? edit_by_tables<true>(offset, length, replacement)
                                           : edit_by_tables<false>(offset, length, replacement);
        } else if constexpr (detail::built_parser<Parser>) {
            using access = detail::parser_access<Parser>;
            using rules = typename access::template rules<Context, false, true>;
            using table = detail::compiled_table<typename access::data, true>;
            const detail::block_runner_for<access::has_forks, access::method == glr, table, rules> runner(
                core_->rules, {}, {{context_}});
            return core_->edit(offset, length, replacement, rules{{context_}}.as_tables(), runner);
        } else {
            return {};
        }
    }

    [[nodiscard]] constexpr std::size_t size() const { return core_->size(); }
    [[nodiscard]] constexpr std::string_view text() const {
        return core_->text(0, static_cast<std::uint32_t>(size()));
    }

    // The root of the repaired text's tree. Its offsets refer to the actual text.
    [[nodiscard]] constexpr const syntax_tree& tree() const { return core_->tree(); }

    // The syntax errors, in the order of the text.
    [[nodiscard]] constexpr std::span<const parse_error> errors() const { return core_->errors(); }

    // Outside these ranges, the last edit changed neither the kind of a token nor the kinds of its ancestors.
    [[nodiscard]] constexpr std::span<const span> changed() const { return core_->changed(); }

private:
    // The tree keeps the tables alive.
    template <class Handle>
        requires requires { &Handle::is_general; }
    document(const Handle& parser, const limits& bounds)
        : core_(new detail::document_core({parser.template view<true>(), &parser.shape(), bounds})),
          context_(&parser.data) {}

    template <bool IsGeneral>
    result<> edit_by_tables(std::size_t offset, std::size_t length, std::string_view replacement) {
        const detail::block_runner_for<true, IsGeneral, detail::table_in_memory, detail::table_rules> runner(
            core_->rules, {core_->rules.data.table}, context_->lexer_rules());
        return core_->edit(offset, length, replacement, context_->lexer_rules(), runner);
    }
    constexpr document(Context* context, const limits& bounds) : context_(context) {
        if constexpr (detail::built_parser<Parser>) {
            using access = detail::parser_access<Parser>;
            access::check_state_owns_text();
            static_assert(access::data::lexer().first_external == 0,
                          "a token of this grammar has no pattern, which an lr::document needs");
            core_ =
                new detail::document_core({access::template view<true>(), &access::data::trees(), bounds});
        }
    }

    detail::document_core* core_ = nullptr;
    std::conditional_t<detail::parser_value<Parser>, const detail::runtime_tables, Context>* context_;
};

} // namespace rightmost
