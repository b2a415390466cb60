// A value of any type: a word, or a counted reference to an immutable object.
#pragma once

#include <asmc/enumerations.h>
#include <asmc/word.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

using Kind = shared::ValueKind;

/// Counts are not atomic: a value belongs to one machine, and so to one thread at a time.
struct Object {
  std::uint32_t references = 1;
  Kind kind = Kind::Undef;
  /// The number of a data type that this list is known to have, or 0. Any change resets it.
  std::uint8_t known_type = 0;
  /// Bounds how deep the items are nested, and tells when they are all plain words.
  std::uint16_t item_rank = 0;
};

/// Frees an object that nothing refers to, without recursion however deep it is nested.
void destroy(Object* object) noexcept;

class Value {
 public:
  constexpr Value() = default;
  constexpr Value(Word word) : word_(word) {}  // NOLINT(google-explicit-constructor)
  Value(const Value& other) : word_(other.word_) {
    if (is_object()) ++object()->references;
  }
  Value(Value&& other) noexcept : word_(other.word_) { other.word_ = kUndef; }
  Value& operator=(const Value& other) { return *this = Value(other); }
  Value& operator=(Value&& other) noexcept {
    const Value old = adopt(word_);
    word_ = this == &other ? Value(old).release() : other.release();
    return *this;
  }
  ~Value() {
    if (is_object() && --object()->references == 0) destroy(object());
  }

  static Value integer(std::int64_t value) {
    if (Word::fits_small(value)) [[likely]] {
      return Word::small(value);
    }
    return adopt(large_integer(value));
  }
  /// Takes over one reference that the caller holds.
  static Value adopt(Word word) { return {word}; }
  static Value adopt(Object* object) {
    return adopt(Word::tagged(Word::Tag::Object, reinterpret_cast<std::intptr_t>(object)));
  }
  /// Counts a new reference, beside one that someone else holds.
  static Value share(Word word) {
    Value value = adopt(word);
    if (value.is_object()) ++value.object()->references;
    return value;
  }
  /// Hands this value's reference to the caller.
  Word release() {
    const Word word = word_;
    word_ = kUndef;
    return word;
  }

  Kind kind() const;
  /// The encoding. For an object it is an address, which equals no word that is a whole value.
  Word word() const { return word_; }
  bool is_object() const { return word_.has(Word::Tag::Object); }
  bool is_unset() const { return word_.is_unset(); }
  bool is_undef() const { return word_.is_undef(); }
  bool is_true() const { return word_.is_true(); }
  bool holds_items() const { return is_object() && object()->kind >= Kind::List; }

  /// The kind must be Integer.
  std::int64_t integer() const { return word_.is_small() ? word_.bits : large_integer(); }
  Object* object() const {
    return reinterpret_cast<Object*>(word_.payload());  // NOLINT(performance-no-int-to-ptr)
  }

 private:
  /// It gives a word, so that the caller's value need not be in memory.
  static Word large_integer(std::int64_t value);
  [[gnu::pure]] std::int64_t large_integer() const;

  Word word_;
};

/// A copy that counts no reference, so something else must keep the object alive.
union Borrowed {
  explicit Borrowed(const Value& owner) : value(owner.word()) {}
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;
  ~Borrowed() {}  // NOLINT(modernize-use-equals-default): a union's would be deleted.

  Value value;
};

[[gnu::pure]] bool equal_objects(const Value& left, const Value& right);

/// For templates that take either.
inline Word word_of(const Value& value) { return value.word(); }
inline Word word_of(Word word) { return word; }

/// Structural equality, which never fails. Values of different kinds differ.
inline bool operator==(const Value& left, const Value& right) {
  return left.word() == right.word() ||
         (left.is_object() && right.is_object() && equal_objects(left, right));
}

/// The one total order of values: negative, zero or positive. It never depends on addresses.
[[gnu::pure]] int compare(const Value& left, const Value& right);

struct Ascending {
  bool operator()(const Value& left, const Value& right) const { return compare(left, right) < 0; }
};

/// Equal values have equal hashes. It never depends on addresses.
[[gnu::pure]] std::uint64_t hash(const Value& value);

/// A read-only run of things that someone else keeps alive.
template <class T>
struct View {
  const T* first = nullptr;
  std::size_t count = 0;

