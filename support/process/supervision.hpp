#pragma once

#include "support/process/interruption.hpp"

namespace lzcheck::inline support {

/// Prepares the whole program for running subjects. On Linux it adopts their orphans, so that even
/// a process that has left its group is killed when this object goes or the program is interrupted.
/// It also turns off core files, of which a crashing subject would leave thousands.
class Supervision {
 public:
  Supervision();
  Supervision(const Supervision&) = delete;
  Supervision& operator=(const Supervision&) = delete;
  ~Supervision();

 private:
  OnInterruption on_interruption_;
};

}  // namespace lzcheck::inline support
