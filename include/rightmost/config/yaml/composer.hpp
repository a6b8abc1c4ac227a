// The actions of the YAML grammar. They make the nodes, and resolve anchors, tags and merge keys.
#pragma once

#include <rightmost/config/yaml/names.hpp>
#include <rightmost/config/yaml/scanner.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail::yaml_syntax {

// An alias shares the parts of its anchor, but counts against the limits as if it were written out.
class composer {
public:
    std::size_t document_count = 0;
    bool is_for_fields = false; // a number that is too large stays a string, since its field may want one
    bool allows_repeated_keys = false;

    constexpr composer(document_builder& builder, const scanner& tokens, const config_limits& bounds,
                       bool takes_many)
        : builder_(builder), store_(builder.store()), tokens_(tokens), bounds_(bounds),
          takes_many_(takes_many) {}

    constexpr result<> add_directive(std::string_view line) { return directives_.add(line); }

    constexpr result<> begin_document(std::string_view marker) {
        if (++document_count > 1 && !takes_many_)
            return fail("a second document starts here, and only one is wanted; the option all_documents "
                        "reads them all");
        pass(marker);
        return {};
    }

    constexpr void end_document() {
        anchors_.clear();
        directives_.clear();
    }

    // An empty value is positioned after the last indicator.
    constexpr void pass(std::string_view sign) { reached_ = builder_.offset_of(sign) + sign.size(); }