  constexpr View() = default;
  constexpr View(const T* data, std::size_t size) : first(data), count(size) {}
  template <std::size_t Size>
  constexpr View(const T (&array)[Size]) : first(array), count(Size) {}  // NOLINT

  constexpr const T* begin() const { return first; }
  constexpr const T* end() const { return first + count; }
  constexpr std::size_t size() const { return count; }
  constexpr bool empty() const { return count == 0; }
  constexpr const T& operator[](std::size_t index) const { return first[index]; }
};

using Items = View<Value>;

/// What all objects that hold items begin with.
struct ItemsObject : Object {
  /// Null unless they are side by side. Those that are stay in place while a reference is held.
  Value* items = nullptr;
  std::uint32_t size = 0;
};

// The slow paths of what follows, for a collection whose items are not side by side.
struct TreeCursor;
TreeCursor* open_cursor(const ItemsObject& tree);
/// Empty at the end. They last until the next call.
Items next_items(TreeCursor& cursor) noexcept;
void close_cursor(TreeCursor* cursor) noexcept;
[[gnu::pure]] Word tree_item(const ItemsObject& tree, std::size_t index) noexcept;
Items flatten_tree(const ItemsObject& tree);

/// The items of a collection that someone else keeps alive, in their order.
class ItemRange {
 public:
  struct End {};

  /// An input iterator: what it refers to lasts until it moves on.
  class Iterator {
   public:
    using value_type = Value;
    using difference_type = std::ptrdiff_t;

    explicit Iterator(const ItemsObject& collection) {
      if (collection.items != nullptr) [[likely]] {
        read({collection.items, collection.size});
      } else {
        cursor_ = open_cursor(collection);
        read(next_items(*cursor_));
      }
    }
    Iterator(Iterator&& other) noexcept { *this = static_cast<Iterator&&>(other); }
    Iterator& operator=(Iterator&& other) noexcept {
      TreeCursor* const own = cursor_;
      next_ = other.next_;
      end_ = other.end_;
      is_done_ = other.is_done_;
      cursor_ = other.cursor_;
      other.cursor_ = own;
      return *this;
    }
    ~Iterator() {
      if (cursor_ != nullptr) close_cursor(cursor_);
    }

    const Value& operator*() const { return *next_; }
    Iterator& operator++() {
      if (++next_ == end_) [[unlikely]] {
        read(cursor_ != nullptr ? next_items(*cursor_) : Items());
      }
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(End) const { return is_done_; }

   private:
    void read(Items run) {
      next_ = run.begin();
      end_ = run.end();
      is_done_ = run.empty();
    }

    const Value* next_ = nullptr;
    const Value* end_ = nullptr;
    TreeCursor* cursor_ = nullptr;
    /// With this a loop compiles to one test for each item, which comparing the two does not.
    bool is_done_ = true;
  };

  explicit ItemRange(const ItemsObject& collection) : collection_(&collection) {}

  Iterator begin() const { return Iterator(*collection_); }
  static End end() { return {}; }
  std::size_t size() const { return collection_->size; }
  bool empty() const { return size() == 0; }

  /// Whether there is an item at the index, and it takes no call to get it.
  bool is_at_hand(std::size_t index) const {
    return index < size() && collection_->items != nullptr;
  }
  /// An item's encoding, which counts no reference. It takes logarithmic time at worst.
  Word word_at(std::size_t index) const {
    if (collection_->items != nullptr) [[likely]] {
      return collection_->items[index].word();
    }
    return tree_item(*collection_, index);
  }
  Value operator[](std::size_t index) const { return Value::share(word_at(index)); }

 private:
  const ItemsObject* collection_;
};

/// The value must hold items.
inline ItemRange items(const Value& value) {
  return ItemRange(*static_cast<const ItemsObject*>(value.object()));
}

/// One of them, for a collection whose items are known to be side by side.
inline const Value& flat_item(const Value& value, std::int64_t index) {
  return static_cast<const ItemsObject*>(value.object())->items[index];
}

/// All of them, side by side for as long as the value is held. That is free for a tuple or anything
/// else that was made in one go, but a large collection that has been changed is copied.
inline Items flat_items(const Value& value) {
  const auto& object = *static_cast<const ItemsObject*>(value.object());
  return object.items != nullptr ? Items(object.items, object.size) : flatten_tree(object);
}

}  // namespace asmc::rt
