// Gives module instances, ambients and do-block instances their own locations.
//
// Rewrites each use of a controlled function `x(a)` to `x(instance, ambient..., a)`, as far as an
// instance or an ambient can be in force there, and each use of a block's state to one that is
// keyed by agent, ambient and path. Shifts become Lets. What a callee cannot know when compiling is
// handed down in Dynamic variables, which it copies at once, so that an argument passed by name
// keeps the surroundings in which it was written.

#include "llvm/ADT/STLExtras.h"
#include "lowering/services/initializers.h"
#include "lowering/services/passes.h"
#include "lowering/services/surroundings.h"

namespace asmc::services {
namespace {

class Localizer {
 public:
  explicit Localizer(Model& model)
      : model_(model),
        modular_(*model.modular),
        flow_(model),
        channels_(flow_.channels()),
        stores_(model, flow_) {}

  void run() {
    rewrite_bodies(model_, [&](RoutineId routine, Node& body) {
      here_.emplace(model_, flow_, stores_, flow_.on_entry(routine));
      rewrite(body);
      const Make make{body.span};
      for (Channel channel = 0; channel < channels_.size(); ++channel) {
        if (const std::optional<VariableId> variable = here()[channel].variable) {
          body = make.let(*variable, make.variable(dynamic(channel)), std::move(body));
        }
      }
    });
    rewrite_all_nodes(model_, [&](Node& node) { widen_catch(node); });
  }

 private:
  Surroundings& here() { return *here_; }

  VariableId dynamic(Channel channel) {
    const auto [entry, is_new] = dynamics_.try_emplace(channel);
    if (is_new) entry->second = model_.add_variable("handed_down", Binding::Dynamic);
    return entry->second;
  }

  void rewrite(Node& node) {
    if (node.kind == NodeKind::Shift) return rewrite_shift(node);
    if (node.kind == NodeKind::Move) return rewrite_move(node);
    if (node.kind == NodeKind::Local) return rewrite_local(node);
    if (node.kind == NodeKind::Try) return rewrite_try(node);
    for (Node& child : node.children) rewrite(child);

    const Make make{node.span};
    if (const std::optional<NameId> name = modular_.divided_name(node)) {
      node = node.kind == NodeKind::Read ? here().place(*name, std::move(node.children), make)
                                         : here().entries(*name, arity_of(node), make);
    } else if (modular_.is_block_state(node)) {
      node = here().block_place(node.get<FunctionId>(), make);
    } else if (const std::optional<CodeId> code = named_function(node, model_)) {
      node.children[1] = bind_surroundings(*code, handed_down(node), make);
    } else {
      for (auto& [variable, value] : handed_down(node)) {
        node = make.let(variable, std::move(value), std::move(node));
      }
    }
  }

  std::size_t arity_of(const Node& node) const {
    return model_.functions[node.get<FunctionId>()].parameters.size();
  }

  using HandedDown = std::vector<std::pair<VariableId, Node>>;

  HandedDown handed_down(const Node& call) {
    const Make make{call.span};
    HandedDown all;
    for (Channel channel = 0; channel < channels_.size(); ++channel) {
      if (!flow_.hands_down(call, channel)) continue;
      const bool extends = channel == kPath && flow_.extends_path(call);
      all.emplace_back(dynamic(channel), extends ? longer_path(nodes(make.number(sites_++)), make)
                                                 : here().value(channel, make));
    }
    return all;
  }

  // A path's last site tells how it was put together, so a short form is never ambiguous.
  Node longer_path(std::vector<Node> values, const Make& make) {
    if (here()[kPath].possible != kPlain) values.insert(values.begin(), here().value(kPath, make));
    return values.size() == 1 ? std::move(values.front()) : make.list(std::move(values));
  }

  /// A function value that is applied in the present surroundings, wherever that happens.
  Node bind_surroundings(CodeId function, HandedDown captured, const Make& make) {
    if (captured.empty()) return make.literal(function);
    Code code = model_.codes[function];
    code.captures = static_cast<std::uint32_t>(captured.size());
    for (RoutineId& routine : code.routines) {
      Routine bound{.span = make.span};
      Prelude prelude(model_);
      for (const auto& capture : captured) {
        bound.parameters.push_back(model_.add_variable("captured"));
        prelude.add(capture.first, make.variable(bound.parameters.back()));
      }
      std::vector<Node> arguments;
      while (arguments.size() < model_.routines[routine].parameters.size()) {
        bound.parameters.push_back(model_.add_variable("argument"));
        arguments.push_back(make.variable(bound.parameters.back()));
      }
      bound.body = prelude.around(make.call(routine, std::move(arguments)));
      routine = model_.routines.add(std::move(bound));
    }
    std::vector<Node> values;
    for (auto& capture : captured) values.push_back(std::move(capture.second));
    return make.node(NodeKind::Closure, std::move(values), model_.codes.add(code));
  }

