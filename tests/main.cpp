#define BOOST_TEST_MODULE tapdyn
#include <boost/test/unit_test.hpp>
