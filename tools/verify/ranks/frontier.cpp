#include "tools/verify/ranks/frontier.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::verify {

void Frontier::begin_batch(std::uint64_t place, std::size_t width) {
  if (!batches_.empty() && batches_.back().place == batches_.back().end) batches_.pop_back();
  batches_.push_back({place, place, width + 1, {}});
}

void Frontier::add(Address address, Bits state) {
  Batch& batch = batches_.back();
  batch.rows.put(address.word());
  batch.rows.put_words(state);
  ++batch.end;
}

void Frontier::deal(Round round, std::vector<Parcel>& parcels) {
  for (; !batches_.empty(); batches_.pop_front()) {
    for (Batch& batch = batches_.front(); batch.place < batch.end;) {
      const std::uint64_t rank = (batch.place - round.first) / round.length;
      if (rank >= parcels.size()) return;
      const std::uint64_t end = std::min(batch.end, round.first + (rank + 1) * round.length);
      const std::uint64_t count = end - batch.place;
      parcels[rank].put(std::exchange(batch.place, end));
      parcels[rank].put(count);
      parcels[rank].put(batch.width);
      parcels[rank].put_words(batch.rows.take_words(count * batch.width));
    }
  }
}

void Frontier::collect(std::vector<Parcel>& parcels, StateTable& states,
                       std::vector<Address>& addresses) {
  struct Piece {
    std::uint64_t place;
    Rows rows;
  };
  std::vector<Piece> pieces;
  for (Parcel& parcel : parcels) {
    while (!parcel.is_read()) {
      const std::uint64_t place = parcel.take();
      const std::size_t count = parcel.take();
      const std::size_t width = parcel.take();
      pieces.push_back({place, {parcel.take_words(count * width), width}});
    }
  }
  std::ranges::sort(pieces, {}, &Piece::place);
  states.clear();
  addresses.clear();
  for (const auto& [place, rows] : pieces) {
    for (std::size_t index = 0, count = rows.size(); index < count; ++index) {
      addresses.push_back(Address::of(rows[index].front()));
      states.insert(rows[index].subspan(1));
    }
  }
}

}  // namespace asmc::rt::verify