    constexpr void begin_explicit_key(std::string_view question) {
        pass(question);
        wants_key_ = true;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_property(std::string_view text) {
        pass(text);
        if (text[0] == '&' ? !anchor_name_.empty() : tag_.exists())
            return fail("a value has at most one anchor and one tag");
        if (text == "&") return fail("the anchor has no name; put a value that starts with '&' in quotes");
        if (text[0] == '&') {
            anchor_name_ = text.substr(1);
            return {};
        }
        const std::size_t first = store_.text.size();
        if (result<> outcome = directives_.expand(text, store_.text); !outcome) return outcome;
        tag_ = value_access::view(store_, builder_.string_since(builder_.offset_of(text), first));
        const std::size_t size = store_.text.size() - first;
        return count_more(size > text.size() ? size - text.size() : 0);
    }

    RIGHTMOST_DETAIL_INLINE constexpr result<> add_plain(std::string_view text) {
        pass(text);
        const config_node string = builder_.string_in_source(builder_.offset_of(text), text);
        const config_node value = resolved(text, string.offset);
        if (is_special() || value.type == node_type::missing) [[unlikely]]
            return add_text(string, true);
        builder_.add(value.type == node_type::string ? string : value);
        return {};
    }

    RIGHTMOST_DETAIL_INLINE constexpr result<> add_key(std::string_view text) {
        const char first = text.empty() ? '*' : text[0];
        // In brackets a key may have several lines.
        if (is_special() || first <= '<' || (open_.back().is_flow && end_of_line(text, 0) != text.size()))
            [[unlikely]]
            return add_other_key(text);
        builder_.add(builder_.string_in_source(builder_.offset_of(text), text));
        pass_key(text);
        return {};
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_scalar(std::string_view text) {
        pass(text);
        const std::size_t offset = builder_.offset_of(text), first = store_.text.size();
        if (text[0] == '|' || text[0] == '>') {
            append_block_text(store_.text, text,
                              static_cast<std::size_t>(tokens_.block_indents[block_count_++]));
            return add_text(builder_.string_since(offset, first), false);
        }
        const char quote = text[0] == '"' || text[0] == '\'' ? text[0] : '\0';
        const std::string_view content = quote == 0 ? text : text.substr(1, text.size() - 2);
        if (content.find(quote == '"' ? '\\' : quote) == none && end_of_line(content, 0) == content.size())
            return add_text(builder_.string_in_source(offset, content), quote == 0);
        if (const std::size_t wrong = append_flow_text(store_.text, content, quote); wrong != none)
            return fail_at(builder_.source(), offset + 1 + wrong,
                           "this is not a valid escape; write a backslash twice, or use single quotes", 2);
        return add_text(builder_.string_since(offset, first), quote == 0);
    }

    constexpr result<> add_empty() {
        return add_text(make_node(node_type::string, reached_, reached_, 0), true);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_alias(std::string_view text) {
        pass(text);
        if (!anchor_name_.empty() || tag_.exists()) return fail("an alias has no anchor or tag of its own");
        const anchor* const found = anchors_.find(text.substr(1));
        if (found == nullptr)
            return fail(quoting("the alias ", text,
                                " has no anchor before it; put a value that starts with '*' in quotes")
                            .view());
        if (found->value.type == node_type::missing)
            return fail("the alias is inside the value that it stands for");
        if (open_.size() + found->height > bounds_.nesting) return builder_.too_deep(bounds_);
        note_height(found->height);
        if (!std::exchange(wants_key_, false))
            builder_.add(found->value);
        else if (found->height == 0)
            builder_.add(make_node(node_type::string, builder_.offset_of(text), found->text.payload));
        else
            return fail(collection_as_key);
        return count_more(found->size);
    }

    template <bool IsList>
    constexpr result<> open(std::string_view sign) {
        const std::size_t offset = builder_.offset_of(sign);
        if (open_.size() == bounds_.nesting) [[unlikely]]
            return builder_.too_deep(bounds_);
        const bool is_flow = !sign.empty() || (open_.size() != 0 && open_.back().is_flow);
        open_.push_back({builder_.open(offset, IsList), none, 0, IsList, is_flow, false});
        if (is_special()) [[unlikely]]
            return open_special(offset);
        return {};
    }

    constexpr result<> close() {
        const collection whole = open_.back();
        open_.shrink_to(open_.size() - 1);
        note_height(whole.height + 1);
        if (whole.is_list) builder_.close_array(whole.first);
        result<> outcome =
            whole.is_list ? result<>() : builder_.close_table(whole.first, allows_repeated_keys);
        if (whole.merges && outcome) [[unlikely]]
            outcome = merge();
        if (whole.anchor_number != none) [[unlikely]] {
            anchor& named = anchors_.entries[whole.anchor_number];
            named = {named.name, builder_.last(), {}, reached_ + added_ - named.size, whole.height + 1};
        }
        return outcome;
    }

private:
    struct collection {
        std::size_t first, anchor_number, height;
        bool is_list, is_flow, merges;
    };

    [[nodiscard]] constexpr bool is_special() const {
        return wants_key_ || !anchor_name_.empty() || tag_.exists();
    }

    constexpr void note_height(std::size_t height) {
        if (open_.size() != 0 && open_.back().height < height) open_.back().height = height;
    }

    constexpr void pass_key(std::string_view key) {
        pass(key);
        const std::string_view source = builder_.source();
        std::size_t at = reached_;
        while (at < source.size() && is_blank(source[at])) ++at;
        if (at < source.size() && source[at] == ':') reached_ = at + 1;
    }

    constexpr result<> count_more(std::uint64_t size) {
        if ((added_ += size) + merged_ + builder_.source().size() <= size_limit(bounds_)) return {};
        return builder_.past_limit(
            "with its aliases and tags written out, the text is larger than the limit of ",
            size_limit(bounds_), " bytes");
    }

    // Returns the tag's name if it is of the core schema, "str" for `!`, and otherwise nothing.
    constexpr std::string_view take_tag(const config_node& node) {
        if (!tag_.exists()) return {};
        const config_value tag = std::exchange(tag_, {});
        store_.set_tag(node, value_access::node(tag));
        const std::string_view name = *tag.as_string();
        for (const std::string_view known : {"str", "int", "float", "bool", "null", "seq", "map"})
            if (name.starts_with(core_tags) && name.substr(core_tags.size()) == known) return known;
        return name == "!" && node.type == node_type::string ? "str" : "";
    }

    static constexpr failure unlike(std::string_view tag) {
        fixed_text<60> why{};
        return fail((why << "the value is not what its tag !!" << tag << " says").view());
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> open_special(std::size_t offset) {
        if (wants_key_) return fail(collection_as_key);
        if (!anchor_name_.empty())
            open_.back().anchor_number =
                anchors_.add({std::exchange(anchor_name_, {}), {}, {}, offset + added_, 0});
        const std::string_view tag = take_tag(make_node(node_type::table, offset));
        if (!tag.empty() && tag != (open_.back().is_list ? "seq" : "map")) return unlike(tag);
        return {};
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_other_key(std::string_view text) {
        wants_key_ = true;
        pass(text);
        result<> outcome = text.empty() ? add_empty() : text[0] == '*' ? add_alias(text) : add_scalar(text);
        pass_key(text);
        return outcome;
    }

    constexpr result<> add_text(const config_node& text, bool is_plain) {
        const std::string_view tag = take_tag(text), content = store_.string_of(text);
        const bool is_key = std::exchange(wants_key_, false);
        config_node value =
            tag == "str" || (tag.empty() && !is_plain) ? text : resolved(content, text.offset);
        if (value.type == node_type::missing && !is_key && !(is_for_fields && tag.empty()))
            return fail(
                quoting("the number ", content, " is out of range; if it is text, put it in quotes").view());
        if (value.type == node_type::string || value.type == node_type::missing) value = text;
        const config_value read = value_access::view(store_, value);
        if (tag == "float" && read.as_double())
            value =
                make_node(node_type::floating, text.offset, std::bit_cast<std::uint64_t>(*read.as_double()));
        else if (!tag.empty() && tag != (value.type == node_type::null       ? "null"
                                         : value.type == node_type::boolean  ? "bool"
                                         : value.type == node_type::string   ? "str"
                                         : value.type == node_type::floating ? "float"
                                                                             : "int"))
            return unlike(tag);
        if (!anchor_name_.empty())
            anchors_.add({std::exchange(anchor_name_, {}), value, text, content.size(), 0});
        if (is_key && is_plain && tag.empty() && content == "<<") open_.back().merges = true;
        builder_.add(is_key ? text : value);
        return {};
    }

    // The table's own keys win over merged ones, and an earlier table over a later one.
    RIGHTMOST_DETAIL_NOINLINE constexpr result<> merge() {
        const config_value own = value_access::view(store_, builder_.take_last()), given = own["<<"];
        const std::size_t first = builder_.open(value_access::node(own).offset);
        const auto add = [this](const config_member& member) {
            builder_.add(value_access::node(member.key_value));
            builder_.add(value_access::node(member.value));
        };
        for (std::size_t at = given.kind() == value_kind::array ? given.size() : 1; at-- > 0;) {
            const config_value table = given.kind() == value_kind::array ? given[at] : given;
            if (table.kind() != value_kind::table)
                return fail_at(builder_.source(), value_access::node(member_like(own, "<<").key_value).offset,
                               "'<<' takes a table or a list of tables", 2);
            // Members are copied, and each costs more memory than its text.
            merged_ += 64 * std::uint64_t{table.size()};
            if (result<> outcome = count_more(0); !outcome) return outcome;
            for (const config_member each : table.members())
                if (!own[each.key].exists()) add(each);
        }
        for (const config_member each : own.members())
            if (each.key != "<<") add(each);
        return builder_.close_table(first, true);
    }

    document_builder& builder_;
    config_store& store_;
    const scanner& tokens_;
    config_limits bounds_;
    bool takes_many_;

    heap_array<collection> open_;
    name_table<anchor> anchors_;
    directives directives_;
    std::size_t reached_ = 0, block_count_ = 0;
    std::uint64_t added_ = 0, merged_ = 0; // by aliases and tags; by merge keys

    // The properties of the next node.
    bool wants_key_ = false;
    std::string_view anchor_name_;
    config_value tag_;
};

} // namespace rightmost::detail::yaml_syntax
