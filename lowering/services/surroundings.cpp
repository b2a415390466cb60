#include "lowering/services/surroundings.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::services {

Surroundings::Surroundings(Model& model, const Flow& flow, Stores& stores,
                           const Situation& situation)
    : model_(model), flow_(flow), stores_(stores) {
  for (const Possibilities possible : situation) carriers_.push_back({possible});
}

Node Surroundings::value(Channel channel, const Make& make) {
  Carrier& carrier = carriers_[channel];
  if (std::optional<Constant> known = known_value(channel, carrier.possible)) {
    return make.literal(std::move(*known));
  }
  if (!carrier.variable) {
    carrier.variable = model_.add_variable(channel == kOwner  ? "in_module"
                                           : channel == kPath ? "path"
                                                              : "ambient");
  }
  return make.variable(*carrier.variable);
}

Node Surroundings::place(NameId name, std::vector<Node> arguments, const Make& make) {
  Prelude prelude(model_);
  if (cases(name).size() > 1) {
    for (Node& argument : arguments) argument = prelude.share(std::move(argument), "argument");
  }
  return prelude.around(
      select(name, make, [&](Case where) { return read(name, where, arguments, make); }));
}

std::vector<Node> Surroundings::possible_places(NameId name, const std::vector<Node>& arguments,
                                                const Make& make) {
  std::vector<Node> places;
  for (const Case where : cases(name)) places.push_back(read(name, where, arguments, make));
  return places;
}

Node Surroundings::entries(NameId name, std::size_t written, const Make& make) {
  return select(name, make, [&](Case where) {
    const Store store = stores_.get(name, where.side, where.length, written);
    Node all = make.node(NodeKind::Entries, {}, store.function);
    if (store.variadic) all = make.operate(op::kSpreadEntries, nodes(std::move(all)));
    if (where.side == Side::Main && where.length == 0) return all;
    return make.operate(op::kEntriesUnder, nodes(std::move(all), key(name, where.side, {}, make),
                                                 make.number(written)));
  });
}

std::vector<Side> Surroundings::sides() const {
  const Possibilities owners = carriers_[kOwner].possible;
  std::vector<Side> all;
  if ((owners & kPlain) != 0) all.push_back(Side::Main);
  if ((owners & ~kPlain) != 0) all.push_back(Side::Instance);
  return all;
}

Node Surroundings::block_place(FunctionId function, const Make& make) {
  std::vector<Node> arguments = nodes(make.variable(model_.modular->self));
  for (const Channel channel : {kAmbient, kPath}) {
    if (flow_.at_block(function, channel) != kPlain) arguments.push_back(value(channel, make));
  }
  model_.functions[function].parameters.assign(arguments.size(), kAnyType);
  return make.read(function, std::move(arguments));
}

std::vector<Surroundings::Case> Surroundings::cases(NameId name) const {
  const Possibilities lengths = lengths_of(carriers_[flow_.channels().ambient_of(name)].possible);
  std::vector<Case> all;
  for (const Side side : sides()) {
    for (std::size_t length = 0; length <= kLongAmbient; ++length) {
      if (((lengths >> length) & 1U) != 0) all.push_back({side, length});
    }
  }
  return all;
}

Node Surroundings::select(NameId name, const Make& make, llvm::function_ref<Node(Case)> build) {
  const Channel ambient = flow_.channels().ambient_of(name);
  std::map<Side, Node> by_side;
  const std::vector<Case> all = cases(name);
  for (const Case where : llvm::reverse(all)) {
    Node node = build(where);
    if (by_side.contains(where.side)) {
      Node length = make.operate(op::kAmbientSize, nodes(value(ambient, make)));
      node = make.branch(make.equal(std::move(length), make.number(where.length)), std::move(node),
                         std::move(by_side[where.side]));
    }
    by_side[where.side] = std::move(node);
  }
  if (by_side.size() == 1) return std::move(by_side.begin()->second);
  return make.branch(make.operate(op::kIsTrue, nodes(value(kOwner, make))),
                     std::move(by_side[Side::Instance]), std::move(by_side[Side::Main]));
}

Node Surroundings::read(NameId name, Case where, const std::vector<Node>& arguments,
                        const Make& make) {
  const Store store = stores_.get(name, where.side, where.length, arguments.size());
  if (store.variadic) {
    return make.read(store.function, nodes(key(name, where.side, arguments, make)));
  }
  std::vector<Node> all = instance(where.side, make);
  for (std::size_t index = 0; index < where.length; ++index) {
    Node ambient = value(flow_.channels().ambient_of(name), make);
    all.push_back(make.operate(op::kAmbientAt, nodes(std::move(ambient), make.number(index))));
  }
  llvm::append_range(all, arguments);
  return make.read(store.function, std::move(all));
}

Node Surroundings::key(NameId name, Side side, std::vector<Node> arguments, const Make& make) {
  return make.operate(op::kAmbientKey, nodes(make.list(instance(side, make)),
                                             value(flow_.channels().ambient_of(name), make),
                                             make.list(std::move(arguments))));
}

std::vector<Node> Surroundings::instance(Side side, const Make& make) const {
  return side == Side::Instance ? nodes(make.variable(model_.modular->self)) : std::vector<Node>();
}

}  // namespace asmc::services
