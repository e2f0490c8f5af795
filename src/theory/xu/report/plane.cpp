#include "theory/xu/report/plane.hpp"

#include <fmt/format.h>

#include <complex>
#include <set>

#include "number/obstacles.hpp"
#include "orbit/hardware_map.hpp"
#include "plot/chart.hpp"
#include "typeset/notation.hpp"

namespace ratecheck {
namespace {

using Planar = std::complex<double>;

constexpr std::int64_t most_steps = 200'000;
constexpr std::size_t steps_joined = 30;
constexpr std::size_t most_sets = 200;
constexpr double cell = 2;    // later terms that share a square of this side share a dot
constexpr double far = 2000;  // outside the picture, from anywhere in it

Planar planar(const ExactVector& x) { return {x[0].approximate(), x[1].approximate()}; }

std::string text(Planar spot) { return fmt::format("{:.1f} {:.1f}", spot.real(), spot.imag()); }

// It ends where the budget or the precision does.
std::vector<Planar> orbit_of(XuModel& model, std::int64_t last, Work work) {
  std::vector<Planar> orbit;
  try {
    const Budget budget(work);
    const std::shared_ptr<BlockSource> source = model.orbits().channels().front().source;
    for (std::int64_t n = 0; n <= last;) {
      const BlockPointer<DoubleDouble> block = source->block_with<DoubleDouble>(n);
      for (; n <= last && n < block->end(); ++n) {
        const Planar x(block->midpoints[block->position(0, n)].high,
                       block->midpoints[block->position(1, n)].high);
        if (!(block->radii[block->position(0, n)] <= 1e-9 * (1 + std::abs(x)) &&
              std::abs(x) < hardware_range))
          return orbit;
        orbit.push_back(x);
      }
    }
  } catch (const Obstacle&) {
    return orbit;
  }
  return orbit;
}

// Both axes have one scale, so that angles and circles are true.
class View {
 public:
  explicit View(const std::vector<Planar>& spots) {
    Planar low = spots[0];
    Planar high = spots[0];
    for (const Planar& spot : spots) {
      low = {std::min(low.real(), spot.real()), std::min(low.imag(), spot.imag())};
      high = {std::max(high.real(), spot.real()), std::max(high.imag(), spot.imag())};
    }
    centre_ = (low + high) / 2.0;
    double unit =
        1.5 * std::max((high - low).real() / Frame::width, (high - low).imag() / frame.height);
    if (unit == 0) unit = 4 / Frame::width;
    scale_ = 1 / std::max({unit, 1e-14 * std::abs(centre_), 1e-100});
  }

  // From the top left corner of the frame.
  [[nodiscard]] Planar at(Planar spot) const {
    return middle() + std::conj(spot - centre_) * scale_;
  }

  [[nodiscard]] std::vector<Tick> ticks(bool across) const {
    const double length = (across ? Frame::width : frame.height) / scale_;
    const double first = (across ? centre_.real() : centre_.imag()) - length / 2;
    const bool is_long = std::abs(first) > 1000 * length || length > 1e4 || length < 1e-3;
    std::vector<Tick> all;
    for (const double value : round_values(first, first + length, is_long ? 3 : 7)) {
      all.push_back({(value - first) / length,
                     fmt::format("{}{:.6g}", value < 0 ? "−" : "", std::abs(value))});
    }
    return all;
  }

  [[nodiscard]] std::string set(const Map& map) const {
    if (const auto* plane = map.as<Halfspace>())
      return side(plane->normal, plane->offset, plane->is_hyperplane);
    if (const auto* box = map.as<Box>()) return rectangle(*box);
    if (const auto* ball = map.as<Sphere>()) return disc(*ball);
    const auto* affine = map.as<Affine>();
    return affine != nullptr ? fixed_points(*affine) : "";
  }

  Frame frame{340};

 private:
  [[nodiscard]] Planar middle() const { return {Frame::width / 2, frame.height / 2}; }

  // The edge lies at `distance` from the middle, in the direction `outward`.
  [[nodiscard]] std::string edge(Planar outward, double distance, bool is_line) const {
    const Planar foot = middle() + outward * std::clamp(distance, -far / 2, far / 2);
    const Planar along = outward * Planar(0, far);
    std::string path = fmt::format("M{}L{}", text(foot - along), text(foot + along));
    if (!is_line) path += fmt::format("l{}l{}z", text(-far * outward), text(-2.0 * along));
    return R"(<path class="set" d=")" + path + "\"/>";
  }

  [[nodiscard]] std::string side(const ExactVector& normal, const Fraction& offset,
                                 bool is_line) const {
    const Fraction largest = std::max(abs(normal[0]), abs(normal[1]));
    if (largest == 0) return "";
    const Planar direction = planar((1 / largest) * normal);
    const ExactVector centre{Fraction::from_double(centre_.real()),
                             Fraction::from_double(centre_.imag())};
    const double distance = ((offset - dot(normal, centre)) / largest).approximate();
    return edge(std::conj(direction) / std::abs(direction), distance / std::abs(direction) * scale_,
                is_line);
  }

