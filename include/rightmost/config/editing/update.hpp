// lr::update_config: saving an object into the text that it was loaded from.
#pragma once

#include <rightmost/config/editing/editor.hpp>
#include <rightmost/config/editing/encoding.hpp>
#include <rightmost/config/editing/saving.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail::editing {

// Binds as much of a document as it can, whatever its errors.
template <class T>
loaded_text load_partly(const config_value& document, bool allows_unknown_keys) {
    std::size_t trials = 0;
    heap_array<std::size_t> faulty;
    binder reader(value_access::store(document), allows_unknown_keys, trials);
    reader.may_lack_secrets = true;
    reader.problems.faulty = &faulty;
    std::optional<T> made;
    reader.make_in(placed({document}), made);
    loaded_text loaded;
    loaded.parts.shortens_durations = true;
    if (made) loaded.values = loaded.parts.document(*made);
    loaded.errors = reader.problems.take_errors();
    loaded.lacks_checks = reader.absent_secrets != 0;
    loaded.faulty.insert(faulty.data(), faulty.data() + faulty.size());
    return loaded;
}

// All that depends on the type of the object.
struct update_request {
    unbinder parts;
    config_document wanted;
    write_options style;
    loaded_text (*load)(const config_value&, bool);
    config_shape::link shape;
    bool is_new = false; // there is no file yet

    template <class T>
    update_request(const T& object, const write_options& given)
        : style(given), load(load_partly<T>), shape(shape_of<T>) {
        parts.finds_defaults = parts.shortens_durations = true;
        wanted = parts.document(object);
    }
};

// Finds the secrets that a text has and lacks, and the style of its keys.
class text_survey {
public:
    known_secrets secrets;

    text_survey(const config_value& written, loaded_text& loaded) : loaded_(loaded) {
        visit(written, loaded.values, 0);
    }

    // The style that most keys of several words have.
    [[nodiscard]] key_style style() const {
        return static_cast<key_style>(std::max_element(votes_.begin(), votes_.end()) - votes_.begin());
    }

private:
    void visit(const config_value& written, const config_value& had, std::size_t depth) {
        for (std::size_t at = 0; at < had.items().size(); ++at) visit(written[at], had[at], depth + 1);
        for (const config_member each : had.members()) {
            const config_member own = comparer(loaded_.parts).counterpart(written, each, depth);
            visit(own.value, each.value, depth + 1);
            const unbinder::known_field* const known = loaded_.parts.field_of(each);
            if (known == nullptr) continue;
            if (known->is_secret && own.value.exists())
                secrets[{known->field, inline_text(each.value)}] = own.value;
            if (known->is_secret && !own.value.exists())
                loaded_.absent_secrets.insert(value_access::node(each.key_value).offset);
            if (in_style(own.key, key_style::snake) == in_style(own.key, key_style::kebab)) continue;
            for (const key_style style : {key_style::snake, key_style::kebab, key_style::camel})
                if (own.key == in_style(own.key, style)) ++votes_[static_cast<std::size_t>(style)];
        }
    }

    loaded_text& loaded_;
    std::array<std::size_t, 4> votes_{}; // by key_style
};

template <class Options>
class updater {
public:
    updater(const Options& options, const update_request& request) : options_(options), request_(request) {}

    // Nearly every text needs one round of edits, and one to see that it is right. A variant that changes its
    // alternative, or a YAML scalar that is written out from an alias, may need another.
    [[nodiscard]] result<std::string> updated(std::string_view original) const {
        if (!request_.parts.objection.empty()) return cannot_write({}, request_.parts.objection);
        std::string text(original);
        if (text.find_first_not_of(" \t\r\n") == none &&
            (!is(config_format::ini) || options_.ini.dialect == ini_dialect::common)) {
            const result<std::string> fresh = first_text();
            if (!fresh) return fresh.error();
            if (is(config_format::json) || request_.is_new || (*fresh != "{}\n" && !fresh->empty()))
                text = *fresh;
        }
        for (int round = 0;; ++round) {
            const result<bool> has_changed = improve(text, round == 3);
            if (!has_changed && text != original && has_changed.error().line != 0)
                return cannot_write(has_changed.error().key_path(), cause_of(has_changed.error()));
            if (!has_changed) return errors_of<std::string>(has_changed);
            if (!*has_changed) return text;
        }
    }

private:
    [[nodiscard]] bool is(config_format format) const { return options_.format == format; }

    // The place of an error in a text that the caller has not seen would mislead.
    static std::string cause_of(parse_error problem) {
        problem.set_key_path({});
        return problem.message();
    }

