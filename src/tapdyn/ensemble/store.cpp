#include "tapdyn/ensemble/store.hpp"

#include <algorithm>
#include <vector>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

void MemoryStore::write(const std::string& name, std::size_t columns,
                        const std::function<void(const Append&)>& produce) {
  const auto values = std::make_shared<std::vector<double>>();
  produce([&](ConstSpan more) { values->insert(values->end(), more.begin(), more.end()); });
  columns = std::max<std::size_t>(columns, 1);
  arrays_[name] = {{values->data(), values->size() / columns, columns}, values};
  derived_.clear();
}

SharedArray MemoryStore::array(const std::string& name) const {
  if (!arrays_.contains(name)) throw InputError("the store holds no array '{}'", name);
  return arrays_.at(name);
}

std::shared_ptr<const ArrayReader> MemoryStore::derived(
    const std::string& name, const std::string& /*source*/, double parameter,
    const std::function<void(ArrayWriter&)>& compute) const {
  auto& kept = derived_[{name, parameter}];
  if (!kept) {
    const auto store = std::make_shared<MemoryStore>();
    compute(*store);
    kept = store;
  }
  return kept;
}

}  // namespace tapdyn
