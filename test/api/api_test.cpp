// The generated classes. Several models are linked into this one program.

#include <gtest/gtest.h>

#include <thread>

#include "Crowd.h"
#include "Hosted.h"
#include "Scale.h"
#include "Shop.h"

namespace {

using test::asmetal::Shop;
using Goods = std::vector<std::tuple<std::string, double>>;

Shop open_shop() {
  Shop shop;
  shop.set_order(Shop::Order::BUY);
  shop.set_sign("open");
  shop.set_delivery(1, {{"tea", 2.5}});
  shop.set_delivery(2, {});
  return shop;
}

TEST(Class, ReadsAndWritesTypedValues) {
  Shop shop = open_shop();
  EXPECT_EQ(shop.onDuty(), Shop::Clerk::ann);
  EXPECT_EQ(shop.goods(1), std::nullopt);
  ASSERT_TRUE(shop.run(2));

  EXPECT_EQ(shop.steps(), 2U);
  EXPECT_EQ(shop.class_(), 20);
  EXPECT_EQ(shop.std_(), (std::set<std::int64_t>{0, 10}));
  EXPECT_EQ(shop.errno_()->at("a"), 1);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  EXPECT_EQ(shop.step_(), std::nullopt);
#pragma GCC diagnostic pop
  EXPECT_EQ(shop.goods(1), (Goods{{"tea", 2.5}}));
  EXPECT_EQ(shop.format(shop.onDuty()), "bob");
  EXPECT_EQ(shop.share(4), 5);
  EXPECT_EQ(name_of(Shop::Order::EOF_), "EOF");
}

TEST(Class, InitialValuesHaveTheInputsOfTheFirstStep) {
  test::Scale scale;
  scale.set_load(1);
  EXPECT_EQ(scale.tare(), 1);
  scale.set_load(5);
  scale.set_probe(7, 70);
  ASSERT_TRUE(scale.step());
  scale.set_load(9);
  scale.set_probe(7, 71);
  EXPECT_EQ(scale.tare(), 5);
  EXPECT_EQ(scale.offset(7), 70);
}

TEST(Class, SetsASharedFunctionAgain) {
  Shop shop = open_shop();
  ASSERT_TRUE(shop.step());
  shop.set_sign("closed");
  ASSERT_TRUE(shop.step());
  EXPECT_EQ(shop.shown(), "closed");
}

TEST(Class, AFailedStepSaysWhyAndChangesNothing) {
  Shop shop = open_shop();
  shop.set_order(Shop::Order::CLASH);
  const asmc::Status clash = shop.step();
  ASSERT_TRUE(clash.failure);
  EXPECT_EQ(clash.failure->kind, asmc::FailureKind::Inconsistent);
  EXPECT_NE(clash.message().find("shop.asm:"), std::string::npos);
  EXPECT_EQ(shop.class_(), 0);

  shop.set_order(Shop::Order::BUY);
  const asmc::Status full = shop.run(200);
  ASSERT_TRUE(full.failure);
  EXPECT_EQ(full.failure->kind, asmc::FailureKind::Invariant);
  EXPECT_EQ(shop.class_(), 990);
}

TEST(Class, RefusesMissingAndIllTypedValues) {
  Shop shop;
  shop.set_sign("open");
  EXPECT_NE(shop.step().message().find("order"), std::string::npos);
  shop.set_order(static_cast<Shop::Order>(99));
  EXPECT_FALSE(shop.step());
  EXPECT_THROW(shop.goods(3), asmc::Error);
  EXPECT_THROW(shop.share(0), asmc::Error);
}

TEST(Class, OwnsItsSeedChoicesAndClock) {
  Shop first = open_shop();
  Shop second = open_shop();
  second.seed(7);
  ASSERT_TRUE(first.step() && second.step());
  EXPECT_NE(first.int_(), second.int_());

  first.use_choices([](std::uint64_t count) { return count - 1; });
  first.clock().mode = asmc::Clock::Mode::Manual;
  first.clock().now = 42'000'000'000;
  ASSERT_TRUE(first.step());
  EXPECT_EQ(first.int_(), 1000);
  EXPECT_EQ(first.boughtAt(), 42);
}

TEST(Class, CopiesGoOnAlikeOnOtherThreads) {
  Shop original = open_shop();
  ASSERT_TRUE(original.step());
  std::vector<Shop> copies(3, original);
  {
    std::vector<std::jthread> threads;
    for (Shop& copy : copies) threads.emplace_back([&copy] { EXPECT_TRUE(copy.run(50)); });
  }
  EXPECT_EQ(original.class_(), 10);
  ASSERT_TRUE(original.run(50));
  for (const Shop& copy : copies) {
    EXPECT_EQ(copy.int_(), original.int_());
    EXPECT_EQ(copy.std_(), original.std_());
  }
}

TEST(Class, TheHostSchedulesAgentsAndTakesTheirOutput) {
  Crowd crowd;
  std::vector<std::string> lines;
  crowd.use_output([&](std::string_view line) { lines.emplace_back(line); });
  crowd.use_policy([](const auto& active) { return std::vector{active.size() - 1}; });
  EXPECT_TRUE(crowd.run(10).ended);
  EXPECT_EQ(lines, (std::vector<std::string>{"bob", "ann"}));
  EXPECT_EQ(crowd.spoke(Crowd::Agents::ann), (std::vector<asmc::Any>{true, 1.5, "x"}));
}

class HostedTest : public testing::Test, public test::Hosted::Natives {
 protected:
  HostedTest() {
    model.add_module("till", [sum = 0.0](std::string_view entry, const auto& arguments) mutable {
      if (entry != "pay") throw asmc::Error("no such entry");
      return std::vector<asmc::Any>{sum += arguments.at(0).template as<double>()};
    });
    model.use_policy(asmc::Policy::AllFirst);
    model.set_source("till");
    model.set_amount(4);
  }

