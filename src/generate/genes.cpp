#include "generate/genes.hpp"

#include <rapidcheck/Random.h>

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

namespace ratecheck {
namespace {

constexpr int coarse_step = 256;  // between the values at which a fine gene starts

int below(int count, const RandomBits& random) {
  return static_cast<int>(random() % static_cast<std::uint64_t>(count));
}

int as_nudge(int value) { return value < fine_count / 2 ? value : value - fine_count; }

std::string group_of(const std::string& name) { return name.substr(0, name.find('.')); }

// A fine gene gives a shorter fraction the more often 2 divides it.
std::vector<int> simpler_values(const Gene& gene) {
  std::vector<int> values{0};
  if (!gene.is_fine()) {
    values = {0, 1, 2, gene.value / 2, gene.value - 1};
    std::erase_if(values, [&](int value) -> bool { return value < 0 || value >= gene.value; });
  }
  for (int step = fine_count / 4; gene.is_fine() && gene.value % step != 0; step /= 2) {
    const int down = gene.value - gene.value % step;
    values.insert(values.end(), {down, (down + step) % fine_count});
  }
  return values;
}

}  // namespace

// FNV-1a.
std::uint64_t fingerprint(const std::string& text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char letter : text) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  return hash;
}

int Chooser::pick(const std::string& name, int count) {
  return (gene(name, count) + std::exchange(rotation_, 0)) % count;
}

void Gene::move_by(int step) {
  const int moved = std::clamp(as_nudge(value) + step, -fine_count / 2, fine_count / 2 - 1);
  value = (moved + fine_count) % fine_count;
}

int Chooser::nudge(const std::string& name) { return as_nudge(gene(name, fine_count)); }

int Chooser::gene(const std::string& name, int count) {
  if (const auto known = used_.find(name); known != used_.end())
    return std::min(known->second.value, count - 1);
  int value = 0;
  if (const auto found = inherited_.find(name); found != inherited_.end()) {
    value = std::min(found->second.value, count - 1);
  } else if (key_) {
    // Drawn by name, since compilers evaluate the operands of an expression in different orders.
    rc::Random random(rc::Random::Key{*key_, fingerprint(name), 1, 0});
    const double simplicity = about_timing_ ? simplicity_.timing : simplicity_.problem;
    if (static_cast<double>(random.next() % 1000) >= 1000 * simplicity)
      value = static_cast<int>(random.next() % static_cast<std::uint64_t>(count));
    if (count == fine_count) value -= value % coarse_step;
  }
  used_[name] = {value, count};
  return value;
}

Genome mutated(Genome genome, const RandomBits& random) {
  if (genome.empty()) return genome;
  for (int changes = 1 + below(2, random) + below(2, random); changes > 0; --changes) {
    Gene& gene = std::next(genome.begin(), below(static_cast<int>(genome.size()), random))->second;
    const int kind = below(8, random);
    int value = below(gene.count, random);
    if (kind < 2) value = gene.value + (kind == 0 ? 1 : -1);
    if (kind >= 2 && kind < 5) value = gene.value == 0 ? gene.count - 1 : 0;
    gene.value = (value + gene.count) % gene.count;
  }
  return genome;
}

std::vector<Genome> simplifications(const Genome& genome) {
  std::vector<Genome> simpler;
  const auto offer = [&](const Genome& candidate) -> void {
    if (candidate != genome &&
        std::find(simpler.begin(), simpler.end(), candidate) == simpler.end())
      simpler.push_back(candidate);
  };
  std::set<std::string> groups;
  for (const auto& [name, gene] : genome) groups.insert(group_of(name));
  for (const std::string& group : groups) {
    Genome cleared = genome;
    for (auto& [name, gene] : cleared) gene.value = group_of(name) == group ? 0 : gene.value;
    offer(cleared);
  }
  // The map that matters need not be the first: drop one and move the rest up.
  for (int dropped = 0; genome.contains("l") && dropped < genome.at("l").value; ++dropped) {
    Genome fewer;
    for (const auto& [name, gene] : genome) {
      const int map = name.starts_with("map") ? name[3] - '0' : -1;
      if (map != dropped)
        fewer[map > dropped ? "map" + std::to_string(map - 1) + name.substr(4) : name] = gene;
    }
    --fewer["l"].value;
    offer(fewer);
  }
  for (const auto& [name, gene] : genome) {
    for (const int value : simpler_values(gene)) {
      Genome lowered = genome;
      lowered[name].value = value;
      offer(lowered);
    }
  }
  return simpler;
}

std::vector<Genome> alternatives(const Genome& genome) {
  std::vector<Genome> others;
  for (const auto& [name, gene] : genome) {
    for (int value = gene.value + 1; !gene.is_fine() && value < gene.count; ++value)
      others.emplace_back(genome)[name].value = value;
  }
  return others;
}

RandomBits random_stream(std::uint64_t seed, std::uint64_t stream) {
  const auto random = std::make_shared<rc::Random>(rc::Random::Key{seed, stream, 0, 0});
  return [random]() -> std::uint64_t { return random->next(); };
}

}  // namespace ratecheck
