#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "tapdyn/numeric/span.hpp"

// Interfaces to the store, the place where an ensemble keeps its arrays. A store is a run directory
// (store/record.hpp) or a MemoryStore.

namespace tapdyn {

/// A view of an array, with a pointer that keeps its memory alive. A vector has one column.
struct SharedArray : MatrixView {
  std::shared_ptr<const void> owner;
};

class ArrayWriter {
 public:
  using Append = std::function<void(ConstSpan)>;
  virtual ~ArrayWriter() = default;

  /// Stores the values that `produce` appends under `name`: as a matrix with `columns` columns, or
  /// as a vector if `columns` is 0.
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

  /// A cache for arrays, such as a factorisation, that depend only on the array `source` and on
  /// `parameter`. `compute` is called only if the store does not hold them under `name` already.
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
