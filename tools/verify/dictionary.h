// What the bits of a packed state stand for.
//
// A location becomes a *variable* when it is first seen to change. Its values are numbered as they
// turn up, from 0 for the one that it started with, and whenever the numbers need another bit they
// get the next free bit of the state. That bit is 0 in all the states packed so far, as it should
// be, so nothing is ever packed twice; and what never changes takes no room.
#pragma once

#include <asmc/engine.h>

#include <atomic>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "tools/verify/state_table.h"
#include "tools/verify/value_table.h"

namespace asmc::rt::verify {

/// Values cannot be shared between threads, so each has a dictionary of its own. They agree
/// because they all replay this one list of encoded entries.
class Journal {
 public:
  std::size_t size() const { return size_.load(std::memory_order_acquire); }
  /// Stays valid.
  const std::string& operator[](std::size_t index) const;
  /// Does nothing if there are entries that the caller has not seen, one of which may be the same.
  void propose(std::size_t seen, const std::string& entry);

  /// Makes it a copy of another process's. Proposals go to the keeper, which appends some entry.
  void defer_to(std::function<void(const std::string&)> keeper) { keeper_ = std::move(keeper); }
  void append(std::string entry);

 private:
  std::function<void(const std::string&)> keeper_;
  mutable std::mutex mutex_;
  std::deque<std::string> entries_;
  std::atomic<std::size_t> size_ = 0;
};

struct ValueHash {
  std::size_t operator()(const Value& value) const { return hash(value); }
};

struct Variable {
  Code code_in(Bits state) const;
  void toggle(BitBuffer& state, Code difference) const {
    // The number of rounds is the variable's own, which predicts better than that of the changed
    // bits.
    for (const std::uint32_t position : bits) {
      state[position / 64] ^= std::uint64_t{difference & 1U} << (position % 64);
      difference >>= 1U;
    }
  }
  const Value& content(Code code) const { return code == 0 ? first_content : values[code]; }
  Items location() const { return {arguments.data(), arguments.size()}; }

  /// `kNone` for the context.
  std::uint32_t function = kNone;
  std::vector<Value> arguments;
  /// By code. For a lazily initialised location the first is its initial value, so that it makes no
  /// difference whether that has been computed.
  ValueTable values;
  /// What the cell holds for code 0.
  Value first_content;
  /// If its cell is dense and has one byte: that byte, for the first so many codes.
  std::vector<std::uint8_t> bytes;
  /// Where the bits of its code are in a state, lowest first.
  std::vector<std::uint32_t> bits;
  /// Its code in the state that the machine holds.
  Code loaded = 0;
  /// The same, except while another state is being loaded.
  Code wanted = 0;
  /// Its slot if that is dense, and so never changes.
  Slot slot = kBlankSlot;
  bool is_hidden = true;
  /// Whether its arguments or any of its values mention an element that is renumbered.
  bool mentions_transient = false;

  std::uint32_t number = 0;
};

/// All that may add to it must be called between steps.
class Dictionary {
 public:
  struct Bit {
    Variable* variable;
    Code weight;
  };

  /// The engine must be in the state that all codes 0 stand for.
  Dictionary(Engine& engine, Journal& journal);

  /// Learns what other threads have added.
  void catch_up() {
    while (seen_ != journal_.size()) replay(journal_[seen_++]);
  }

  Variable* find(const Storage& storage, Slot slot) {
    const std::vector<Variable*>& dense = by_slot_[storage.function()];
    const auto index = static_cast<std::size_t>(slot);
    return index < dense.size() && dense[index] != nullptr ? dense[index]
                                                           : find_slowly(storage, slot);
  }
  Variable& variable(std::uint32_t function, Items arguments);
  Code code(Variable& variable, const Value& value);

  /// The variable for what the engine remembers beside the locations. It starts as undef.
  Variable& context() { return variables_.front(); }
  Bit bit(std::size_t position) const { return bits_[position]; }
  /// How many words hold all the bits.
  std::size_t width() const { return (bits_.size() + 63) / 64; }
  /// Those of the variables that are not hidden, in at least so many words as `widen` was given.
  const BitBuffer& visible_bits() const { return visible_bits_; }
  void widen(std::size_t width) { visible_bits_.resize(std::max(width, visible_bits_.size())); }
  std::deque<Variable>& variables() { return variables_; }
  /// For each family, how many of its elements are there from the start and keep their numbers.
  const std::vector<std::uint32_t>& permanent_elements() const { return permanent_; }

 private:
  Variable* find_slowly(const Storage& storage, Slot slot);
  Value first_value(std::uint32_t function, Items arguments);
  void replay(const std::string& entry);
  void add_variable(const Value& key);
  void add_value(Variable& variable, Value value);

  Engine& engine_;
  Journal& journal_;
  std::size_t seen_ = 0;
  std::vector<std::uint32_t> permanent_;
  std::deque<Variable> variables_;
  std::vector<Bit> bits_;
  BitBuffer visible_bits_;
  /// By the list of the function's index and the arguments.
  std::unordered_map<Value, Variable*, ValueHash> by_key_;
  std::vector<std::vector<Variable*>> by_slot_;
};

Binding binding_at(const Storage& storage, Slot slot, Value value);
/// Each location that is not blank.
std::vector<Binding> contents_of(const Storage& storage);

}  // namespace asmc::rt::verify
