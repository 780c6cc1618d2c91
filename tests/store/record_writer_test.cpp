#include "tapdyn/store/record_writer.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "tapdyn/support/error.hpp"

namespace tapdyn::test {

struct RecordDirectory {
  RecordDirectory() {
    std::string name = std::filesystem::temp_directory_path() / "tapdyn-XXXXXX";
    BOOST_REQUIRE(mkdtemp(name.data()) != nullptr);
    path = std::filesystem::path(name) / "result.json";
  }
  ~RecordDirectory() {
    std::error_code ignored;
    std::filesystem::remove_all(path.parent_path(), ignored);
  }
  std::filesystem::path path;
  const std::vector<double> three{1, 2, 3};
};

BOOST_FIXTURE_TEST_SUITE(record_writers, RecordDirectory)

BOOST_AUTO_TEST_CASE(a_library_user_may_replace_a_result_with_one_of_another_kind) {
  for (const char* name : {"a", "b"}) {
    RecordWriter out(path);
    out.put(name, three);
    out.commit(Json::object(), Json::object());
  }
  BOOST_TEST(Record(path, "").array("b").flat()[2] == 3);
  BOOST_TEST(!std::filesystem::exists(path.parent_path() / "a.npy"));
}

BOOST_AUTO_TEST_CASE(a_ragged_array_is_refused_and_cannot_be_committed) {
  RecordWriter out(path);
  BOOST_CHECK_THROW(out.write("a", 2, [&](const auto& append) { append(three); }), InputError);
  BOOST_CHECK_THROW(out.commit(Json::object(), Json::object()), InputError);
  BOOST_TEST(!std::filesystem::exists(path));
}

BOOST_AUTO_TEST_CASE(wrong_names_and_wrong_calls_are_refused) {
  BOOST_CHECK_THROW(RecordWriter(path.parent_path() / ""), InputError);
  RecordWriter out(path);
  out.text("a.txt", "a");
  for (const char* name : {"", "a.txt", "result.json", "../a.txt"}) {
    BOOST_CHECK_THROW(out.text(name, "b"), InputError);
  }
  BOOST_CHECK_THROW(out.commit(Json::object(), Json::array()), InputError);
  out.commit(Json::object(), Json::object());
  BOOST_CHECK_THROW(out.commit(Json::object(), Json::object()), InputError);
  BOOST_CHECK_THROW(out.put("late", three), InputError);
  BOOST_CHECK_THROW((void)Record(path, "").derived("factor", "absent", 0, {}), InputError);
}

BOOST_AUTO_TEST_CASE(only_what_was_appended_can_be_replaced) {
  PendingFile file(path);
  file.append("ab");
  BOOST_CHECK_THROW(file.replace_start("abc"), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
