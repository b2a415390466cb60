// The engine behind an instance of a generated class.
#pragma once

#include <asmc/engine.h>
#include <asmc/instance.h>

#include <memory>

#include "runtime/embed/world.h"

namespace asmc {

class Instance::Run {
 public:
  explicit Run(const rt::ModelFactory& model) : factory(model), engine(model), world(engine) {}

  std::unique_ptr<Run> clone();

  /// Makes the initial state unless that has been done. A failed attempt is made again next time.
  rt::Outcome start();
  void start_or_throw();
  Status status_of(rt::Outcome outcome) const;
  rt::Value result_of(std::optional<rt::Value> value) const;
  /// Throws `Error` unless each value has its type, which generated code relies on.
  void check_types(rt::View<std::uint32_t> types, rt::Items values) const;
  void store_shared(std::uint32_t function, rt::Items arguments, const rt::Value& value);

  const rt::ModelFactory& factory;
  rt::Engine engine;
  rt::World world;
  bool initialized = false;
  bool checked = false;
};

template <class T>
rt::View<T> view_of(std::initializer_list<T> list) {
  return {list.begin(), list.size()};
}

}  // namespace asmc
