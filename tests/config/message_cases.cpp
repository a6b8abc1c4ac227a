// Programs that must not compile, in the form of tests/messages/cases.cpp.
#if defined(CASE_embedded_mistake) || defined(CASE_view_field) || defined(CASE_derived) ||                   \
    defined(CASE_flatten_clash) || defined(CASE_rest_of_no_map)
#include <rightmost/config/binding/bind.hpp>
#include <rightmost/json.hpp>

namespace lr = rightmost;
#endif

#if defined(CASE_embedded_mistake)
// says: line 3, column 13: port:
// says: 70000 is out of range
struct server {
    BOOST_HANA_DEFINE_STRUCT(server, (lr::fixed_string<16>, host), (std::uint16_t, port));
};
constexpr server embedded = *lr::bind<server>(lr::json::parse(R"({
    "host": "example.org",
    "port": 70000
})"));

#elif defined(CASE_derived)
// says: cannot read a struct that derives from one with fields
struct base {
    BOOST_HANA_DEFINE_STRUCT(base, (int, port));
};
struct server : base {
    BOOST_HANA_DEFINE_STRUCT(server, (int, threads));
};
bool binds(lr::config_value value) { return lr::bind<server>(value).has_value(); }

#elif defined(CASE_flatten_clash)
// says: two fields of this struct have the same key
struct address {
    int port = 0;
};
struct server {
    int port = 0;
    address where;
};
template <>
struct lr::config_traits<server> {
    static constexpr lr::config_field fields[]{{.name = "where", .flatten = true}};
};
bool binds(lr::config_value value) { return lr::bind<server>(value).has_value(); }

#elif defined(CASE_rest_of_no_map)
// says: a field with 'rest' must be a map
struct server {
    int others = 0;
};
template <>
struct lr::config_traits<server> {
    static constexpr lr::config_field fields[]{{.name = "others", .rest = true}};
};
bool binds(lr::config_value value) { return lr::bind<server>(value).has_value(); }

#elif defined(CASE_view_field)
// says: A std::string_view would dangle
struct server {
    BOOST_HANA_DEFINE_STRUCT(server, (std::string_view, host));
};
bool binds(lr::config_value value) { return lr::bind<server>(value).has_value(); }
#endif
