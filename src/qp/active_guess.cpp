// Goldfarb and Idnani's dual method with updated factors, so that a round costs O(d^2). It runs in
// double-double: data printed from doubles often have ties that are broken in the 17th digit.
#include "qp/active_guess.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/hardware.hpp"

namespace ratecheck {
namespace {

using Float = DoubleDouble;
using Floats = std::vector<Float>;

constexpr double noise = 1e-27;       // a smaller relative violation is not pursued
constexpr double negligible = 1e-22;  // a smaller relative component counts as 0

Floats approximate(const ExactVector& exact) {
  Floats entries;
  for (const Fraction& entry : exact)
    entries.push_back(entry.sign() == 0 ? Float{} : to_hardware<Float>(entry).midpoint);
  return entries;
}

Float inner(const Floats& a, const Floats& b, std::size_t first = 0) {
  Float sum;
  for (std::size_t i = first; i < a.size(); ++i) {
    if (a[i].high != 0) sum = sum + a[i] * b[i];
  }
  return sum;
}

// to += factor * from, over the length of `from`
void add_multiple(Floats& to, Float factor, const Floats& from) {
  for (std::size_t i = 0; factor.high != 0 && i < from.size(); ++i)
    to[i] = to[i] + factor * from[i];
}

// The plane rotation that sends (a, b) to (length, 0).
class Rotation {
 public:
  Rotation(Float a, Float b) {
    const Float length = square_root(a * a + b * b);
    if (length.high == 0) return;
    cosine_ = a / length;
    sine_ = b / length;
  }

  void apply(Float& a, Float& b) const {
    const Float first = cosine_ * a + sine_ * b;
    b = cosine_ * b - sine_ * a;
    a = first;
  }

  void apply(Floats& a, Floats& b) const {
    for (std::size_t i = 0; i < a.size(); ++i) apply(a[i], b[i]);
  }

 private:
  Float cosine_{1};
  Float sine_;
};

// With the active normals as the columns of N: J'AJ = I and J'N = (R, 0), with R upper triangular.
// Both are kept by columns.
class Search {
 public:
  Search(const ExactMatrix& A, const ExactVector& u, const std::vector<Face>& faces)
      : x_(u.size()), skipped_(faces.size()) {
    factorise(A);
    const Floats pull = approximate(u);
    for (const Floats& column : J_) add_multiple(x_, inner(column, pull), column);
    for (const Face& face : faces) {
      const Floats normal = approximate(face.normal);
      const Float length = square_root(inner(normal, normal));
      const Float scale = length.high > 0 ? Float{1} / length : Float{1};
      add_multiple(normals_.emplace_back(u.size()), scale, normal);
      offsets_.push_back(scale * approximate({face.offset})[0]);
    }
  }

  ActiveGuess run() {
    const std::size_t most_rounds = 10 * (normals_.size() + x_.size());
    for (std::size_t round = 0; round < most_rounds; ++round) {
      spend(static_cast<Work>(10 * x_.size() * (normals_.size() + 4 * x_.size())));
      reach_ = std::max(reach_, std::sqrt(inner(x_, x_).high));
      const std::optional<std::size_t> face = most_violated();
      if (!face) break;
      if (take_in(*face)) continue;
      if (violation(*face).high > negligible * scale_of(*face)) return {active_, face};
      skipped_[*face] = true;
    }
    return {active_, std::nullopt};
  }

 private:
  // Gram-Schmidt on the unit vectors, in the inner product of A.
  void factorise(const ExactMatrix& A) {
    for (std::size_t k = 0; k < A.size(); ++k) {
      spend(static_cast<Work>(10 * k * A.size()));
      const Floats row = approximate(A[k]);
      Floats column(A.size());
      column[k] = Float{1};
      for (const Floats& earlier : J_) add_multiple(column, -inner(row, earlier), earlier);
      add_multiple(J_.emplace_back(A.size()), Float{1} / square_root(inner(row, column)), column);
    }
  }

  [[nodiscard]] Float violation(std::size_t face) const {
    return inner(normals_[face], x_) - offsets_[face];
  }

