#include "lowering/services/resumable.h"

#include <algorithm>

#include "lowering/services/basic_forms.h"
#include "lowering/services/conduits.h"

namespace asmc::services {

Node Resumable::rewrite(Node rule, Variables& live) {
  if (to_basic_form(rule, model_)) return rewrite(std::move(rule), live);
  switch (rule.kind) {
    case NodeKind::Await:
      return rewrite_await(std::move(rule), live);
    case NodeKind::Wait:
      return rewrite_wait(std::move(rule));
    case NodeKind::Invoke:
      return rewrite_invoke(std::move(rule), live);
    case NodeKind::Let:
      return rewrite_let(std::move(rule), live);
    case NodeKind::If:
      return rewrite_if(std::move(rule), live);
    case NodeKind::Seq:
      return rewrite_seq(std::move(rule), live);
    case NodeKind::Par:
      return rewrite_par(std::move(rule), live);
    case NodeKind::Query:
      return rewrite_forall(std::move(rule), live);
    case NodeKind::While:
      return rewrite_while(std::move(rule), live);
    case NodeKind::Observe:
      return rewrite_observe(std::move(rule), live);
    case NodeKind::Local:
    case NodeKind::Temporary:
      return rewrite_local(std::move(rule), live);
    default:  // A Call, whose callee is rewritten by itself.
      add_free_variables(rule, live);
      return rule;
  }
}

std::vector<std::size_t> Resumable::blocking_children(const Node& rule) const {
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < rule.children.size(); ++position) {
    if (waits_for_child(rule, position) && blocking_.may_block(rule.children[position])) {
      positions.push_back(position);
    }
  }
  return positions;
}

void Resumable::read_outputs(Node& await, VariableId ticket) const {
  const auto entry = std::get<Element>(await.get<Constant>());
  const std::string& name = model_.families[entry.family].named[entry.index];
  for (std::size_t index = 0; index < await.variables.size(); ++index) {
    const Make make{await.span};
    Node output = make.operate(op::kOutputOf, nodes(make.variable(ticket), make.number(index)));
    // The host's modules may answer anything.
    if (!model_.modular->has_host_modules) {
      output = Conduit::of_output(name, index).out_of(std::move(output));
    }
    substitute(await.children[1], await.variables[index], output, output);
  }
}

Node Resumable::rewrite_await(Node await, Variables& live) {
  const Make make{await.span};
  const VariableId ticket = model_.add_variable("ticket");
  read_outputs(await, ticket);
  add_free_variables(await.children[1], live);
  live.erase(ticket);

  const auto wait_for = [&](Node sent) {
    return make.operate(op::kPushTicket, nodes(std::move(sent)));
  };
  Node go_on = make.branch(make.operate(op::kHasArrived, nodes(make.variable(ticket))),
                           std::move(await.children[1]), wait_for(make.variable(ticket)));
  return make.branch(make.has_frame(),
                     make.let(ticket, make.operate(op::kPopTicket), std::move(go_on)),
                     wait_for(std::move(await.children[0])));
}

Node Resumable::keeping(VariableId variable, Node value, Node rule) {
  const Make make{rule.span};
  Node saved = make.variable(variable);
  Node restored = make.pop();
  if (value.is(op::kOldest)) {
    saved = make.key_of(std::move(saved));
    restored = make.find_request(std::move(restored));
  } else {
    const auto conduit = Conduit::of_variable(variable);
    saved = conduit.into(std::move(saved));
    restored = conduit.out_of(std::move(restored));
  }
  return make.let(variable, make.branch(make.has_frame(), std::move(restored), std::move(value)),
                  make.on_suspension(std::move(rule), make.push(std::move(saved))));
}

Node Resumable::rewrite_wait(Node wait) {
  const Make make{wait.span};
  const VariableId request = model_.add_variable("request");
  Node is_open = make.negate(make.is_request(make.find_answer(make.variable(request))));
  return make.let(
      request, make.saved_or(std::move(wait.children.front())),
      make.when(std::move(is_open), make.operate(op::kWaitFor, nodes(make.variable(request)))));
}

Node Resumable::rewrite_invoke(Node invoke, Variables& live) {
  if (is_stable(invoke.children.front(), model_)) {
    add_free_variables(invoke, live);
    return invoke;
  }
  const Make make{invoke.span};
  const VariableId callee = model_.add_variable("callee");
  Node value = std::exchange(invoke.children.front(), make.variable(callee));
  add_free_variables(invoke, live);
  live.erase(callee);
  return keeping(callee, std::move(value), std::move(invoke));
}

