// The inner loops of an orbit in hardware. The midpoints are the plain floating-point iteration,
// and nothing else is done while they run. The radii never feed back into them, so they are worked
// out afterwards for a whole block, in loops that vectorise.
//
// All numbers lie in columns, which have one entry for each row of the block. A vector takes
// `width` columns in a row. A place is an offset: where its first column has the row 0.
#pragma once

#include "orbit/hardware_map.hpp"

namespace ratecheck {

using Offset = std::ptrdiff_t;

template <class Number>
struct MidpointProgram {
  struct Addend {
    Offset coefficient = 0;
    Offset vector = 0;
  };

  // The image of `input` under one of `maps`, or else coefficient * input + the others.
  struct Operation {
    Offset input = 0;
    Offset output = 0;
    bool is_held = false;  // the input is the result of the operation before
    std::vector<HardwareMap<Number>> maps;
    std::int64_t phase = 0;  // the map is number (time + phase) mod their count
    Offset coefficient = 0;
    std::vector<Addend> others;
  };

  std::size_t width = 0;
  Offset pitch = 0;  // from one column to the next
  std::vector<Operation> operations;
};

// Fills the rows first..end - 1, of which `first` has the time `time`.
template <class Number>
void run_midpoints(const MidpointProgram<Number>& program, Number* numbers, Offset first,
                   Offset end, std::int64_t time);

// The radius of a node is error + the sum of gain * radius over the earlier terms that the step
// reads. Each of these is a column of `bounds`.
struct RadiusProgram {
  struct Node {
    Offset midpoint = 0;
    Offset size = 0;       // at least the l1 norm of the midpoint
    Offset own_error = 0;  // of an image: what the map adds at the midpoint of its argument
    Offset error = 0;
    Offset gains = 0;  // one column for each earlier term
  };

  struct Addend {
    Node node;
    Offset coefficient = 0;  // in `numbers`
    Offset coefficient_radius = 0;
    double lipschitz = 0;  // of an image: its Stretch, with the two bounds rounded up
    double centre = 0;
    double radius = 0;
  };

  struct Group {
    Node point;
    std::optional<Addend> own;
    std::vector<Addend> images;
  };

  // An image has one group, with the map's bounds in `own`.
  struct Operation {
    Node result;
    bool is_image = false;
    double error_slope = 0;  // for a sum: its rounding unit
    double error_floor = 0;
    std::vector<Group> groups;
  };

  struct Output {
    Node node;
    Offset radius = 0;
  };

  std::size_t width = 0;
  Offset pitch = 0;
  std::vector<Operation> operations;
  std::vector<Offset> earlier;  // their radii
  std::vector<Output> outputs;
  Offset spare = 0;  // one column
};

template <class Number>
void run_radii(const RadiusProgram& program, const Number* numbers, double* bounds, Offset first,
               Offset end);

double total(const double* column, Offset count);  // rounded in any order

}  // namespace ratecheck
