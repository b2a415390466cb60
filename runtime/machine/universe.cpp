#include <asmc/collections.h>
#include <asmc/universe.h>

#include <utility>

namespace asmc::rt {
namespace {

Value scan_members(const Storage& function) {
  Builder members;
  for (Slot slot = function.first_slot(); slot != function.end_slot(); ++slot) {
    if (!function.load(slot).is_true()) continue;
    Value member;
    function.arguments_of(slot, &member);
    members.push(std::move(member));
  }
  return members.finish(Kind::Set);
}

}  // namespace

void MemberSet::catch_up() {
  const Storage& function = changes_.function();
  // It stays undef if memory runs out on the way.
  Value members = std::move(members_);
  const auto update = [&](const Value& argument) {
    members = function.load(function.find({&argument, 1})).is_true()
                  ? with_item(std::move(members), argument)
                  : without_item(std::move(members), argument);
  };
  if (members.is_undef() || !changes_.catch_up(update)) {
    members = scan_members(function);
    changes_.restart();
  }
  members_ = std::move(members);
}

}  // namespace asmc::rt
