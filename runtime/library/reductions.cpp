#include <asmc/exact_sum.h>
#include <asmc/library/asmetal.h>
#include <asmc/reductions.h>

namespace asmc::rt::reduce {

struct Sum::Rest {
  // The numbers of a list, and those of a set or a bag.
  double in_order = 0;
  ExactSum exact;
  Builder items;
  bool has_items = false;
};

void Sum::push_other(const Value& item) {
  if (rest_ == nullptr) {
    rest_ = new Rest;
    room_ = 0;
    rest_->exact.add(rest_->in_order = static_cast<double>(integers_));
    if (!takes_reals_) rest_->items.push(Word::small(integers_));
  }
  if (!takes_reals_ || (!item.word().is_small() && !item.word().is_real())) {
    rest_->items.push(item);
    rest_->has_items = true;
  } else if (kind_ == Kind::List) {
    rest_->in_order += item.word().number();
  } else {
    rest_->exact.add(item.word().number());
  }
}

void Sum::free_rest() noexcept { delete rest_; }

std::int64_t Sum::rest_as_integer(Site site) {
  return asmetal::int_sum(rest_->items.finish(kind_ == Kind::List ? kind_ : Kind::Bag), site);
}

double Sum::rounded() { return kind_ == Kind::List ? rest_->in_order : rest_->exact.rounded(); }

double Sum::finish_reals(Site site) {
  if (rest_ == nullptr) return static_cast<double>(integers_);
  // What is no real fails here.
  if (rest_->has_items) rest_->exact.add(asmetal::real_sum(rest_->items.finish(kind_), site));
  return rounded();
}

Value Sum::rest_as_number() { return rest_->has_items ? kUndef : Word::number(rounded()); }

}  // namespace asmc::rt::reduce
