#include "tools/compare/plan/machine.hpp"

#include "parsers/output/escape.hpp"
#include "tools/process/resources.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>

namespace ratchet::cli::comparing {

namespace {

/// Empty where the kernel gives none, as on most ARM machines.
std::string processor_name() {
    std::ifstream facts("/proc/cpuinfo");
    for (std::string line; std::getline(facts, line);) {
        if (const std::size_t colon = line.find(": "); line.starts_with("model name") && colon != std::string::npos) {
            return line.substr(colon + 2);
        }
    }
    return "";
}

} // namespace

std::string describe_machine() {
    utsname system{};
    uname(&system);
    const std::string processor = processor_name();
    const double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    return printable(fmt::format("{}, {}, {:.0f} GB, {} {}", processor.empty() ? system.machine : processor,
                                 count_of(static_cast<std::size_t>(sysconf(_SC_NPROCESSORS_ONLN)), "logical core"),
                                 bytes / megabyte / 1024, system.sysname, system.release));
}

} // namespace ratchet::cli::comparing