Node Resumable::rewrite_let(Node let, Variables& live) {
  const Make make{let.span};
  const VariableId variable = let.variables.front();
  const Binding binding = model_.variables[variable].binding;
  Node value = std::move(let.children[0]);
  Variables inner;
  Node body = rewrite(std::move(let.children[1]), inner);
  const bool is_live = inner.erase(variable) != 0 || binding == Binding::Dynamic;
  live.merge(inner);

  // What can be computed again is not saved. Where it is dead, its operands may be undef by then.
  if (is_stable(value, model_) && !(is_live && binding == Binding::Mutable)) {
    if (is_live) add_free_variables(value, live);
    return make.let(variable, std::move(value), std::move(body));
  }
  if (is_live) return keeping(variable, std::move(value), std::move(body));
  return make.let(variable, make.branch(make.has_frame(), make.undef(), std::move(value)),
                  std::move(body));
}

Node Resumable::rewrite_if(Node branch, Variables& live) {
  const Make make{branch.span};
  const std::vector<std::size_t> blocking = blocking_children(branch);
  for (const std::size_t position : blocking) {
    Node& child = branch.children[position];
    child = rewrite(std::move(child), live);
    if (blocking.size() == 2) {
      child = make.on_suspension(std::move(child), make.push(make.boolean(position == 1)));
    }
  }
  Node taken = blocking.size() == 2 ? make.operate(op::kIsTrue, nodes(make.pop()))
                                    : make.boolean(blocking.front() == 1);
  Node& guard = branch.children.front();
  guard = make.branch(make.has_frame(), std::move(taken), std::move(guard));
  return branch;
}

Node Resumable::rewrite_seq(Node seq, Variables& live) {
  const Make make{seq.span};
  const std::vector<std::size_t> blocking = blocking_children(seq);
  const VariableId from = model_.add_variable("from", Binding::Mutable);
  const auto if_reached = [&](std::size_t position, Node rule) {
    return make.when(make.less(make.variable(from), make.number(position + 1)), std::move(rule));
  };

  std::vector<Node> parts;
  for (std::size_t position = 0; position < seq.children.size(); ++position) {
    Node& child = seq.children[position];
    if (position > blocking.front()) add_free_variables(child, live);
    if (!std::ranges::binary_search(blocking, position)) {
      if (child.kind == NodeKind::Observe) child = make.seq(nodes(std::move(child)));
      parts.push_back(if_reached(position, std::move(child)));
      continue;
    }
    std::vector<Node> stop = nodes(make.assign(from, make.number(seq.children.size())));
    if (blocking.size() > 1) stop.push_back(make.push(make.number(position)));
    parts.push_back(if_reached(
        position, make.on_suspension(rewrite(std::move(child), live), make.par(std::move(stop)))));
  }
  Node stopped_at = blocking.size() > 1 ? make.pop_integer() : make.number(blocking.front());
  return make.let(from, make.branch(make.has_frame(), std::move(stopped_at), make.integer(0)),
                  make.seq(std::move(parts)));
}

Node Resumable::rewrite_par(Node par, Variables& live) {
  const Make make{par.span};
  const std::vector<std::size_t> blocking = blocking_children(par);
  const VariableId is_fresh = model_.add_variable("is_fresh");
  std::vector<VariableId> frames;
  for (std::size_t position = 0; position < par.children.size(); ++position) {
    Node& child = par.children[position];
    if (!std::ranges::binary_search(blocking, position)) {
      child = make.when(make.variable(is_fresh), std::move(child));
      continue;
    }
    child = rewrite(std::move(child), live);
    if (blocking.size() == 1) continue;
    const VariableId frame = frames.emplace_back(model_.add_variable("frame", Binding::Mutable));
    child = make.when(make.either(make.variable(is_fresh), make.is_defined(make.variable(frame))),
                      make.par(nodes(make.put_frame(make.variable(frame)), std::move(child),
                                     make.assign(frame, make.take_frame()))));
  }

  Node any_suspended = make.boolean(false);
  std::vector<Node> pushes;
  for (const VariableId frame : frames) {
    any_suspended = make.either(make.is_defined(make.variable(frame)), std::move(any_suspended));
    pushes.push_back(make.push(make.variable(frame)));
  }
  if (!frames.empty()) {
    par.children.push_back(make.when(std::move(any_suspended), make.par(std::move(pushes))));
  }
  for (const VariableId frame : frames) par = make.let(frame, make.pop(), std::move(par));
  return make.let(is_fresh, make.negate(make.has_frame()), std::move(par));
}

