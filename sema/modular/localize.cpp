#include "sema/modular/localize.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/modular/entries.h"
#include "sema/modular/initializers.h"
#include "sema/modular/operations.h"
#include "sema/modular/surroundings.h"

namespace asmc::sema::modular {
namespace {

class Localizer {
 public:
  explicit Localizer(Context& context)
      : context_(context),
        plan_(plan_of(context)),
        flow_(context),
        channels_(flow_.channels()),
        stores_(context, flow_) {}

  void run() {
    rewrite_bodies(context_.model, [&](RoutineId routine, Node& body) {
      here_.emplace(context_, flow_, stores_, flow_.on_entry(routine));
      rewrite(body);
      const Make make{body.span};
      for (Channel channel = 0; channel < channels_.size(); ++channel) {
        if (const std::optional<VariableId> variable = here()[channel].variable) {
          body = make.let(*variable, make.variable(dynamic(channel)), std::move(body));
        }
      }
    });
    rewrite_bodies(context_.model, [&](RoutineId, Node& body) {
      rewrite_nodes(body, [&](Node& node) { widen_catch(node); });
    });
  }

 private:
  Surroundings& here() { return *here_; }

  VariableId dynamic(Channel channel) {
    const auto [entry, is_new] = dynamics_.try_emplace(channel);
    if (is_new) entry->second = context_.temporary("handed_down", Binding::Dynamic);
    return entry->second;
  }

  void rewrite(Node& node) {
    if (is(node, kShift)) return rewrite_shift(node);
    if (is(node, kMove)) return rewrite_move(node);
    if (node.kind == NodeKind::Local) return rewrite_local(node);
    if (node.kind == NodeKind::Try) return rewrite_try(node);
    for (Node& child : node.children) rewrite(child);

    const Make make{node.span};
    if (const Symbol* symbol = channels_.symbol_of(node)) {
      node = node.kind == NodeKind::Read ? here().place(*symbol, std::move(node.children), make)
                                         : here().entries(*symbol, arity_of(node), make);
    } else if (node.kind == NodeKind::Read && plan_.block_state.contains(node.get<FunctionId>())) {
      node = here().block_place(node.get<FunctionId>(), make);
    } else if (const std::optional<CodeId> code = named_function(node, context_.model)) {
      node.children[1] = bind_surroundings(*code, handed_down(node), make);
    } else {
      for (auto& [variable, value] : handed_down(node)) {
        node = make.let(variable, std::move(value), std::move(node));
      }
    }
  }

  std::size_t arity_of(const Node& node) const {
    return context_.model.functions[node.get<FunctionId>()].parameters.size();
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
    Code code = context_.model.codes[function];
    code.captures = static_cast<std::uint32_t>(captured.size());
    for (RoutineId& routine : code.routines) {
      Routine bound{.span = make.span};
      Bindings bindings(context_.model);
      for (const auto& capture : captured) {
        bound.parameters.push_back(context_.temporary("captured"));
        bindings.add(capture.first, make.variable(bound.parameters.back()));
      }
      std::vector<Node> arguments;
      while (arguments.size() < context_.model.routines[routine].parameters.size()) {
        bound.parameters.push_back(context_.temporary("argument"));
        arguments.push_back(make.variable(bound.parameters.back()));
      }
      bound.body = bindings.around(make.call(routine, std::move(arguments)));
      routine = context_.model.routines.add(std::move(bound));
    }
    std::vector<Node> values;
    for (auto& capture : captured) values.push_back(std::move(capture.second));
    return make.node(NodeKind::Closure, std::move(values), context_.model.codes.add(code));
  }

  void rewrite_move(Node& marker) {
    const Make make{marker.span};
    Node move = std::move(marker.children.front());
    const bool asks_owner = flow_.hands_down(core_of(move), kOwner);
    if (asks_owner && context_.model.services) {
      Node in_module = make.is_defined(tag_of(context_, make.variable(context_.kernel.self)));
      move = make.let(dynamic(kOwner), std::move(in_module), std::move(move));
    }
    marker = std::move(move);
  }

  void rewrite_shift(Node& marker) {
    const Shift& shift = plan_.shift_of(marker);
    Bindings bindings(context_.model);
    std::vector<Node> operands;
    for (std::size_t index = 1; index + 1 < marker.children.size(); ++index) {
      rewrite(marker.children[index]);
      operands.push_back(bindings.share(std::move(marker.children[index]), "value"));
    }
    std::map<Channel, Carrier> exchanged;
    for (Channel channel = 0; channel < channels_.size(); ++channel) {
      if (!channels_.changes(shift, channel)) continue;
      exchanged[channel] = {channels_.after(marker, channel, here()[channel].possible)};
    }
    Node body = std::move(marker.children.back());
    for (auto& [channel, carrier] : exchanged) std::swap(here()[channel], carrier);
    rewrite(body);
    for (auto& [channel, carrier] : exchanged) std::swap(here()[channel], carrier);

    for (const auto& [channel, carrier] : exchanged) {
      if (!carrier.variable) continue;
      bindings.add(*carrier.variable, shifted_value(shift, channel, operands, Make{marker.span}));
    }
    marker = bindings.around(std::move(body));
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

    const Symbol* symbol = channels_.symbol_of(local);
    if (symbol == nullptr) return;
    const Make make{local.span};
    Node body = std::move(local.children.front());
    for (const Side side : here().sides()) {
      const Store store = stores_.get(*symbol, side, 0, arity_of(local));
      body = make.node(NodeKind::Local, nodes(std::move(body)), store.function);
    }
    local = std::move(body);
  }

  void rewrite_try(Node& node) {
    std::vector<Node> children = std::exchange(node.children, {});
    for (Node& child : children) {
      const bool is_caught = &child - children.data() >= 2;
      const Symbol* symbol = is_caught ? channels_.symbol_of(child) : nullptr;
      if (symbol == nullptr) {
        rewrite(child);
      } else if (child.kind == NodeKind::Read) {
        for (Node& argument : child.children) rewrite(argument);
        llvm::append_range(node.children,
                           here().possible_places(*symbol, child.children, Make{child.span}));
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
      const Symbol* symbol = channels_.symbol_of(caught);
      if (caught.kind != NodeKind::Entries || symbol == nullptr) continue;
      for (const FunctionId function : stores_.added_for(*symbol)) added.insert(function);
    }
    for (const FunctionId function : added) {
      node.children.push_back(Make{node.span}.node(NodeKind::Entries, {}, function));
    }
  }

  Context& context_;
  const Plan& plan_;
  const Flow flow_;
  const Channels& channels_;
  Stores stores_;
  std::optional<Surroundings> here_;
  std::map<Channel, VariableId> dynamics_;
  std::size_t sites_ = 0;
};

}  // namespace

void localize(Context& context) {
  if (!plan_of(context).modules.empty()) define_initializers(context);
  Localizer(context).run();
}

}  // namespace asmc::sema::modular
