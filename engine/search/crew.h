#pragma once

#include "absl/functional/function_ref.h"

namespace nearseq {

// Threads that a heavy query may borrow. The engine has none of its own. Must be thread-safe.
class Crew {
 public:
  virtual ~Crew() = default;

  // How many threads have nothing to do just now. It is only a hint.
  [[nodiscard]] virtual int Idle() const = 0;

  // Runs `work` on the calling thread and on up to `helpers` others, and returns when every run
  // that started has ended. The runs share the work out among themselves, so it is fine if no other
  // thread takes part.
  virtual void Share(int helpers, absl::FunctionRef<void()> work) = 0;
};

}  // namespace nearseq
