#pragma once

#include <vector>

#include "reference/range/models.hpp"

namespace lzcheck::reference::lzpp {

/// 2.1, "Settings of coders".
struct Models {
  SlidingModel flag{4, 1, 256};
  EscapeModel length_high;
  EscapeModel length_low;
  SlidingModel index_high{32, 2, 4096};
  SlidingModel index_middle{256, 2, 4096};
  SlidingModel index_low{256, 2, 4096};
  SlidingModel order_0{256, 1, 1024};
  std::vector<SlidingModel> order_1 = std::vector<SlidingModel>(256, {256, 0, 256});
};

}  // namespace lzcheck::reference::lzpp
