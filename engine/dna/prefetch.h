#pragma once

namespace nearseq {

// Starts to load a cache line. GCC takes a function or loop that only prefetches for one without
// effect, and removes it; the empty statement is an effect.
[[gnu::always_inline]] inline void PrefetchLine(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace nearseq