    [[nodiscard]] result<std::string> first_text() const {
        const known_secrets no_secrets;
        write_options style = request_.style;
        if (!request_.is_new) style = {true, style.keys, false};
        return new_text(request_.wanted,
                        {request_.parts, options_.format, style, options_.expand_variables, &no_secrets});
    }

    // Makes the edits that the text needs, and returns whether it needed any.
    result<bool> improve(std::string& text, bool must_be_right) const {
        const result<config_document> written = without_secrets(
            parse_in_format<config_format::by_extension>(text, options_), text, request_.shape);
        const result<config_document> expanded =
            bound_to<config_document>(result<config_document>(written), options_);
        if (!expanded) return errors_of<bool>(expanded);
        loaded_text loaded = request_.load(*expanded, options_.unknown_keys);
        const text_survey survey(*written, loaded);
        const bool is_same = loaded.is_same(loaded.values, request_.wanted);
        if (is_same && loaded.errors) return loaded.lacks_checks ? validated() : false;

        // git allows no `_` in a key.
        const key_style keys = request_.style.keys != key_style::as_written ? request_.style.keys
                               : is(config_format::ini) && options_.ini.dialect == ini_dialect::git
                                   ? key_style::camel
                                   : survey.style();
        const trimmer trim{
            request_.parts, options_.format, {true, keys}, options_.expand_variables, &survey.secrets};
        planner plan(request_.parts, options_.format, &trim, &loaded);
        plan.removes_defaults = request_.style.omit_defaults;
        std::vector<edit> edits;
        if (!must_be_right) plan.change(edits, {}, {*expanded, loaded.values}, {{}, request_.wanted, {}}, 0);
        if (edits.empty() && !loaded.errors) return errors_of<bool>(loaded.errors);
        if (edits.empty())
            return cannot_write(path_to_difference(request_.wanted, loaded.values), not_given_back);
        editor<Options> work(text, options_, request_.parts, true);
        if (const result<> outcome = work.make(edits[0]); !outcome)
            return cannot_write(work.failed_path, outcome.error().message());
        text = std::move(work.text);
        return true;
    }

    // Runs the checks of the object that the text cannot run without its secrets.
    [[nodiscard]] result<bool> validated() const {
        const loaded_text whole = request_.load(nested({}, 0, request_.wanted), true);
        if (whole.errors) return false;
        return cannot_write(whole.errors.error().key_path(), cause_of(whole.errors.error()));
    }

    const Options& options_;
    const update_request& request_;
};

template <class Options>
result<std::string> updated_bytes(std::string_view bytes, const Options& options,
                                  const update_request& request) {
    if (options.all_documents && options.format != config_format::yaml)
        return cannot_write({}, "only YAML can be edited with the option all_documents");
    if (bytes.size() > size_limit(options.limits)) return too_large(options.limits);
    return in_same_encoding(bytes, options, {}, [&](std::string_view text) {
        return updater<Options>(options, request).updated(text);
    });
}

#ifdef RIGHTMOST_COMPILED_CONFIG
extern template result<std::string> updated_bytes(std::string_view, const options_for_fields&,
                                                  const update_request&);
#endif

} // namespace detail::editing

// The text, changed only where it would not load to `object`. A secret that it lacks is not added.
template <detail::bindable T>
result<std::string> update_config(std::string_view text, const config_options& options, const T& object,
                                  const write_options& style = {}) {
    return detail::editing::updated_bytes<detail::options_for<T*>>(text, options, {object, style});
}

template <detail::bindable T>
result<std::string> update_config(std::string_view text, config_format format, const T& object,
                                  const write_options& style = {}) {
    return update_config(text, config_options{.format = format}, object, style);
}

// The same for a file, which is replaced as by save_config if it has to change, and made if it is missing.
template <detail::bindable T>
result<> update_config_file(const std::filesystem::path& file, const T& object,
                            const write_options& style = {}, config_options options = {}) {
    const std::string name = detail::name_of_file(file);
    detail::choose_by_name(name, options);
    if (options.format == config_format::by_extension)
        return detail::in_file(detail::unknown_format(name), file);
    detail::editing::update_request request(object, style);
    std::error_code failed;
    request.is_new = detail::is_absent(detail::saving::final_target(file, failed));
    // Other programs refuse comments in a .json file.
    if (options.format == config_format::json && !name.ends_with(".jsonc")) request.style.comments = false;
    const result<std::string> bytes =
        request.is_new ? std::string() : detail::read_bytes(file, options.limits);
    const result<std::string> text =
        bytes ? detail::editing::updated_bytes<detail::options_for<T*>>(*bytes, options, request) : bytes;
    if (text) return request.is_new || *text != *bytes ? save_config(file, *text) : result<>();
    result<> all;
    for (const parse_error& problem : text.errors()) all.add_error(detail::in_file(problem, file));
    return all;
}

} // namespace rightmost
