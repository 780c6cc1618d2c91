#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "tapdyn/numeric/span.hpp"

// Interfaces to the store, the place where an ensemble keeps its arrays. A store is a run directory
// (store/record.hpp) or a MemoryStore.

namespace tapdyn {

/// A view of a matrix, with a shared pointer that keeps the matrix's memory alive. A vector is
/// represented as a matrix with one column.
struct SharedArray : MatrixView {
  std::shared_ptr<const void> owner;
};

class ArrayWriter {
 public:
  using Append = std::function<void(ConstSpan)>;
  virtual ~ArrayWriter() = default;

  /// Stores an array called `name`. The callback `produce` supplies the values, in one or more
  /// pieces, by calling the Append function that it is given. The array is a matrix with `columns`
  /// columns, or a vector if `columns` is 0.
  virtual void write(const std::string& name, std::size_t columns,
                     const std::function<void(const Append&)>& produce) = 0;

  void put(const std::string& name, ConstSpan values) {
    write(name, 0, [&](const Append& append) { append(values); });
  }
  void put(const std::string& name, MatrixView values) {
    write(name, values.columns, [&](const Append& append) { append(values.flat()); });
  }
};

class ArrayReader {
 public:
  virtual ~ArrayReader() = default;
  [[nodiscard]] virtual SharedArray array(const std::string& name) const = 0;

  /// Returns cached arrays, such as a factorisation, that depend only on the stored array called
  /// `source` and on the number `parameter`. `name` identifies the entry in the cache. If the entry
  /// is missing, the callback `compute` is called to write the arrays.
  [[nodiscard]] virtual std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const = 0;
};

/// A store that keeps one instance in memory, for programs that need no run directory.
class MemoryStore final : public ArrayWriter, public ArrayReader {
 public:
  void write(const std::string& name, std::size_t columns,
             const std::function<void(const Append&)>& produce) override;
  [[nodiscard]] SharedArray array(const std::string& name) const override;
  [[nodiscard]] std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const override;

 private:
  std::map<std::string, SharedArray> arrays_;
  mutable std::map<std::pair<std::string, double>, std::shared_ptr<const ArrayReader>> derived_;
};

}  // namespace tapdyn
