#include "lowering/timing/demands.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "absl/strings/str_cat.h"

namespace asmc::loops::timing {
namespace {

/// In nanoseconds, about 36 years. A few such times add up without overflow.
constexpr double kLongest = 0x1p60;

double magnitude(Bounds bounds) { return std::max(std::fabs(bounds.low), std::fabs(bounds.high)); }

bool is_bounded(double count, std::int64_t unit) {
  return count < kSmallLimit && count * static_cast<double>(unit) < kLongest;
}

std::string spelled(const sema::Constant& constant, const sema::Model& model) {
  if (const auto* number = std::get_if<std::int64_t>(&constant)) return absl::StrCat(*number);
  if (const auto* truth = std::get_if<bool>(&constant)) return *truth ? "true" : "false";
  const auto* element = std::get_if<sema::Element>(&constant);
  return element != nullptr ? model.families[element->family].named[element->index] : "undef";
}

}  // namespace

std::string Demands::name_of(CellId cell) const {
  const Stamp stamp = describe_(cell);
  const std::string& name = model_->functions[stamp.function].name;
  return stamp.argument ? absl::StrCat(name, "(", spelled(*stamp.argument, *model_), ")") : name;
}

void Demands::note(std::optional<Obstacle>& first, const std::string& reason) const {
  if (first) return;
  const std::string lead =
      context.target.valid() ? absl::StrCat("in the value of ", name_of(context.target), ", ") : "";
  first = {lead + reason, context.span};
}

void Demands::note_clock(std::int64_t unit) {
  tick_ = tick_ == 0 ? unit : std::min(tick_, unit);
  note_unit(unit);
}

void Demands::keep_whole(const Reading& reading, const char* reason) {
  if (reading.is_present) return;
  whole_.insert(reading.cell);
  note(first_whole_, absl::StrCat("the age of ", name_of(reading.cell), " ", reason));
}

void Demands::demand_age(const Reading& stamp, double age) {
  if (!is_bounded(age, stamp.unit)) return keep_whole(stamp, "meets a number of unknown size");
  cutoffs_[stamp.cell] = std::max(cutoffs_[stamp.cell], age);
}

void Demands::demand_horizon(const Reading& reading, double count) {
  if (!is_bounded(count, reading.unit)) {
    return note(endless_horizon_, name_of(reading.cell) + " meets a number of unknown size");
  }
  horizon_ = std::max(horizon_, (count + 1) * static_cast<double>(reading.unit));
}

void Demands::compare(const Form& form, Bounds offset) {
  if (!form.added) return compare(form.negated(), {-offset.high, -offset.low});
  const Reading& later = *form.added;
  if (!form.subtracted) {
    is_relative_ = false;
    return demand_horizon(later, -offset.low);
  }
  const Reading& earlier = *form.subtracted;
  if (later.is_present && earlier.is_present) return;
  if (later.is_present) return demand_age(earlier, -offset.low);
  if (earlier.is_present) return demand_age(later, offset.high);
  if (!is_bounded(magnitude(offset), later.unit)) return expose(form);
  most_gap_ = std::max(most_gap_, magnitude(offset));
  note(gap_, absl::StrCat(name_of(later.cell), " is compared with ", name_of(earlier.cell),
                          ", not with the present time"));
}

void Demands::expose(const Form& form) {
  if (!form.added || !form.subtracted) {
    const CellId cell = form.added ? form.added->cell : form.subtracted.value_or(Reading()).cell;
    return note(breach_, name_of(cell) + " is used as a number, and not only in differences");
  }
  for (const Reading& reading : {*form.added, *form.subtracted}) {
    keep_whole(reading, "is used as a number, and not only compared");
  }
}

Shape Demands::expose(const Estimate& estimate) {
  for (const auto& [form, offset] : estimate.forms) expose(form);
  for (const Form& form : estimate.printed) expose(form);
  return estimate.shape();
}

// Two updates of a location clash unless their values are equal, and an update changes it unless
// it equals the old one. So storing compares too.
void Demands::store(const Reading& stamp, const Reading& source, Bounds offset) {
  if (stamps_.try_emplace(stamp.cell, stamp.unit).first->second != source.unit) {
    return note(breach_, "readings of different units are mixed");
  }
  if (source.is_present) {
    most_offset_ = std::max(most_offset_, magnitude(offset));
    demand_age(stamp, -offset.low);
    if (!is_bounded(offset.high, stamp.unit)) keep_whole(stamp, "starts from any number");
  } else if (magnitude(offset) == 0) {
    note(gap_, name_of(source.cell) + " is copied");
  } else {
    for (const Reading& reading : {source, stamp}) keep_whole(reading, "is counted on from");
  }
}

void Demands::store_plain(const Reading& stamp, const Shape& values, bool can_move) {
  if (!values.may_be(kinds::kNumber)) return;
  if (values.fractional) return note(breach_, name_of(stamp.cell) + " may hold a fraction");
  is_relative_ = is_relative_ && can_move;
  demand_horizon(stamp, values.bounds.high);
}

std::optional<std::int64_t> Demands::cutoff_of(CellId stamp) const {
  if (!gap_) {
    if (whole_.contains(stamp)) return std::nullopt;
    return cutoffs_.contains(stamp) ? static_cast<std::int64_t>(cutoffs_.at(stamp)) : 0;
  }
  const auto has_other_unit = [&](const auto& each) { return each.second != stamps_.at(stamp); };
  if (!whole_.empty() || std::ranges::any_of(stamps_, has_other_unit)) return std::nullopt;
  // A stamp that is yet to be set may lie that much nearer to an old one than the present does.
  double most = most_gap_ + most_offset_;
  for (const auto& [cell, cutoff] : cutoffs_) most = std::max(most, cutoff);
  return static_cast<std::int64_t>(most);
}

Timing Demands::conclude() const {
  Timing timing{.tick = tick_, .period = 1, .keeps_gaps = gap_.has_value(), .obstacle = breach_};
  for (const std::int64_t unit : units_) {
    const std::int64_t factor = unit / std::gcd(unit, timing.period);
    if (is_bounded(static_cast<double>(factor), timing.period)) {
      timing.period *= factor;
    } else if (!timing.obstacle) {
      timing.obstacle = {"the time is divided into periods that hardly ever meet", {}};
    }
  }
  if (timing.obstacle) return timing;

  bool is_cut = true;
  for (const auto& [cell, unit] : stamps_) {
    Stamp& stamp = timing.stamps.emplace_back(describe_(cell));
    stamp.unit = unit;
    stamp.cutoff = cutoff_of(cell);
    is_cut = is_cut && stamp.cutoff;
  }
  timing.is_relative = is_relative_;
  if (is_cut && !gap_ && !endless_horizon_) {
    const double periods = std::ceil(horizon_ / static_cast<double>(timing.period));
    timing.horizon = static_cast<std::int64_t>(periods) * timing.period;
  }
  if (!is_cut || (!is_relative_ && !timing.horizon)) {
    timing.obstacle = first_whole_ ? first_whole_ : gap_ ? gap_ : endless_horizon_;
  }
  return timing;
}

}  // namespace asmc::loops::timing
