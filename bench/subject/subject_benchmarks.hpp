#pragma once

#include <vector>

#include "bench/subject/subject_choice.hpp"
#include "bench/suite/job.hpp"

namespace lzcheck::bench {

/// Adds the subject's benchmarks, if there is a subject, to `all`, where it finds their
/// peers. A subject's time is the CPU time of its processes, and its memory the peak of the
/// largest.
void add_subject_benchmarks(std::vector<Benchmark>& all, const std::vector<DataSet>& data_sets,
                            const SubjectChoice& choice);

}  // namespace lzcheck::bench
