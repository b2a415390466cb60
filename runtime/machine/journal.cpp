#include <asmc/journal.h>

namespace asmc::rt {

void Journal::grow(std::size_t entries) {
  while (capacity_ < entries) {
    first_ = static_cast<Entry*>(grow_block(first_, capacity_, sizeof(Entry)));
    clear();
  }
}

}  // namespace asmc::rt
