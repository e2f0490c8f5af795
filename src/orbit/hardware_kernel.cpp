#include "orbit/hardware_kernel.hpp"

#include <array>

#include "number/instruction_set.hpp"

namespace ratecheck {
namespace {

// With a fixed width the point lives in registers. `fixed` = 0 stands for any width.
template <class Number, std::size_t fixed, bool fused>
class MidpointMachine {
 public:
  using Operation = typename MidpointProgram<Number>::Operation;

  explicit MidpointMachine(const MidpointProgram<Number>& program)
      : width_(program.width), pitch_(program.pitch) {
    if constexpr (fixed == 0) x_ = work_ = Coordinates(width_);
  }

  void load(const Number* vector) {
    for (std::size_t i = 0; i < d(); ++i) x_[i] = vector[at(i)];
  }

  void store(Number* vector) const {
    for (std::size_t i = 0; i < d(); ++i) vector[at(i)] = x_[i];
  }

  // The point comes last, since the others need not wait for it.
  void add(const Operation& sum, const Number* row) {
    for (std::size_t i = 0; i < d(); ++i) work_[i] = Number{};
    for (const auto& [coefficient, vector] : sum.others) {
      for (std::size_t i = 0; i < d(); ++i)
        work_[i] = multiply_add<fused>(row[coefficient], row[vector + at(i)], work_[i]);
    }
    for (std::size_t i = 0; i < d(); ++i)
      x_[i] = multiply_add<fused>(row[sum.coefficient], x_[i], work_[i]);
  }

  void apply(const Move<Number>& move) {
    using Kind = typename Move<Number>::Kind;
    if (move.kind == Kind::affine) return multiply(move.first.data(), move.second.data());
    if (move.kind <= Kind::hyperplane) return project_on_plane(move, move.kind == Kind::halfspace);
    if (move.kind == Kind::box) return project_on_box(move);
    return move.kind == Kind::ball ? project_on_ball(move) : bend(move);
  }

 private:
  using Coordinates =
      std::conditional_t<fixed == 0, std::vector<Number>, std::array<Number, fixed>>;

  [[nodiscard]] std::size_t d() const { return fixed == 0 ? width_ : fixed; }
  [[nodiscard]] Offset at(std::size_t i) const { return static_cast<Offset>(i) * pitch_; }

  // The error bounds hold for any order of summation, and each step waits for the longest chain.
  [[nodiscard]] static Number in_two_chains(const Number* a, std::size_t stride, const Number* b,
                                            Number sum) {
    Number other = a[0] * b[0];
    sum = multiply_add<fused>(a[stride], b[1], sum);
    other = multiply_add<fused>(a[2 * stride], b[2], other);
    if constexpr (fixed > 3) sum = multiply_add<fused>(a[3 * stride], b[3], sum);
    return sum + other;
  }

  [[nodiscard]] Number dot(const Number* a, const Number* b, Number sum) const {
    if constexpr (fixed == 0 && std::is_same_v<Number, double>) {
#pragma omp simd reduction(+ : sum)
      for (std::size_t i = 0; i < d(); ++i) sum += a[i] * b[i];
    } else if constexpr (fixed > 2) {
      sum = in_two_chains(a, 1, b, sum);
    } else {
      for (std::size_t i = 0; i < d(); ++i) sum = multiply_add<fused>(a[i], b[i], sum);
    }
    return sum;
  }

  // M x + shift, for M stored by columns. Four columns at a time save loads and stores.
  void multiply(const Number* __restrict columns, const Number* shift) {
    Number* __restrict sum = work_.data();
    const std::size_t n = d();
    for (std::size_t i = 0; i < n; ++i)
      sum[i] = fixed > 2 ? in_two_chains(columns + i, n, x_.data(), shift[i]) : shift[i];
    std::size_t j = fixed > 2 ? n : 0;
    for (; fixed == 0 && j + 4 <= n; j += 4) {
      const std::array<Number, 4> factors{x_[j], x_[j + 1], x_[j + 2], x_[j + 3]};
      for (std::size_t i = 0; i < n; ++i) {
        Number entry = sum[i];
        for (std::size_t k = 0; k < 4; ++k)
          entry = multiply_add<fused>(columns[(j + k) * n + i], factors[k], entry);
        sum[i] = entry;
      }
    }
    for (; j < n; ++j) {
      const Number factor = x_[j];
      for (std::size_t i = 0; i < n; ++i)
        sum[i] = multiply_add<fused>(columns[j * n + i], factor, sum[i]);
    }
    for (std::size_t i = 0; i < n; ++i) x_[i] = sum[i];
  }

