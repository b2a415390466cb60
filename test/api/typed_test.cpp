// Data as C++ types, and calls of entries.

#include <gtest/gtest.h>

#include "Depot.h"

namespace {

using Depot = test::Depot::Typed;
using Add = Depot::Add;
using Num = Depot::Num;

template <class Model>
concept HasStock = requires(const Model& model) {
  model.stock("tea");
};

template <class Call>
asmc::CallError error_of(Call call) {
  try {
    call();
  } catch (const asmc::CallError& error) {
    return error;
  }
  return {"it was answered", {}};
}

bool mentions(const asmc::Error& error, std::string_view text) {
  return std::string_view(error.what()).find(text) != std::string_view::npos;
}

class DepotTest : public testing::Test, public Depot::Natives {
 protected:
  DepotTest() { depot.use_policy(asmc::Policy::AllFirst); }

  Depot::Term simplified(const Depot::Term& term) override {
    const auto* sum = std::get_if<Add>(&term);
    return sum != nullptr && *sum->augend == Num{0} ? *sum->addend : term;
  }

  Depot depot{*this};
};

TEST_F(DepotTest, DataCrossesEachEdgeInItsOwnType) {
  const Depot::Term let = Depot::Let{Depot::Bind{"Num", Num{1}}, Num{2}};
  depot.set_order(Depot::Compute{Add{Num{0}, let}});
  ASSERT_TRUE(depot.run(2));

  EXPECT_TRUE(depot.latest() == Depot::Order::Compute{let});
  EXPECT_FALSE(depot.latest() == Depot::delete_{});
  EXPECT_EQ(depot.times(Depot::Compute{Add{Num{0}, let}}), 1);
  EXPECT_EQ(depot.times(Depot::index{"a"}), std::nullopt);
  EXPECT_EQ(std::get<Depot::Crate_>(*depot.pallet()).weight, 3);
  EXPECT_EQ(depot.format(*depot.latest()), "[Compute, [Let, [Bind, Num, [Num, 1]], [Num, 2]]]");
}

TEST_F(DepotTest, FieldsHaveNamesAndDataHasAnOrder) {
  const Depot::Order paint = Depot::Paint{.class_ = Depot::Color::GREEN, .at = {3, 4}};
  depot.set_order(paint);
  ASSERT_TRUE(depot.run(2));
  EXPECT_EQ(std::get<Depot::Paint>(*depot.latest()).at.y, 4);

  const std::set<Depot::Order> orders = {paint, Depot::delete_{}, paint};
  EXPECT_EQ(orders.size(), 2U);
  EXPECT_TRUE(asmc::Any(orders).as<std::set<Depot::Order>>() == orders);
  EXPECT_THROW(asmc::Any(paint).as<Depot::Term>(), asmc::Error);
  EXPECT_THROW(depot.set_order(Depot::Compute{Add{}}), asmc::Error);
}

TEST(PlainClass, KeepsItsMembers) {
  struct Natives : test::Depot::Natives {
    asmc::Any simplified(const asmc::Any& term) override { return term; }
  } natives;
  test::Depot depot(natives);
  depot.use_policy(asmc::Policy::AllFirst);
  depot.set_order(7);
  EXPECT_NE(depot.run(2).message().find("not in Order"), std::string::npos);
  depot.set_order(std::vector<asmc::Any>{test::Depot::Order::delete_});
  ASSERT_TRUE(depot.step());
  const asmc::Any latest = depot.latest();
  EXPECT_TRUE(latest.as<Depot::Order>() == Depot::delete_{});

  static_assert(!HasStock<Depot>);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  EXPECT_EQ(depot.stock("tea"), std::nullopt);
#pragma GCC diagnostic pop
}

TEST_F(DepotTest, AnEntryGivesItsOutputs) {
  const auto shelf = depot.fetch_Shelf();
  shelf.store("tea", 5);
  EXPECT_EQ(shelf.take("tea"), std::tuple(asmc::Any(5), asmc::Any(0)));
  EXPECT_EQ(shelf.evaluate(Add{Num{1}, Num{2}}), 3);
}

TEST_F(DepotTest, CollectionsAndTypesWithParametersHoldData) {
  const auto shelf = depot.fetch_Shelf();
  const Depot::Tree twig = Depot::Branch{{}, {{{1, 2}, Depot::Option_STRING::Some{"None"}}}};
  const auto [size, tree] = shelf.grow({twig}, 2);
  EXPECT_TRUE(size == Depot::Some_NUMBER{2});
  EXPECT_TRUE(std::get<Depot::Branch>(*tree).twigs == std::vector(1, twig));
  EXPECT_THROW(shelf.grow({}, 10), asmc::Error);
}

TEST_F(DepotTest, AnEntryMayTakeSeveralStepsUnderAnyScheduler) {
  depot.use_policy(asmc::Policy::Default);
  const auto first = depot.fetch_Shelf();
  const auto second = depot.as_Shelf(depot.main_shelf());
  for (int count = 0; count < 20; ++count) {
    second.store("tea", count);
    EXPECT_EQ(first.relay(second.instance(), "tea"), count);
  }
}

TEST_F(DepotTest, ARequestThatNothingAcceptsIsWithdrawn) {
  depot.set_order(Depot::delete_{});
  const auto shelf = depot.fetch_Shelf();
  EXPECT_TRUE(error_of([&] { shelf.take("tea"); }).status.ended);
  shelf.store("tea", 5);
  EXPECT_EQ(std::get<0>(shelf.take("tea")), 5);
}

TEST_F(DepotTest, ARequestThatFailsItsStepIsWithdrawn) {
  const auto shelf = depot.fetch_Shelf();
  const asmc::CallError error = error_of([&] { shelf.split(13); });
  ASSERT_TRUE(error.status.failure);
  EXPECT_EQ(error.status.failure->kind, asmc::FailureKind::Inconsistent);
  EXPECT_EQ(shelf.split(4), 2);
  EXPECT_TRUE(mentions(error_of([&] { depot.as_Shelf(Depot::Agents::InitAgent).split(4); }),
                       "InitAgent is not an instance of Shelf"));
}

TEST_F(DepotTest, ACallEndsAtADeadlockOrAtItsLimit) {
  depot.set_order(Depot::delete_{});
  const auto stuck = depot.fetch_Shelf();
  EXPECT_TRUE(mentions(error_of([&] { stuck.spin(); }), "deadlock"));

  auto busy = depot.fetch_Shelf();
  busy.switch_(1, 2);
  busy.limit_steps(50);
  EXPECT_TRUE(mentions(error_of([&] { busy.take("tea"); }), "'take' was not answered in 50 steps"));
}

TEST_F(DepotTest, ALateAnswerIsDroppedAlsoByACopy) {
  auto first = depot.fetch_Shelf();
  const auto second = depot.fetch_Shelf();
  first.limit_steps(10);
  EXPECT_THROW(first.relay(second.instance(), "tea"), asmc::CallError);
  Depot copy = depot;
  for (Depot* model : {&depot, &copy}) {
    model->as_Shelf(second.instance()).store("tea", 5);
    EXPECT_EQ(model->as_Shelf(first.instance()).split(4), 2);
  }
}

}  // namespace
