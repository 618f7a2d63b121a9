#pragma once

#include "lzcheck/difflz_variant.hpp"
#include "reference/range/models.hpp"

namespace lzcheck::reference::difflz {

/// Section 2: "a set of arithmetic coders, one or more for the displacement, and one for the data".
class Models {
 public:
  explicit Models(DifflzVariant variant) : variant_(variant) {}

  /// Without overrun, "the non-zero byte of the next displacement" ends a phrase. The decoder
  /// cannot know that it comes next, so it has to be coded by the data model.
  HalvingModel& first_component() { return variant_ == DifflzVariant::no_overrun ? data_ : first_; }
  HalvingModel& second_component() { return second_; }
  HalvingModel& data() { return data_; }

 private:
  DifflzVariant variant_;
  HalvingModel first_{256};
  HalvingModel second_{128};
  HalvingModel data_{257};
};

}  // namespace lzcheck::reference::difflz
