#include "tools/verify/ranks/trouble.h"

#include <string>

#include "tools/runner/status.h"
#include "tools/verify/budget.h"
#include "tools/verify/enumerator.h"

namespace asmc::rt::verify {
namespace {

enum TroubleKind : std::uint8_t { Limit, Refused, Other };

}  // namespace

void put_trouble(const std::exception_ptr& trouble, Parcel& parcel) {
  try {
    std::rethrow_exception(trouble);
  } catch (const LimitReached& limit) {
    parcel.put(Limit);
    parcel.put_text(limit.reason);
  } catch (const Refusal& refusal) {
    parcel.put(Refused);
    parcel.put_text(refusal.what());
    parcel.put_text(refusal.hint);
    parcel.put(refusal.site);
  } catch (const std::exception& error) {
    parcel.put(Other);
    parcel.put_text(error.what());
  }
}

void throw_trouble(std::size_t source, Parcel& parcel) {
  const std::uint64_t kind = parcel.take();
  const std::string text = parcel.take_text();
  if (kind == Limit) throw LimitReached{text};
  if (kind == Other) throw UsageError("rank " + std::to_string(source) + " failed: " + text);
  const std::string hint = parcel.take_text();
  throw Refusal(static_cast<Site>(parcel.take()), text, hint);
}

}  // namespace asmc::rt::verify
