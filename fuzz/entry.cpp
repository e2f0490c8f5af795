#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    ratecheck::fuzz(std::string(data, data + size));
  } catch (const ratecheck::InputError& refusal) {
    ratecheck::expect(refusal.what()[0] != '\0');
  }
  return 0;
}
