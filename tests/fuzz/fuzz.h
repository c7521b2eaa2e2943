// What the fuzzers share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string_view>

namespace nearseq::fuzz {

// Each fuzzer defines this, and libFuzzer calls it with every input.
void Try(std::string_view input);

// Ends the run with a finding unless the promise holds.
void Require(bool holds, const char* promise);

// A file in memory that holds `bytes` until the next call.
std::filesystem::path AsFile(std::string_view bytes);

// A file of sections with the size and all checksums put right, so that a change to it reaches the
// checks behind them. It lasts as AsFile's does.
std::filesystem::path AsSealedFile(std::string_view bytes);

}  // namespace nearseq::fuzz