  void rewrite_move(Node& node) {
    const Make make{node.span};
    Node move = std::move(node.children.front());
    const bool asks_owner = flow_.hands_down(core_of(move), kOwner);
    if (asks_owner && model_.services) {
      Node in_module = make.is_defined(tag_of(model_, make.variable(model_.modular->self)));
      move = make.let(dynamic(kOwner), std::move(in_module), std::move(move));
    }
    node = std::move(move);
  }

  void rewrite_shift(Node& node) {
    const Shift& shift = modular_.shifts[node.get<ShiftId>()];
    Prelude prelude(model_);
    std::vector<Node> operands;
    for (std::size_t index = 0; index + 1 < node.children.size(); ++index) {
      rewrite(node.children[index]);
      operands.push_back(prelude.share(std::move(node.children[index]), "value"));
    }
    std::map<Channel, Carrier> exchanged;
    for (Channel channel = 0; channel < channels_.size(); ++channel) {
      if (!channels_.changes(shift, channel)) continue;
      exchanged[channel] = {channels_.after(node, channel, here()[channel].possible)};
    }
    Node body = std::move(node.children.back());
    for (auto& [channel, carrier] : exchanged) std::swap(here()[channel], carrier);
    rewrite(body);
    for (auto& [channel, carrier] : exchanged) std::swap(here()[channel], carrier);

    for (const auto& [channel, carrier] : exchanged) {
      if (!carrier.variable) continue;
      prelude.add(*carrier.variable, shifted_value(shift, channel, operands, Make{node.span}));
    }
    node = prelude.around(std::move(body));
  }

  Node shifted_value(const Shift& shift, Channel channel, std::vector<Node> operands,
                     const Make& make) {
    if (channel == kPath) return longer_path(std::move(operands), make);
    // `set` asks the outer ambient only whether it is pinned.
    const bool ignores_outer =
        shift.kind == ShiftKind::Set && (here()[channel].possible & kPinned) == 0;
    operands.insert(operands.begin(), ignores_outer ? make.undef() : here().value(channel, make));
    const Operation& operation = shift.kind == ShiftKind::Set      ? op::kAmbientSet
                                 : shift.kind == ShiftKind::Push   ? op::kAmbientPush
                                 : shift.kind == ShiftKind::Insert ? op::kAmbientInsert
                                                                   : op::kAmbientSorted;
    return make.operate(operation, std::move(operands));
  }

  void rewrite_local(Node& local) {
    const std::optional<Channel> pinned = channels_.pinned_by(local);
    Carrier carrier{kPinned};
    if (pinned) std::swap(here()[*pinned], carrier);
    rewrite(local.children.front());
    if (pinned) std::swap(here()[*pinned], carrier);

    const std::optional<NameId> name = modular_.divided_name(local);
    if (!name) return;
    const Make make{local.span};
    Node body = std::move(local.children.front());
    for (const Side side : here().sides()) {
      const Store store = stores_.get(*name, side, 0, arity_of(local));
      body = make.node(NodeKind::Local, nodes(std::move(body)), store.function);
    }
    local = std::move(body);
  }

  void rewrite_try(Node& node) {
    std::vector<Node> children = std::exchange(node.children, {});
    for (Node& child : children) {
      const bool is_caught = &child - children.data() >= 2;
      const std::optional<NameId> name = is_caught ? modular_.divided_name(child) : std::nullopt;
      if (!name) {
        rewrite(child);
      } else if (child.kind == NodeKind::Read) {
        for (Node& argument : child.children) rewrite(argument);
        llvm::append_range(node.children,
                           here().possible_places(*name, child.children, Make{child.span}));
        continue;
      }
      node.children.push_back(std::move(child));
    }
  }

  /// A bare name after `catch` stands for all its locations, whatever holds them.
  void widen_catch(Node& node) {
    if (node.kind != NodeKind::Try) return;
    std::set<FunctionId> added;
    for (const Node& caught : llvm::drop_begin(node.children, 2)) {
      const std::optional<NameId> name = modular_.divided_name(caught);
      if (caught.kind != NodeKind::Entries || !name) continue;
      for (const FunctionId function : stores_.added_for(*name)) added.insert(function);
    }
    for (const FunctionId function : added) {
      node.children.push_back(Make{node.span}.node(NodeKind::Entries, {}, function));
    }
  }

  Model& model_;
  const Modular& modular_;
  const Flow flow_;
  const Channels& channels_;
  Stores stores_;
  std::optional<Surroundings> here_;
  std::map<Channel, VariableId> dynamics_;
  std::size_t sites_ = 0;
};

}  // namespace

void localize(Model& model) {
  if (!model.modular->modules.empty()) define_initializers(model);
  Localizer(model).run();
}

}  // namespace asmc::services