  [[nodiscard]] std::string rectangle(const Box& box) const {
    const auto corner = [&](const std::vector<std::optional<Fraction>>& bounds,
                            double missing) -> Planar {
      const auto entry = [&](std::size_t i) -> double {
        return std::clamp(bounds[i] ? bounds[i]->approximate() : missing, -1e150, 1e150);
      };
      const Planar spot = at({entry(0), entry(1)});
      return {std::clamp(spot.real(), -far, far), std::clamp(spot.imag(), -far, far)};
    };
    const Planar low = corner(box.lower, -infinity);
    const Planar high = corner(box.upper, infinity);
    return fmt::format(R"(<path class="set" d="M{}H{:.1f}V{:.1f}H{:.1f}z"/>)", text(low),
                       high.real(), high.imag(), low.real());
  }

  // A browser draws a huge circle badly, and here it looks like a half-plane anyway.
  [[nodiscard]] std::string disc(const Sphere& ball) const {
    const Planar centre = at(planar(ball.center));
    const double radius = ball.radius.approximate() * scale_;
    const double distance = std::abs(middle() - centre);
    if (!(std::max(radius, distance) < 1e14)) return "";
    if (radius > 1e5) {
      return edge(distance > 0 ? (middle() - centre) / distance : Planar(1), radius - distance,
                  false);
    }
    return fmt::format(R"(<circle class="set" cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", centre.real(),
                       centre.imag(), std::max(radius, 1.0));
  }

  // The solutions of (I - L) x = b: a point, a line, or everything.
  [[nodiscard]] std::string fixed_points(const Affine& map) const {
    const ExactMatrix M = ExactMatrix::scaled_identity(2, 1) - map.matrix;
    const ExactVector& b = map.shift;
    const Fraction determinant = M[0][0] * M[1][1] - M[0][1] * M[1][0];
    if (determinant == 0) return is_zero(M[0]) ? side(M[1], b[1], true) : side(M[0], b[0], true);
    const ExactVector point{(b[0] * M[1][1] - b[1] * M[0][1]) / determinant,
                            (b[1] * M[0][0] - b[0] * M[1][0]) / determinant};
    return disc(Sphere(point, Fraction::from_double(9 / scale_)));
  }

  Planar centre_;
  double scale_ = 1;
};

std::string drawn_orbit(const std::vector<Planar>& orbit, const View& view) {
  std::string line;
  std::string dots;
  std::set<std::pair<long, long>> taken;
  for (std::size_t n = 0; n < orbit.size(); ++n) {
    const Planar spot = view.at(orbit[n]);
    if (n <= steps_joined) line += (n == 0 ? "M" : "L") + text(spot);
    if (taken.emplace(std::lround(spot.real() / cell), std::lround(spot.imag() / cell)).second)
      dots += "M" + text(spot) + "h0";
  }
  return fmt::format(R"(<path class="trail first" d="{}"/><path class="dots first" d="{}"/>)", line,
                     dots);
}

}  // namespace

std::string plane_figure(XuModel& model, std::int64_t last, std::optional<std::int64_t> marked,
                         Work work) {
  if (!model.given().has_iteration || model.iteration().problem.dimension() != 2) return "";
  const std::vector<Map> maps = simplified(model.iteration().problem).problem.maps;
  const std::vector<Planar> orbit = orbit_of(model, std::min(last, most_steps), work);
  const Planar solution = planar(model.solution().x);
  if (orbit.empty() || !(std::abs(solution) < hardware_range)) return "";
  std::vector<Planar> spots = orbit;
  spots.push_back(solution);
  const View view(spots);

  std::string sets;
  for (std::size_t i = 0; i < std::min(maps.size(), most_sets); ++i) sets += view.set(maps[i]);
  std::string marks;
  std::vector<std::pair<std::string, std::string>> legend{{"set", "the fixed points of each map"},
                                                          {"curve first", "the orbit"}};
  const auto mark = [&](const std::string& style, Planar spot, const std::string& label) -> void {
    marks += fmt::format(R"(<circle class="mark {}" cx="{:.1f}" cy="{:.1f}" r="5.5"/>)", style,
                         view.at(spot).real(), view.at(spot).imag());
    legend.emplace_back("mark " + style, label);
  };
  mark("start", orbit[0], math::name("x0").html());
  mark("solution", solution, "the solution " + math::name("xstar").html());
  if (marked && *marked >= 0 && static_cast<std::size_t>(*marked) < orbit.size()) {
    mark("violation", orbit[static_cast<std::size_t>(*marked)],
         typeset_text(fmt::format("x({})", *marked)).html() + ", at the violation");
  }
  // An inner <svg> clips the sets to the frame.
  const std::string body =
      view.frame.grid(view.ticks(true), view.ticks(false), "") +
      fmt::format(
          R"(<svg x="{}" y="{}" width="{}" height="{}"><g fill-opacity="{:.3f}">{}</g>{}{}</svg>)",
          Frame::left, Frame::top, Frame::width, view.frame.height,
          0.4 / static_cast<double>(std::clamp<std::size_t>(maps.size(), 3, most_sets)), sets,
          drawn_orbit(orbit, view), marks);
  std::string caption = fmt::format("Every term up to n = {} is under a dot.", orbit.size() - 1);
  if (orbit.size() > steps_joined + 1)
    caption += fmt::format(" A line joins the first {} steps.", steps_joined);
  if (maps.size() > most_sets) caption += fmt::format(" Only {} of the sets are drawn.", most_sets);
  return view.frame.figure({"plane", "The sets and the orbit", caption}, body, legend);
}

}  // namespace ratecheck