  [[nodiscard]] double scale_of(std::size_t face) const {
    return reach_ + std::abs(offsets_[face].high);
  }

  // Nothing also where the numbers have overflowed, since NaN fails each comparison.
  [[nodiscard]] std::optional<std::size_t> most_violated() const {
    std::optional<std::size_t> worst;
    double farthest = 0;
    for (std::size_t face = 0; face < normals_.size(); ++face) {
      const double excess = skipped_[face] ? 0 : violation(face).high;
      if (!(excess > farthest && excess > noise * scale_of(face))) continue;
      worst = face;
      farthest = excess;
    }
    return worst;
  }

  // How fast each active multiplier falls as the entering one rises: R^-1 times the top of `image`.
  [[nodiscard]] Floats rates_from(Floats image) const {
    Floats rates(R_.size());
    for (std::size_t k = R_.size(); k-- > 0;) {
      rates[k] = image[k] / R_[k][k];
      add_multiple(image, -rates[k], R_[k]);
    }
    return rates;
  }

  bool take_in(std::size_t entering) {
    for (Float multiplier;;) {
      Floats image;
      for (const Floats& column : J_) image.push_back(inner(normals_[entering], column));
      const Floats rates = rates_from(image);
      const Float slope = inner(image, image, active_.size());
      std::optional<Float> step;
      if (slope.high > negligible * negligible * inner(image, image).high)
        step = violation(entering) / slope;
      const bool moves = step.has_value();
      std::optional<std::size_t> leaving;
      for (std::size_t i = 0; i < rates.size(); ++i) {
        if (!(rates[i].high > negligible)) continue;
        const Float room = multipliers_[i] / rates[i];
        if (step && !is_less(room, *step)) continue;
        step = room;
        leaving = i;
      }
      if (!step) return false;
      for (std::size_t k = active_.size(); moves && k < J_.size(); ++k)
        add_multiple(x_, -*step * image[k], J_[k]);
      add_multiple(multipliers_, -*step, rates);
      multiplier = multiplier + *step;
      if (!leaving) {
        add(entering, std::move(image), multiplier);
        return true;
      }
      drop(*leaving);
    }
  }

  void add(std::size_t face, Floats image, Float multiplier) {
    for (std::size_t k = image.size() - 1; k > active_.size(); --k) {
      if (image[k].high == 0) continue;
      const Rotation rotation(image[k - 1], image[k]);
      rotation.apply(image[k - 1], image[k]);
      rotation.apply(J_[k - 1], J_[k]);
    }
    active_.push_back(face);
    skipped_[face] = true;
    multipliers_.push_back(multiplier);
    image.resize(active_.size());
    R_.push_back(std::move(image));
  }

  void drop(std::size_t position) {
    const auto offset = static_cast<std::ptrdiff_t>(position);
    skipped_[active_[position]] = false;
    active_.erase(active_.begin() + offset);
    multipliers_.erase(multipliers_.begin() + offset);
    R_.erase(R_.begin() + offset);
    for (std::size_t k = position; k < R_.size(); ++k) {
      const Rotation rotation(R_[k][k], R_[k][k + 1]);
      for (std::size_t j = k; j < R_.size(); ++j) rotation.apply(R_[j][k], R_[j][k + 1]);
      rotation.apply(J_[k], J_[k + 1]);
      R_[k].pop_back();
    }
  }

  std::vector<Floats> normals_;  // of length 1
  Floats offsets_;
  std::vector<Floats> J_;
  std::vector<Floats> R_;
  std::vector<std::size_t> active_;
  Floats multipliers_;  // of the active faces
  Floats x_;
  std::vector<bool> skipped_;  // active, or violated by rounding alone
  double reach_ = 0;           // the largest |x| so far, which sets the size of the errors in x
};

}  // namespace

ActiveGuess guess_active(const ExactMatrix& A, const ExactVector& u,
                         const std::vector<Face>& faces) {
  return faces.empty() ? ActiveGuess() : Search(A, u, faces).run();
}

}  // namespace ratecheck
