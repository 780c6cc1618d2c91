#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "tapdyn/numeric/span.hpp"

// Where an ensemble keeps its arrays: a run directory (store/record.hpp), or memory.

namespace tapdyn {

/// An array together with whatever keeps it alive. A vector has one column.
struct SharedArray : MatrixView {
  std::shared_ptr<const void> owner;
};

class ArrayWriter {
 public:
  using Append = std::function<void(ConstSpan)>;
  virtual ~ArrayWriter() = default;

  /// Stores what `produce` appends, as rows of `columns` entries, or as a vector if that is 0.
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

  /// Arrays that depend on the array `source` and on `parameter` alone. `compute` is called only
  /// if the store does not hold them under `name` already.
  [[nodiscard]] virtual std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const = 0;
};

/// Holds one instance, for programs that need no run directory.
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
