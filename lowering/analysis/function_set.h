// A set of functions, as bits, so that uniting two stays quick in a model with thousands.
#pragma once

#include <cstdint>
#include <vector>

#include "lowering/ir/node.h"

namespace asmc::loops {

class FunctionSet {
 public:
  void insert(FunctionId function);
  /// Whether anything was new.
  bool insert_all(const FunctionSet& other);
  bool contains(FunctionId function) const;
  bool intersects(const FunctionSet& other) const;

  bool empty() const { return words_.empty(); }
  std::vector<FunctionId> members() const;
  bool operator==(const FunctionSet&) const = default;

 private:
  static constexpr std::uint32_t kWordBits = 64;

  /// The last is never zero.
  std::vector<std::uint64_t> words_;
};

}  // namespace asmc::loops
