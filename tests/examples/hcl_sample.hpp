// An HCL text with all its syntax.
#pragma once

#include <string_view>

inline constexpr std::string_view hcl_sample = R"hcl(# Every construct, once.
service "web" größe {
  for   = [for i, v in var.ports : v + i if v > 1e3 && !off]  // no word is reserved
  names = {
    for key, each in local.all :
    key => each.*.id...
  }
  limits = { a = 1, "b": -2
    (c) = d[0].e[*] /* a
    comment */
  }
  title = "$${kept} ${~ upper("a${b}\u00e9\n") ~} 5% %{ if x }y%{ else }z%{ endif }"
  body  = <<-OUTER
    INNER ${join(
      <<INNER
OUTER
INNER
      , parts...)}OUTER
    %{ for name in names ~}
    $name
    %{~ endfor }
    OUTER
  empty {}
  one { value = ready ? provider::time::now() : null }
}
last = (1 +
  2))hcl";