  double twice(double value) override {
    if (value < 0) throw asmc::Error("negative {}");
    return 2 * value;
  }
  void Record(double value) override { recorded.push_back(value); }  // NOLINT: the model's name

  test::Hosted model{*this};
  std::vector<double> recorded;
};

TEST_F(HostedTest, NativeRulesRunOnlyForStepsThatFire) {
  ASSERT_TRUE(model.step());
  model.set_amount(13);
  EXPECT_FALSE(model.step());
  model.set_amount(-1);
  EXPECT_NE(model.step().message().find("negative {}"), std::string::npos);
  model.set_amount(4);
  ASSERT_TRUE(model.step());
  EXPECT_EQ(recorded, std::vector{8.0});
}

TEST_F(HostedTest, AHostModuleAnswersRequestsAndIsCopiedWithTheInstance) {
  const auto next_total = [](test::Hosted& hosted) {
    const asmc::Any before = hosted.total();
    for (int i = 0; i < 20 && hosted.total() == before; ++i) EXPECT_TRUE(hosted.step());
    return hosted.total();
  };
  EXPECT_EQ(next_total(model), 4);
  test::Hosted copy = model;
  EXPECT_EQ(next_total(model), 8);
  EXPECT_EQ(next_total(copy), 8);
}

TEST_F(HostedTest, AnUnknownSourceFailsTheStep) {
  model.set_source("bank");
  EXPECT_NE(model.step().message().find("bank"), std::string::npos);
}

TEST(Monitor, SearchesForInputsAndForgetsARefusedStep) {
  Shop::Monitor monitor({"class", "onDuty"});
  monitor.bound_sign({"open"});
  monitor.bound_delivery({{}});
  monitor.limit_states(10'000);
  monitor.saw_class(10);
  const asmc::Conformance verdict = monitor.step();
  EXPECT_TRUE(verdict.departs);
  EXPECT_NE(verdict.message().find("onDuty := bob"), std::string::npos) << verdict.message();

  monitor.saw_class(10);
  monitor.saw_onDuty(Shop::Clerk::bob);
  EXPECT_TRUE(monitor.step());
  EXPECT_EQ(monitor.steps(), 1U);
  EXPECT_EQ(monitor.possible_states(), 1000U);
  EXPECT_THROW(monitor.saw_int(1), asmc::Error);
  EXPECT_THROW(Shop::Monitor({"clas"}), asmc::Error);
}

TEST(Monitor, FollowsAnInstanceAndClaimsNoDepartureAtALimit) {
  Shop shop = open_shop();
  Shop::Monitor monitor({"int", "class"});
  const auto tell = [&](Shop::Order order) {
    monitor.given_order(order);
    monitor.given_sign("open");
    monitor.given_delivery(1, Goods());
    monitor.given_delivery(2, Goods());
    monitor.saw_int(shop.int_());
    monitor.saw_class(shop.class_());
    return monitor.step();
  };
  ASSERT_TRUE(shop.step());
  EXPECT_TRUE(tell(Shop::Order::BUY));
  ASSERT_TRUE(shop.step());
  EXPECT_TRUE(tell(Shop::Order::IDLE).departs);
  EXPECT_TRUE(tell(Shop::Order::BUY));

  Shop::Monitor blind({"onDuty"});
  blind.limit_states(10);
  blind.given_order(Shop::Order::IDLE);
  blind.given_sign("open");
  const asmc::Conformance verdict = blind.step();
  EXPECT_FALSE(verdict || verdict.departs);
}

}  // namespace
