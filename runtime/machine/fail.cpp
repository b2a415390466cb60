#include <asmc/fail.h>
#include <asmc/fault.h>

namespace asmc::rt {

void fail(Site site, const char* message) { fail(site, message, Items()); }

void fail(Site site, const char* message, const Value& value) {
  fail(site, message, Items(&value, 1));
}

void fail(Site site, const char* message, const Value& first, const Value& second) {
  const Value values[] = {first, second};
  fail(site, message, Items(values));
}

void fail(Site site, const char* message, Items values) {
  throw Fault{.site = site, .message = message, .values = {values.begin(), values.end()}};
}

}  // namespace asmc::rt
