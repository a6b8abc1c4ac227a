// The source of rightmost::compiled_config: the readers, the writers and the editor of configs, compiled
// once.
#include <rightmost/config.hpp>

namespace rightmost::detail {

constexpr config_format any = config_format::by_extension;
using path = std::filesystem::path;

template result<config_document> parse_file<any>(const path&, config_options, config_shape::link);
template result<config_document> parse_file<any>(const path&, options_for_fields, config_shape::link);
template result<config_document> parse_bytes<any>(std::string_view, const config_options&,
                                                  config_shape::link);
template result<config_document> parse_bytes<any>(std::string_view, const options_for_fields&,
                                                  config_shape::link);
template result<std::string> text_in(config_format, const config_document&,
                                     std::span<const std::string_view>);
template result<std::string> editing::edited_bytes(std::string_view, const options_for_fields&,
                                                   std::string_view, const config_value&, const unbinder&);
template result<std::string> editing::updated_bytes(std::string_view, const options_for_fields&,
                                                    const editing::update_request&);

} // namespace rightmost::detail