  void project_on_plane(const Move<Number>& move, bool is_one_sided) {
    const Number slack = dot(move.first.data(), x_.data(), move.scalar);
    if (is_one_sided && leading(slack) <= 0) return;
    for (std::size_t i = 0; i < d(); ++i) x_[i] = multiply_add<fused>(move.second[i], slack, x_[i]);
  }

  void project_on_box(const Move<Number>& move) {
    for (std::size_t i = 0; i < d(); ++i) {
      const Number inside = smaller(larger(x_[i], move.first[i]), move.second[i]);
      x_[i] = multiply_add<fused>(move.factor, inside - x_[i], x_[i]);
    }
  }

  void project_on_ball(const Move<Number>& move) {
    for (std::size_t i = 0; i < d(); ++i) work_[i] = x_[i] - move.first[i];
    const Number distance = square_root(dot(work_.data(), work_.data(), Number{}));
    if (!is_less(move.scalar, distance)) return;
    const Number pull = move.factor * (move.scalar / distance - Number{1});
    for (std::size_t i = 0; i < d(); ++i) x_[i] = multiply_add<fused>(pull, work_[i], x_[i]);
  }

  void bend(const Move<Number>& move) {
    for (std::size_t i = 0; i < d(); ++i)
      work_[i] = multiply_add<fused>(move.factor, x_[i], move.scalar);
    for (std::size_t j = 0; j < move.first.size(); ++j) {
      for (std::size_t i = 0; i < d(); ++i)
        work_[i] =
            multiply_add<fused>(move.second[j], larger(x_[i] - move.first[j], Number{}), work_[i]);
    }
    for (std::size_t i = 0; i < d(); ++i) x_[i] = work_[i];
  }

  std::size_t width_;
  Offset pitch_;
  Coordinates x_{};
  Coordinates work_{};
};

template <class Number, std::size_t fixed>
void run_with_width(const MidpointProgram<Number>& program, Number* numbers, Offset first,
                    Offset end, std::int64_t time) {
  using Operation = typename MidpointProgram<Number>::Operation;

  // The maps come in turn, so a pointer spares the division.
  std::vector<const HardwareMap<Number>*> turns;
  for (const Operation& operation : program.operations) {
    const std::int64_t count = std::ssize(operation.maps);
    turns.push_back(count == 0 ? nullptr
                               : operation.maps.data() + (time + operation.phase) % count);
  }
  run_kernel([=, &program, &turns]<bool fused>() -> void {
    MidpointMachine<Number, fixed, fused> machine(program);
    machine.load(numbers + first + program.operations.front().input);
    for (Number* row = numbers + first; row != numbers + end; ++row) {
      const HardwareMap<Number>** turn = turns.data();
      for (const Operation& operation : program.operations) {
        if (!operation.is_held) machine.load(row + operation.input);
        if (const HardwareMap<Number>* map = *turn) {
          for (const Move<Number>& move : map->moves) machine.apply(move);
          *turn = map == &operation.maps.back() ? operation.maps.data() : map + 1;
        } else {
          machine.add(operation, row);
        }
        machine.store(row + operation.output);
        ++turn;
      }
    }
  });
}

}  // namespace

// Double-double arithmetic is slow enough for a point in memory.
template <class Number>
void run_midpoints(const MidpointProgram<Number>& program, Number* numbers, Offset first,
                   Offset end, std::int64_t time) {
  if constexpr (std::is_same_v<Number, double>) {
    constexpr std::array kernels{run_with_width<double, 0>, run_with_width<double, 1>,
                                 run_with_width<double, 2>, run_with_width<double, 3>,
                                 run_with_width<double, 4>};
    kernels[program.width < kernels.size() ? program.width : 0](program, numbers, first, end, time);
  } else {
    run_with_width<Number, 0>(program, numbers, first, end, time);
  }
}

template void run_midpoints(const MidpointProgram<double>&, double*, Offset, Offset, std::int64_t);
template void run_midpoints(const MidpointProgram<DoubleDouble>&, DoubleDouble*, Offset, Offset,
                            std::int64_t);

}  // namespace ratecheck
