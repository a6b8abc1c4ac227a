// The compiler calls this at each basic block of a file that is built with -fsanitize-coverage=trace-pc.
#include <cstdint>

std::uint64_t steps_taken = 0; // NOLINT(*-use-internal-linkage)

// NOLINTNEXTLINE(*-reserved-identifier, cert-dcl*, *-naming)
extern "C" void __sanitizer_cov_trace_pc() { ++steps_taken; }
