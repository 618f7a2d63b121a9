#pragma once

// Boost.Math calls its special functions before main(), for compilers whose local statics are not
// thread-safe. That would be a tenth of the time that lzcheck takes to start, so this turns it off.
// These are Boost's private names, so other versions are left as they are.

#include <boost/math/distributions/students_t.hpp>
#include <boost/version.hpp>

#if BOOST_VERSION == 107400
namespace boost::math::detail {

struct NoInitializer {
  static void force_instantiate() {}
};

template <class Policy>
struct erf_inv_initializer<double, Policy> : NoInitializer {};
template <class Policy>
struct igamma_initializer<double, Policy> : NoInitializer {};
template <class Policy>
struct lgamma_initializer<double, Policy> : NoInitializer {};
template <class Policy, class Tag>
struct erf_initializer<double, Policy, Tag> : NoInitializer {};
template <class Policy, class Tag>
struct expm1_initializer<double, Policy, Tag> : NoInitializer {};

}  // namespace boost::math::detail
#endif
