// Generated config files of three shapes, each at a usual size and at 10 and 100 times that.
#pragma once

#include "contest.hpp"

#include <vector>

std::vector<input> toml_samples();
std::vector<input> ini_samples();
std::vector<input> yaml_samples();
