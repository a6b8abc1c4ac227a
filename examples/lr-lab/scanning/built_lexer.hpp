// The library's lexer, for tokens that are listed at run time.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/parser_stages.hpp>
#include <rightmost/runtime/errors/limits.hpp>
#include <rightmost/runtime/lexer/layout_lexer.hpp>

#include <string_view>
#include <utility>

namespace lab {

class built_lexer {
public:
    using stages = rightmost::detail::run_time_stages;

    static rightmost::detail::outline_entry entry(rightmost::detail::node_kind kind,
                                                  std::string_view name = {}, int number = 0,
                                                  std::string_view pattern = {}) {
        using namespace rightmost::detail;
        return {kind, number, raw(name), raw(pattern), &type_tag<void>, nullptr};
    }

    explicit built_lexer(rightmost::detail::boxed<rightmost::detail::outline> source) {
        runner_.give<rightmost::detail::outline>(std::move(source));
        data_ = &runner_.get<stages::lexer_data>();
    }

    // A refusal is passed on to the last of them.
    template <class Stage>
    const typename Stage::type& stage() {
        return runner_.get<Stage>();
    }

    [[nodiscard]] rightmost::detail::table_rules rules() const { return {data_, nullptr}; }

private:
    rightmost::detail::stage_runner runner_;
    const rightmost::detail::lexer_tables* data_;
};

} // namespace lab
