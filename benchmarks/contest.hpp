// A contest: one job, done by rightmost and by its rivals on the same inputs.
#pragma once

#include "padded_text.hpp"

#include <string>
#include <vector>

struct contender {
    std::string name;
    bool (*run)(padded_text&); // whether the input was good
};

struct input {
    std::string name;
    std::string text;
};

struct contest {
    std::string name;
    std::vector<contender> contenders; // rightmost first
    std::vector<input> inputs;
    std::vector<std::string> faulty; // all must reject these, which shows that they make the same checks
};

// Returns true, so that a file can enter its contest as it starts. `make` is called from main.
bool enter(contest (*make)());

// canada, citm_catalog, iso_639-3 and iso_3166-2; one that is missing is left out with a warning.
std::vector<input> json_files();
