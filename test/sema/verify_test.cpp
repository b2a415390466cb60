// Builds a rule with one defect, and expects the verifier of the typed IR to name it.

#include "sema/ir/verify.h"

#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "sema/ir/build.h"

namespace asmc::sema {
namespace {

class TypedVerifier : public testing::Test, protected Build {
 protected:
  std::string verdict(Node body) const {
    Model model = model_;
    model.routines.add({.name = "r", .kind = RoutineKind::Rule, .body = std::move(body)});
    return find_defect(model).value_or("sound");
  }
  Node store(Node value) const { return update(read(f_, {integer(0)}), std::move(value)); }
  static Node with_sort(TypeId sort, Node term) {
    term.sort = sort;
    return term;
  }

  Model model_;
  const TypeId integer_ = model_.types.add({.name = "Integer", .kind = TypeKind::Integer});
  const FunctionId f_ = model_.functions.add({.name = "f", .parameters = {kAnyType}});
  const VariableId x_ = model_.add_variable("x");
  const VariableId y_ = model_.add_variable("y");
  const VariableId counter_ = model_.add_variable("counter", Binding::Mutable);
  const VariableId self_ = model_.add_variable("self", Binding::Dynamic);
  const RoutineId identity_ = add_routine(model_, RoutineKind::Term, {x_}, variable(x_));
  const CodeId code_ = model_.codes.add({.name = "c", .captures = 1});
  const DataId pair_ = model_.data_types.add({.sort = kAnyType, .variants = {{{"a"}, {"b"}}}});
};

#define EXPECT_DEFECT(body, text) EXPECT_PRED_FORMAT2(testing::IsSubstring, text, verdict(body))

TEST_F(TypedVerifier, PassesWhatIsSound) {
  EXPECT_EQ(verdict(let(x_, call(identity_, {variable(self_)}), store(variable(x_)))), "sound");
  EXPECT_EQ(verdict(iterate(counter_, seq({assign(counter_, integer(1))}))), "sound");
  EXPECT_EQ(verdict(query({QueryKind::Forall}, {x_, y_},
                          {list({}), variable(x_), variable(y_), store(variable(y_)), skip()})),
            "sound");
}

TEST_F(TypedVerifier, NamesTheRoutineAndTheNode) {
  EXPECT_EQ(verdict(node(NodeKind::If, {boolean(true), skip()})),
            "in r@1, a node 'if' has the wrong number of children");
}

TEST_F(TypedVerifier, ChecksTheFormOfEachNode) {
  const Operation* const none = nullptr;
  EXPECT_DEFECT(store(node(NodeKind::Read, {}, x_)), "'read' has the wrong payload");
  EXPECT_DEFECT(store(node(NodeKind::Operate, {}, none)), "'operate' has the wrong payload");
  EXPECT_DEFECT(node(NodeKind::Let, {undef(), skip()}), "'let' binds the wrong variables");
  EXPECT_DEFECT(node(NodeKind::Wait, {undef()}), "stands in a model that is not modular");
}

TEST_F(TypedVerifier, ChecksHandles) {
  for (const Node& term :
       {read(FunctionId{9}), call(RoutineId{9}), variable(VariableId{9}),
        let(VariableId{9}, undef(), undef()), node(NodeKind::Closure, {}, CodeId{9}),
        node(NodeKind::Fresh, {}, FamilyId{9}),
        node(NodeKind::Construct, {}, Constructor{pair_, 1}),
        node(NodeKind::Project, {undef()}, Field{DataId{9}}),
        node(NodeKind::Switch, {undef(), boolean(true), undef(), undef()},
             Cases{Constructor{pair_, 1}})}) {
    EXPECT_DEFECT(store(term), std::string(name_of(term.kind)) + "' names what the model does not");
  }
}

TEST_F(TypedVerifier, CountsOperands) {
  for (const Node& term : {call(identity_), operate(op::kEqual, {undef()}), read(f_),
                           node(NodeKind::Closure, {}, code_),
                           query({QueryKind::Exists}, {x_}, {list({}), boolean(true), undef()}),
                           node(NodeKind::Construct, {undef()}, Constructor{pair_, 0, 1}),
                           node(NodeKind::Switch, {undef(), undef()}, Cases(1))}) {
    EXPECT_DEFECT(store(term),
                  std::string(name_of(term.kind)) + "' has the wrong number of operands");
  }
}

TEST_F(TypedVerifier, ChecksScopes) {
  const Node use = variable(x_);
  for (const Node& rule :
       {store(use), let(x_, use, skip()), par({let(x_, undef(), skip()), store(use)}),
        query({QueryKind::Forall}, {y_, x_}, {use, list({}), boolean(true), skip(), skip()}),
        query({QueryKind::Choose}, {x_}, {list({}), boolean(true), skip(), store(use)}),
        store(query({.kind = QueryKind::Fold, .accumulator = x_}, {y_},
                    {list({}), boolean(true), undef()}))}) {
    EXPECT_DEFECT(rule, "uses a variable outside its scope");
  }
  EXPECT_DEFECT(let(x_, undef(), assign(x_, undef())), "assigns a variable that is fixed");
}

TEST_F(TypedVerifier, ChecksWhereANodeStands) {
  EXPECT_DEFECT(store(skip()), "'par' stands where a term is due");
  EXPECT_DEFECT(when(store(undef()), skip()), "'update' stands where a term is due");
  EXPECT_DEFECT(par({integer(1)}), "'literal' stands in the wrong place");
  EXPECT_DEFECT(let(counter_, undef(), node(NodeKind::Observe, {skip()}, counter_)),
                "'observe' stands in the wrong place");
  model_.modular.emplace();
  EXPECT_DEFECT(store(list({binder(NodeKind::Create, {x_}, {skip()})})),
                "'create' stands in the wrong place");
}

TEST_F(TypedVerifier, ChecksSorts) {
  EXPECT_DEFECT(store(with_sort(TypeId{9}, undef())), "has an unknown sort");
  EXPECT_DEFECT(with_sort(integer_, skip()), "has a sort that its value cannot have");
  EXPECT_DEFECT(store(with_sort(integer_, is_undef(undef()))), "has a sort that its value cannot");
}

}  // namespace
}  // namespace asmc::sema