// Runs over a list of branches, each the list of its frame and the values of the variables.
Node Resumable::rewrite_forall(Node loop, Variables& live) {
  const Make make{loop.span};
  const VariableId branch = model_.add_variable("branch");
  const VariableId unfinished = model_.add_variable("unfinished", Binding::Mutable);
  const auto branch_with = [&](Node frame) {
    std::vector<Node> items = nodes(std::move(frame));
    for (const VariableId variable : loop.variables) items.push_back(make.variable(variable));
    return make.list(std::move(items));
  };

  loop.children.pop_back();
  Node body = rewrite(std::exchange(loop.children.back(), branch_with(make.undef())), live);
  Node keep = make.assign(
      unfinished,
      make.operate(op::kAppend, nodes(make.variable(unfinished), branch_with(make.take_frame()))));
  body = make.par(nodes(make.put_frame(make.item(make.variable(branch), 0)),
                        make.on_suspension(std::move(body), std::move(keep))));
  for (std::size_t index = 0; index < loop.variables.size(); ++index) {
    live.erase(loop.variables[index]);
    body = make.let(loop.variables[index], make.item(make.variable(branch), index + 1),
                    std::move(body));
  }

  Node branches = make.saved_or(
      make.query({QueryKind::Collect, &op::kMakeList}, loop.variables, std::move(loop.children)));
  Node any_left =
      make.less(make.integer(0), make.operate(op::kItemCount, nodes(make.variable(unfinished))));
  return make.let(
      unfinished, make.list({}),
      make.par(nodes(make.loop(QueryKind::Forall, branch, std::move(branches), std::move(body)),
                     make.when(std::move(any_left), make.push(make.variable(unfinished))))));
}

Node Resumable::rewrite_while(Node loop, Variables& live) {
  const Make make{loop.span};
  add_free_variables(loop, live);
  // After the first round, a frame means that the body is suspended.
  const VariableId is_first = model_.add_variable("is_first", Binding::Mutable);
  Node& guard = loop.children[0];
  guard = make.branch(make.has_frame(), make.variable(is_first), std::move(guard));
  Node& body = loop.children[1];
  body =
      make.par(nodes(make.assign(is_first, make.boolean(false)), rewrite(std::move(body), live)));
  return make.let(is_first, make.boolean(true), std::move(loop));
}

// What a rule yields is the most that it yields in any of its moves.
Node Resumable::rewrite_observe(Node observe, Variables& live) {
  const Make make{observe.span};
  const VariableId activity = observe.get<VariableId>();
  const VariableId earlier = model_.add_variable("earlier");
  observe.children.front() = rewrite(std::move(observe.children.front()), live);
  Node most = make.larger(make.variable(activity), make.variable(earlier));
  Node rule =
      make.par(nodes(make.seq(nodes(std::move(observe))), make.assign(activity, std::move(most))));
  return make.let(earlier, make.saved_or(make.integer(0)), make.saving(activity, std::move(rule)));
}

// The updates of a local are dropped when its rule stops, so its values travel in the frame.
Node Resumable::rewrite_local(Node local, Variables& live) {
  const Make make{local.span};
  Node& body = local.children.front();
  body = rewrite(std::move(body), live);
  const VariableId kept = model_.add_variable("kept", Binding::Mutable);
  Node snapshot;
  Node restore;
  if (local.kind == NodeKind::Temporary) {
    live.erase(local.variables.front());
    snapshot = make.variable(local.variables.front());
    restore = make.update(snapshot, make.variable(kept));
  } else if (const FunctionId function = local.get<FunctionId>();
             model_.functions[function].parameters.empty()) {
    snapshot = make.read(function);
    restore = make.update(snapshot, make.variable(kept));
  } else {
    snapshot = make.node(NodeKind::Entries, {}, function);
    restore = restore_entries(function, make.variable(kept));
  }
  body = make.seq(nodes(make.when(make.has_frame(), std::move(restore)), std::move(body),
                        make.when(make.has_frame(), make.assign(kept, std::move(snapshot)))));
  return make.let(kept, make.pop(), make.saving(kept, std::move(local)));
}

Node Resumable::restore_entries(FunctionId function, const Node& kept) {
  const Make make{kept.span};
  const VariableId entry = model_.add_variable("entry");
  std::vector<Node> arguments;
  while (arguments.size() < model_.functions[function].parameters.size()) {
    arguments.push_back(make.item(make.variable(entry), arguments.size()));
  }
  Node value = make.item(make.variable(entry), arguments.size());
  const Node place = make.read(function, std::move(arguments));
  return make.seq(
      nodes(make.loop(QueryKind::Forall, entry, make.node(NodeKind::Entries, {}, function),
                      make.update(place, make.undef())),
            make.loop(QueryKind::Forall, entry, kept, make.update(place, std::move(value)))));
}

}  // namespace asmc::services
