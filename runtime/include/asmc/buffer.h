// A growable array that costs generated code no standard header.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <new>

namespace asmc::rt {

/// Doubles the block and its capacity. Throws `std::bad_alloc`.
void* grow_block(void* block, std::uint32_t& capacity, std::size_t item_size);
void free_block(void* block) noexcept;

/// Items are moved as bytes when it grows, which values and plain structs of them allow.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() {
    truncate(0);
    free_block(items_);
  }

  void push(T item) {
    if (size_ == capacity_) [[unlikely]] {
      grow();
    }
    new (items_ + size_++) T(static_cast<T&&>(item));
  }
  template <class... Parts>
  [[gnu::always_inline]] void push_within_capacity(Parts&&... parts) {
    new (items_ + size_++) T(static_cast<Parts&&>(parts)...);
  }
  [[gnu::always_inline]] void append(View<T> more) {
    while (capacity_ - size_ < more.size()) [[unlikely]] {
        grow();
      }
    T* next = items_ + size_;
    size_ += static_cast<std::uint32_t>(more.size());
    for (const T& item : more) new (next++) T(item);
  }
  /// So that so many more fit without its moving.
  void make_room(std::uint32_t more) {
    while (capacity_ - size_ < more) grow();
  }
  /// It must not be empty.
  T pop() {
    T item = static_cast<T&&>(items_[--size_]);
    items_[size_].~T();
    return item;
  }
  void truncate(std::uint32_t size) {
    T* const old_end = end();
    size_ = size;
    for (T* item = end(); item < old_end; ++item) item->~T();
  }

  void swap(Buffer& other) {
    exchange(items_, other.items_);
    exchange(size_, other.size_);
    exchange(capacity_, other.capacity_);
  }

  /// Empties it, where no item needs its destructor.
  void forget() { size_ = 0; }

  std::uint32_t size() const { return size_; }
  bool is_full() const { return size_ == capacity_; }
  bool empty() const { return size_ == 0; }
  T& operator[](std::uint32_t index) { return items_[index]; }
  const T& operator[](std::uint32_t index) const { return items_[index]; }
  View<T> view() const { return {items_, size_}; }
  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }

 private:
  template <class Member>
  static void exchange(Member& one, Member& other) {
    const Member first = one;
    one = other;
    other = first;
  }
  [[gnu::noinline, gnu::cold]] void grow() {
    items_ = static_cast<T*>(grow_block(items_, capacity_, sizeof(T)));
  }

  T* items_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace asmc::rt
